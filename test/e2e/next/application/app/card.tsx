'use client';

import type { ResultOf } from 'shapeql';
import { fragment } from '@/graphql/builder';
import { byline } from '@/graphql/byline';

export const card = fragment('Card', 'Book', { title: true, printed: true, author: { ...byline } });

export function Card({ book }: { book: ResultOf<typeof card> }) {
  return (
    <li>
      {book.title}, {book.author.name}, {book.printed.getUTCFullYear()}
    </li>
  );
}
