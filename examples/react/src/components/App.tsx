import { NetworkStatus } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { useState } from 'react';
import { $ } from 'shapeql';
import { query } from '../graphql.ts';
import { ObjectCard, objectCard } from './ObjectCard.tsx';
import { Progress, progress } from './Progress.tsx';

const catalogue = query('Catalogue', {
  logbook: { ...progress },
  objects: {
    $: { first: 8, after: $('after') },
    edges: { cursor: true, node: { id: true, ...objectCard } },
    pageInfo: { hasNextPage: true, endCursor: true },
  },
});

export function App() {
  const { data, error, fetchMore, networkStatus } = useQuery(catalogue);
  const [pageFailed, setPageFailed] = useState(false);
  if (error) return <p role="alert">The catalogue did not load: {error.message}</p>;
  if (!data) return <p role="status">Waiting for dark…</p>;

  const { edges, pageInfo } = data.objects;

  function showMore() {
    setPageFailed(false);
    fetchMore({ variables: { after: pageInfo.endCursor } }).catch(() => setPageFailed(true));
  }

  return (
    <>
      <header>
        <div>
          <h1>Deep-sky logbook</h1>
          <p>Galaxies, nebulae and clusters for a small telescope.</p>
        </div>
        <Progress logbook={data.logbook} />
      </header>
      <main>
        {edges.map(({ node }) => (
          <ObjectCard key={node.id} object={node} />
        ))}
      </main>
      <footer>
        {pageInfo.hasNextPage && (
          <button type="button" disabled={networkStatus === NetworkStatus.fetchMore} onClick={showMore}>
            Show more
          </button>
        )}
        {pageFailed && <p role="alert">The next page did not load. Try again.</p>}
      </footer>
    </>
  );
}
