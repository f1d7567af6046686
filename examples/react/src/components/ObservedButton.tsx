import { useMutation, useSuspenseFragment } from '@apollo/client/react';
import { $, type FragmentOf, toDocument } from 'shapeql';
import { fragment, mutation } from '../graphql.ts';
import { progress } from './Progress.tsx';

export const observedButton = fragment('ObservedButton', 'SkyObject', { id: true, observed: true });

const setObserved = mutation('SetObserved', {
  setObserved: { $: { id: $('id'), observed: $('observed') }, ...observedButton },
});

export function ObservedButton({ object }: { object: FragmentOf<typeof observedButton> }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(observedButton), from: object });
  const [save, { error }] = useMutation(setObserved);

  function toggle() {
    const variables = { id: data.id, observed: !data.observed };
    save({
      variables,
      optimisticResponse: { setObserved: { __typename: 'SkyObject', ...variables } },
      update(cache) {
        const change = variables.observed ? 1 : -1;
        cache.updateFragment(
          { fragment: toDocument(progress), id: cache.identify({ __typename: 'Logbook' }) },
          (logbook) => logbook && { ...logbook, observedCount: logbook.observedCount + change },
        );
      },
    }).catch(() => {
      // Apollo takes the optimistic answer back, and `error` shows below.
    });
  }

  return (
    <>
      <button type="button" aria-pressed={data.observed} onClick={toggle}>
        {data.observed ? 'Observed' : 'Log it'}
      </button>
      {error && <p role="alert">That was not saved. Try again.</p>}
    </>
  );
}
