'use client';

import { useState } from 'react';
import { query } from '@/graphql/builder';
import { card } from '../card';

export function Toggle() {
  const [pages, setPages] = useState(false);
  return (
    <button type="button" onClick={() => setPages(true)}>
      {String(query('InBrowser', { books: { pages, ...card } }))}
    </button>
  );
}
