import { readFileSync } from 'node:fs';
import { createSchema } from 'graphql-yoga';

const books = [
  { id: '1', title: 'The Salt Road', shelf: 'FICTION' },
  { id: '2', title: 'Tides and Orbits', shelf: 'SCIENCE' },
  { id: '3', title: 'A Field Guide to Moss', shelf: 'SCIENCE' },
];

/** When each book that is out must be back, by its id. */
const loans = new Map([['2', '2030-01-15T00:00:00.000Z']]);

function borrow(id: string, until: string) {
  const book = books.find((entry) => entry.id === id);
  if (!book) throw new Error(`There is no book ${id}`);
  if (loans.has(id)) return { __typename: 'AlreadyOut', until: loans.get(id) };
  loans.set(id, until);
  return { __typename: 'Loan', book, due: until };
}

/** A small lending library. */
export const library = createSchema({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers: {
    Query: {
      books: (_, { shelf, first }: { shelf?: string; first: number }) =>
        books.filter((book) => !shelf || book.shelf === shelf).slice(0, first),
    },
    Mutation: { borrow: (_, { id, until }: { id: string; until: string }) => borrow(id, until) },
    Book: { loan: (book: { id: string }) => (loans.has(book.id) ? { book, due: loans.get(book.id) } : null) },
  },
});
