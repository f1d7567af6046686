// Compiled against the declarations that tsc wrote for exports.ts.
import { author, client, issues, query, send, viewerWith, withBio } from './out/exports.js';

const data = await send(issues, { owner: 'a', name: 'b', size: 40 });
export const created: Date | undefined = data.repository?.open.nodes?.[0]?.createdAt;

const { viewer } = await client.request(query({ viewer: { ...author } }));
export const url: string = viewer.avatarUrl;

export const bio: string | null = (await client.request(viewerWith({ bio: true }))).viewer.bio;

export const login: string = (await client.request(query({ viewer: withBio(false) }))).viewer.login;

// @ts-expect-error: the field is misspelt
query({ viewer: { login: true, logn: true } });
