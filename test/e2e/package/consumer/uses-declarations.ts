// A second package, which sees only the declarations that tsc wrote for the first, and writes its own.
import { author, client, issues, query, send, viewerWith, withBio } from 'first';
import { accounts, builder, filtered, keyOf, listOf, request, useAccounts, useFilter } from 'first/hooks';

const data = await send(issues, { owner: 'a', name: 'b', size: 40 });
export const created: Date | undefined = data.repository?.open.nodes?.[0]?.createdAt;

const { viewer } = await client.request(query({ viewer: { ...author } }));
export const url: string = viewer.avatarUrl;

export const bio: string | null = (await client.request(viewerWith({ bio: true }))).viewer.bio;

export const login: string = (await client.request(query({ viewer: withBio(false) }))).viewer.login;

// @ts-expect-error: the field is misspelt
query({ viewer: { login: true, logn: true } });

const [where, setFilter] = useFilter();
setFilter({ entries: { account: where, after: new Date() } });

// @ts-expect-error: the codec takes a date
setFilter({ entries: { after: 'today' } });

export const opened: Date | undefined = (await request(accounts, { where })).accounts[0]?.opened;

export const name: string | undefined = (await listOf({ name: true }, where)).accounts[0]?.name;

export const inferred = {
  hook: useAccounts(),
  key: keyOf({ where }),
  operation: filtered(where),
  fragment: builder.fragment('Named', 'Account', { name: true }),
  result: listOf({ parent: { opened: true } }, where),
};
