// Lazy fragments, fragment arguments and refetchable, as the analysis, extract and check see them.
import { buildSchema, parse, validate } from 'graphql';
import { describe, expect, test } from 'vitest';
import { getPrinted } from '../../../src/core/operation/content.js';
import { check, extract } from '../../../src/tools/commands/index.js';
import { analyzeProject, application, FORUM, read, runModule } from './support.js';

const IMPORTS =
  "import { $, refetchable, withArgs } from 'shapeql'; import { fields, fragment, query } from './graphql.js';";

const AVATAR = `export const avatar = fragment('Avatar', 'User', () => fields({ avatar: { $: { size: $('size') } } }), {
  args: { size: { type: 'Int', default: 40 } } });`;

const FILES = {
  'src/avatar.ts': `${IMPORTS}\n${AVATAR}`,
  'src/a.ts': `${IMPORTS} import { avatar } from './avatar';
export const card = fragment('Card', 'User', () => fields({ ...later, friend: { ...withArgs(avatar, { size: $('px') }) } }), {
  args: { px: 'Int!' }, variables: { who: 'String!' } });
function body() { return fields({ follows: { $: { login: $('who') } } }); }
const later = fragment('Later', 'User', body, { variables: { who: 'String!' } });
const small = withArgs(withArgs(card, {}), { px: 16 });
export const me = query('Me', { viewer: { ...small, ...avatar } });
export const more = refetchable(card, 'More');`,
};

test('they print as they do at run time', () => {
  const folder = application(FILES);
  const { calls } = analyzeProject(folder)(folder.path('src/a.ts'));
  const { card, me, more } = runModule(folder.path('src/a.ts'));
  expect(calls.map(({ kind, isRefetchable, leftOver }) => [kind, isRefetchable, leftOver?.reason])).toEqual([
    ['fragment', false, undefined],
    ['fragment', false, undefined],
    ['query', false, undefined],
    ['query', true, undefined],
  ]);
  expect([0, 2, 3].map((index) => calls[index].definition.printed)).toEqual([card, me, more].map(getPrinted));
});

test('the value of withArgs is the copy with its values', () => {
  const folder = application({ 'src/a.ts': `${IMPORTS} ${AVATAR} export default withArgs(avatar, { size: 16 });` });
  const { scripts, fragmentAt, calls } = analyzeProject(folder)(folder.path('src/a.ts'));
  const { printed, source } = fragmentAt(scripts[0].body.at(-1).declaration);
  expect(printed.text).toBe('fragment Avatar on User{avatar(size:16)}');
  expect(source).toBe(calls[0].definition);
});

test.each([
  ["fragment('F', 'User', () => ({ id: true }))", /needs both a function and fields/],
  ["fragment('F', 'User', fields({ id: true }))", /needs both a function and fields/],
  ["fragment('F', 'User', () => fields({ logn: true }))", /^src\/a.ts:3:49 .*login/],
  ["fragment('F', 'User', () => fields({ avatar: { $: { size: $('n') } } }))", /does not list \$n/],
  ["fragment('F', 'User', () => { log(); return fields({ id: true }); })", /does more than return/],
  ["fragment('F', 'User', () => fields({ id: flag }))", /`flag` is known only/],
  [
    "fragment('F', 'User', () => fields({ friend: { ...g } })), g = fragment('G', 'User', () => fields({ ...f }))",
    /F > G > F/,
  ],
  ['withArgs(avatar, { sise: 1 })', /^src\/a.ts:3:31 .*size/],
  ['withArgs(avatar, { size })', /`size` is known only/],
  ['withArgs({ id: true }, {})', /is not one fragment/],
  ['withArgs(avatar, values); values.size = 2', /This changes the object/],
])('%s is left over', (code, reason) => {
  const text = `${IMPORTS} import { avatar } from './avatar';\nconst values = { size: 1 };\nconst  f = ${code};\nquery({ viewer: { ...f } });`;
  expect(read({ 'src/a.ts': text, 'src/avatar.ts': FILES['src/avatar.ts'] })).toEqual([expect.stringMatching(reason)]);
});

test.each([
  ['refetchable(avatar, name)', /`name` is known only/],
  ["refetchable(load(), 'More')", /`load\(\)` is a call/],
  ['all.map(refetchable)', /cannot be followed/],
])('%s is not missed', (code, reason) => {
  expect(read({ 'src/a.ts': `${IMPORTS} ${AVATAR} ${code};` })).toEqual([expect.stringMatching(reason)]);
});

describe('the commands', () => {
  test('a manifest has the query of refetchable, and the documents have each copy', async () => {
    const { cwd, path, read } = application(FILES);
    const { me, more } = runModule(path('src/a.ts'));
    await extract({ cwd, sources: 'src', out: 'a.json' });
    expect(Object.values(JSON.parse(read('a.json')))).toEqual([`${me}`, `${more}`]);

    await extract({ cwd, sources: 'src', out: 'a.graphql' });
    const errors = validate(buildSchema(FORUM), parse(read('a.graphql'))).map(({ message }) => message);
    expect(errors).toEqual(['Fragment "Card" is never used.']);
    expect(read('a.graphql')).toMatch(/# src\/avatar.ts\nfragment Avatar_\w{7} on User \{\n {2}avatar\(size: 16\)/);
  });

  async function found(files, schema = FORUM) {
    const { cwd } = application({ ...files, 'next.graphql': schema });
    const { findings } = await check({ cwd, sources: 'src', schema: 'next.graphql' });
    return findings.map(({ rule, file, line, column }) => `${rule} ${file.slice(cwd.length + 5)}:${line}:${column}`);
  }

  test('check finds nothing in them, and points into a copy', async () => {
    expect(await found(FILES)).toEqual([]);
    const renamed = FORUM.replace(/\bsize:/g, 'pixels:');
    expect(await found(FILES, renamed)).toEqual([`invalid avatar.ts:2:${AVATAR.indexOf('size') + 1}`]);
  });

  test.each([
    ['', []],
    ['query({ viewer: { ...card } });', ['undefined-spread card.ts:2:61']],
  ])(
    'check follows a lazy fragment into an import cycle only if an operation runs it at load: %s',
    async (operation, findings) => {
      const files = {
        'src/main.ts': "import './name';",
        'src/name.ts': `${IMPORTS} import './page'; export const name = fragment('Name', 'User', { login: true });`,
        'src/page.ts': `${IMPORTS} import { card } from './card'; export const later = () => query({ viewer: card }); ${operation}`,
        'src/card.ts': `${IMPORTS} import { name } from './name';\nexport const card = fragment('C', 'User', () => fields({ ...name }));`,
      };
      expect(await found(files)).toEqual(findings);
    },
  );
});
