import { query } from '@/graphql/builder';
import { card } from '../card';
import { Toggle } from './toggle';

export default async function Page({ searchParams }: { searchParams: Promise<{ pages?: string }> }) {
  const pages = Boolean((await searchParams).pages);
  return (
    <main>
      <p id="server">{String(query('OnServer', { books: { pages, ...card } }))}</p>
      <Toggle />
    </main>
  );
}
