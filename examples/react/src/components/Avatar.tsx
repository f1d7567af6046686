import { useSuspenseFragment } from '@apollo/client/react';
import { $, type FragmentOf, toDocument, withArgs } from 'shapeql';
import { fields, fragment } from '../graphql.ts';

export const avatar = fragment(
  'Avatar',
  'Instrument',
  () => fields({ name: true, avatarUrl: { $: { size: $('size') } } }),
  {
    args: { size: 'Int!' },
  },
);

/** `size` must be the value that the fragment was spread with, since the cache holds a URL for each size. */
export function Avatar({ instrument, size }: { instrument: FragmentOf<typeof avatar>; size: number }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(withArgs(avatar, { size })), from: instrument });
  return <img className="avatar" src={data.avatarUrl} alt={data.name} title={data.name} />;
}
