import { useSuspenseFragment } from '@apollo/client/react';
import { type FragmentOf, toDocument } from 'shapeql';
import { fragment } from '../graphql.ts';

export const progress = fragment('Progress', 'Logbook', { observedCount: true, totalCount: true });

export function Progress({ logbook }: { logbook: FragmentOf<typeof progress> }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(progress), from: logbook });
  return (
    <label className="progress">
      <span>
        <strong>{data.observedCount}</strong> of {data.totalCount} observed
      </span>
      <progress value={data.observedCount} max={data.totalCount} />
    </label>
  );
}
