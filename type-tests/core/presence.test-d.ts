import { $, type ResultOf } from 'shapeql';
import { expectAssignable, expectType } from 'tsd';
import { flag, fragment, query } from './forum.js';
import { resultOf } from './infer.js';

const ids = fragment('Ids', 'User', { posts: { id: true } });
const titles = fragment('Titles', 'User', { posts: { title: true } });
const long = { if: $('long') };
const wide = { if: $('wide') };

// What stands under one guard comes together.
type Together = { posts?: { id: string; title: string }[] };
expectType<Together>(resultOf(query({ viewer: { '...': { '@include': long, ...ids, ...titles } } })).viewer);
expectType<Together>(resultOf(query({ viewer: { '...': { '@defer': true, ...ids, ...titles } } })).viewer);
expectType<Together>(resultOf(query({ viewer: { '...': flag && { ...ids, ...titles } } })).viewer);
expectType<Together>(
  resultOf(query({ viewer: { posts: { '@skip': long, id: true }, '...': { '@skip': long, ...titles } } })).viewer,
);

// What stands under different guards does not.
type Apart = { posts?: { id?: string; title?: string }[] };
expectType<Apart>(resultOf(query({ viewer: { ...(flag && ids), ...(flag && titles) } })).viewer);
expectType<Apart>(
  resultOf(
    query({
      viewer: {
        '...': [
          { '@include': long, ...ids },
          { '@include': wide, ...titles },
        ],
      },
    }),
  ).viewer,
);
expectType<Apart>(
  resultOf(
    query({
      viewer: {
        '...': [
          { '@defer': true, ...ids },
          { '@defer': true, ...titles },
        ],
      },
    }),
  ).viewer,
);
declare const either: 'long' | 'wide';
const unsure = { if: $(either) };
expectType<Apart>(
  resultOf(
    query({
      viewer: {
        '...': [
          { '@include': unsure, ...ids },
          { '@include': unsure, ...titles },
        ],
      },
    }),
  ).viewer,
);

// A key is required if it comes with each occurrence of its parent.
expectType<{ posts?: { id: string; title?: string }[] }>(
  resultOf(query({ viewer: { '...': { '@include': long, ...ids, '...': flag && titles } } })).viewer,
);
expectType<{ posts?: { id: string; title?: string }[] }>(
  resultOf(query({ viewer: { ...(flag && ids), posts: flag && { id: true, title: true } } })).viewer,
);

// A variable that has let a parent through lets all below it through.
const longIds = fragment('LongIds', 'User', { id: { '@include': long } });
expectType<{ id: string; login?: string; bio?: string | null } | undefined>(
  resultOf(
    query({
      viewer: { '@include': long, id: { '@include': long }, login: { '@include': wide }, bio: { '@skip': long } },
    }),
  ).viewer,
);
expectType<{ friend: { friend: { id: string } | null } | null } | undefined>(
  resultOf(query({ viewer: { '@include': long, friend: { '...': [{ friend: longIds }] } } })).viewer,
);
expectType<{ id?: string } | undefined>(resultOf(query({ viewer: { '@skip': long, ...longIds } })).viewer);

// The same selection under flags at two depths is under two guards.
const twoDeep = { friend: { id: true, friend: { login: true } } } as const;
expectType<{ login?: string; id?: string; friend?: { login: string } | null } | null | undefined>(
  resultOf(query({ viewer: { '...': flag && twoDeep, friend: { '...': flag && twoDeep } } })).viewer.friend?.friend,
);

// Guards may cover every case between them.
expectType<{ id: string }>(
  resultOf(query({ viewer: { id: { '@include': long }, '...': { '@skip': long, id: true } } })).viewer,
);
expectType<{ id: string; bio?: string | null; login?: string }>(
  resultOf(query({ viewer: { '...': flag ? { id: true, bio: true } : { id: true, login: true } } })).viewer,
);
expectType<{ id?: string }>(
  resultOf(query({ viewer: { id: { '@include': long }, '...': { '@skip': wide, id: true } } })).viewer,
);
expectType<{ id: string; login: string; bio?: string | null }>(
  resultOf(
    query({
      viewer: { id: { '@include': { if: true } }, login: { '@skip': { if: false } }, bio: { '@skip': { if: flag } } },
    }),
  ).viewer,
);

// The data at a spread fits its fragment, also on a narrower type, and where an object type narrows a field.
const who = fragment('Who', 'Actor', { '... on Bot': { model: true }, friend: { '... on User': { bio: true } } });
expectAssignable<ResultOf<typeof who>>(resultOf(query({ viewer: who })).viewer);

// `'*'` selects the leaves of the type on which it is written.
const friendly = fragment('Friendly', 'Actor', { friend: { '*': true } });
expectType<{ friend: { login: string; avatar: string } | null }>(resultOf(query({ viewer: friendly })).viewer);
expectType<{ id: string; avatar: string; joined: Date; login: string; bio?: string | null }>(
  resultOf(query({ viewer: { '*': true, ...(flag && { bio: false }) } })).viewer,
);
