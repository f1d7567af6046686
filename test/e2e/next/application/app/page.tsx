import { query } from '@/graphql/builder';
import { clientFor } from '@/graphql/client';
import { Card, card } from './card';
import { Recent } from './recent';

export const dynamic = 'force-dynamic';

// This is a server component, and `card` comes from a client component.
const shelf = query('Shelf', { books: { ...card } });

export default async function Page() {
  const url = process.env.API_URL ?? '';
  const { books } = await clientFor(url).request(shelf);
  return (
    <main>
      <ul id="shelf">
        {books.map((book) => (
          <Card key={book.title} book={book} />
        ))}
      </ul>
      <Recent url={url} />
    </main>
  );
}
