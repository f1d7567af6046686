import { useSuspenseFragment } from '@apollo/client/react';
import { type FragmentOf, toDocument, withArgs } from 'shapeql';
import { fields, fragment } from '../graphql.ts';
import { Avatar, avatar } from './Avatar.tsx';

const AVATAR_SIZE = 52;

export const progress = fragment('Progress', 'Logbook', () =>
  fields({
    observedCount: true,
    totalCount: true,
    instrument: { id: true, ...withArgs(avatar, { size: AVATAR_SIZE }) },
  }),
);

export function Progress({ logbook }: { logbook: FragmentOf<typeof progress> }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(progress), fragmentName: 'Progress', from: logbook });
  return (
    <div className="logbook">
      <label className="progress">
        <span>
          <strong>{data.observedCount}</strong> of {data.totalCount} observed
        </span>
        <progress value={data.observedCount} max={data.totalCount} />
      </label>
      <Avatar instrument={data.instrument} size={AVATAR_SIZE} />
    </div>
  );
}
