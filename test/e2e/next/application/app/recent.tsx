'use client';

import { useState } from 'react';
import { $, type ResultOf } from 'shapeql';
import { query } from '@/graphql/builder';
import { clientFor } from '@/graphql/client';
import { Card, card } from './card';

const recent = query('Recent', { books: { $: { since: $('since') }, ...card } });

export function Recent({ url }: { url: string }) {
  const [data, setData] = useState<ResultOf<typeof recent>>();
  const load = async () => setData(await clientFor(url).request(recent, { since: new Date('1900-01-01') }));
  return (
    <>
      <button type="button" onClick={load}>
        Show recent books
      </button>
      <ul id="recent">
        {data?.books.map((book) => (
          <Card key={book.title} book={book} />
        ))}
      </ul>
    </>
  );
}
