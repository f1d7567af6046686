import { useLazyQuery, useSuspenseFragment } from '@apollo/client/react';
import { $, type FragmentOf, refetchable, toDocument } from 'shapeql';
import { fields, fragment } from '../graphql.ts';
import { ObjectCard, objectCard } from './ObjectCard.tsx';

// The cursor is this fragment's own argument, so the page's query knows nothing of paging.
export const objectList = fragment(
  'ObjectList',
  'Catalogue',
  () =>
    fields({
      id: true,
      objects: {
        $: { first: $('first'), after: $('after') },
        edges: { cursor: true, node: { id: true, ...objectCard } },
        pageInfo: { hasNextPage: true, endCursor: true },
      },
    }),
  { args: { first: { type: 'Int!', default: 8 }, after: 'String' } },
);

const moreObjects = refetchable(objectList, 'MoreObjects');

export function ObjectList({ catalogue }: { catalogue: FragmentOf<typeof objectList> }) {
  const { data } = useSuspenseFragment({
    fragment: toDocument(objectList),
    fragmentName: 'ObjectList',
    from: catalogue,
  });
  // The cache joins each page to the list, and the fragment then has all of them.
  const [loadMore, { loading, error }] = useLazyQuery(moreObjects, { fetchPolicy: 'network-only' });
  const { edges, pageInfo } = data.objects;

  function showMore() {
    loadMore({ variables: { id: data.id, after: pageInfo.endCursor } }).catch(() => {
      // `error` shows below.
    });
  }

  return (
    <>
      <main>
        {edges.map(({ node }) => (
          <ObjectCard key={node.id} object={node} />
        ))}
      </main>
      <footer>
        {pageInfo.hasNextPage && (
          <button type="button" disabled={loading} onClick={showMore}>
            Show more
          </button>
        )}
        {error && <p role="alert">The next page did not load. Try again.</p>}
      </footer>
    </>
  );
}
