import { useSuspenseFragment } from '@apollo/client/react';
import { type FragmentOf, toDocument, withArgs } from 'shapeql';
import { fields, fragment } from '../graphql.ts';
import { Avatar, avatar } from './Avatar.tsx';
import { ObservedButton, observedButton } from './ObservedButton.tsx';
import { Portrait, portrait } from './Portrait.tsx';

const AVATAR_SIZE = 28;

export const objectCard = fragment('ObjectCard', 'SkyObject', () =>
  fields({
    // Apollo finds an object in its cache by the id, so whoever hands the object on selects it.
    id: true,
    number: true,
    name: true,
    constellation: true,
    magnitude: true,
    lightYears: true,
    instrument: { id: true, ...withArgs(avatar, { size: AVATAR_SIZE }) },
    ...portrait,
    ...observedButton,
  }),
);

const compact = new Intl.NumberFormat('en', { notation: 'compact' });

export function ObjectCard({ object }: { object: FragmentOf<typeof objectCard> }) {
  // The document also holds the fragments that this one spreads, so Apollo needs the name.
  const { data } = useSuspenseFragment({ fragment: toDocument(objectCard), fragmentName: 'ObjectCard', from: object });
  return (
    <article aria-label={data.name}>
      <Portrait object={data} />
      <Avatar instrument={data.instrument} size={AVATAR_SIZE} />
      <h2>{data.name}</h2>
      <p>
        M{data.number} in {data.constellation}
      </p>
      <div className="facts">
        <dl>
          <dt>Magnitude</dt>
          <dd>{data.magnitude.toFixed(1)}</dd>
          <dt>Light years</dt>
          <dd>{compact.format(data.lightYears)}</dd>
        </dl>
        <ObservedButton object={data} />
      </div>
    </article>
  );
}
