import { $, createBuilder, dateTime, print } from 'shapeql';
import { createClient } from 'shapeql/client';
import { schema } from './schema.generated.js';

const { query, mutation, fragment } = createBuilder(schema, { scalars: { DateTime: dateTime } });

const spine = fragment('Spine', 'Book', { id: true, title: true });

const shelf = query('Shelf', {
  books: { $: { shelf: $('shelf') }, ...spine, loan: { due: true } },
});

const borrow = mutation('Borrow', {
  'outcome: borrow': {
    $: { id: $('id'), until: $('until') },
    '... on Loan': { due: true, book: { ...spine } },
    '... on AlreadyOut': { until: true },
  },
});

export async function main(url: string): Promise<void> {
  const client = createClient({ url });

  console.log(print(shelf));
  // { id: string; title: string; loan: { due: Date } | null }[]
  const { books } = await client.request(shelf, { shelf: 'SCIENCE' });
  console.log(books);

  const free = books.find((book) => !book.loan);
  if (!free) return;

  console.log(`\n${print(borrow)}`);
  const { outcome } = await client.request(borrow, { id: free.id, until: new Date('2030-02-01') });
  console.log(outcome);
  if (outcome.__typename === 'Loan') console.log(`${outcome.book.title} is due in ${outcome.due.getUTCFullYear()}.`);
}
