import { useMutation, useSuspenseFragment } from '@apollo/client/react';
import { $, type FragmentOf, toDocument } from 'shapeql';
import { fields, fragment, mutation } from '../graphql.ts';
import { progress } from './Progress.tsx';

export const observedButton = fragment('ObservedButton', 'SkyObject', () => fields({ id: true, observedAt: true }));

const setObserved = mutation('SetObserved', {
  setObserved: { $: { id: $('id'), observedAt: $('observedAt') }, ...observedButton },
});

const dayAndMonth = new Intl.DateTimeFormat('en', { day: 'numeric', month: 'short' });

export function ObservedButton({ object }: { object: FragmentOf<typeof observedButton> }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(observedButton), from: object });
  const [save, { error }] = useMutation(setObserved);

  function toggle() {
    const variables = { id: data.id, observedAt: data.observedAt ? null : new Date() };
    save({
      variables,
      optimisticResponse: { setObserved: { __typename: 'SkyObject', ...variables } },
      update(cache) {
        const change = variables.observedAt ? 1 : -1;
        cache.updateFragment(
          { fragment: toDocument(progress), fragmentName: 'Progress', id: cache.identify({ __typename: 'Logbook' }) },
          (logbook) => logbook && { ...logbook, observedCount: logbook.observedCount + change },
        );
      },
    }).catch(() => {
      // Apollo takes the optimistic response back, and `error` shows below.
    });
  }

  return (
    <>
      <button type="button" aria-pressed={data.observedAt !== null} onClick={toggle}>
        {data.observedAt ? `Seen ${dayAndMonth.format(data.observedAt)}` : 'Log it'}
      </button>
      {error && <p role="alert">That was not saved. Try again.</p>}
    </>
  );
}
