import { expect, test } from 'vitest';
import { getPrinted } from '../../../src/core/operation/content.js';
import { writeDocument } from '../../../src/core/operation/printed.js';
import { generate, makeLazy } from '../../../src/tools/commands/index.js';
import { project } from '../../support/project.js';
import { programOf, SEEDS } from '../analysis/random-program.js';
import { application, runModule } from '../analysis/support.js';

const BUILDER = `import { createBuilder } from 'shapeql'; import { schema } from './schema.js';
export const { query, fragment } = createBuilder(schema);`;

const start = (files) => application({ 'src/graphql.ts': BUILDER, ...files });

const runTexts = (path) =>
  Object.entries(runModule(path)).map(([name, value]) => [name, writeDocument('client', getPrinted(value))]);

test('it lists the variables of a fragment and of those below, and keeps every text', async () => {
  const { cwd, path, read } = start({
    'src/posts.ts': `import { $ } from "shapeql";\r
import {\r
  fragment,\r
} from "./graphql.js";\r
export const posts = fragment("Posts", "User", {\r
  posts: { $: { first: $("n") }, id: true },\r
});\r
`,
    'src/a.ts': `import { $ } from 'shapeql'; import { fragment, query } from './graphql.js'; import { posts } from './posts.js';
export const card = fragment('Card', 'User', { ...posts, avatar: { $: { size: $('px') } }, follows: { $: { login: $('who') } } }, { args: { px: 'Int' } });
export const me = query('Me', { viewer: { ...card } });`,
  });
  const before = runTexts(path('src/a.ts'));
  expect(await makeLazy({ cwd, sources: 'src', dryRun: true })).toMatchObject({ rewritten: 2, left: [] });
  expect(read('src/graphql.ts')).toBe(BUILDER);

  await makeLazy({ cwd, sources: 'src' });
  expect(read('src/graphql.ts')).toContain('{ query, fragment, fields }');
  expect(read('src/posts.ts')).toBe(`import { $ } from "shapeql";\r
import {\r
  fragment,\r
  fields,\r
} from "./graphql.js";\r
export const posts = fragment("Posts", "User", () => fields({\r
  posts: { $: { first: $("n") }, id: true },\r
}), { variables: { n: "Int" } });\r
`);
  expect(read('src/a.ts')).toContain("} } }), { args: { px: 'Int' }, variables: { n: 'Int', who: 'String!' } });");
  expect(runTexts(path('src/a.ts'))).toEqual(before);
  expect(await makeLazy({ cwd, sources: 'src' })).toEqual({ files: [], rewritten: 0, left: [] });
});

test.each([
  ["import { fragment as f } from './graphql.js';", 'f', {}, 'fields as lazyFields', '() => lazyFields('],
  ["import { fragment } from './graphql.js'; const fields = 1;", 'fragment', {}, 'fields as lazyFields'],
  ["import * as api from './graphql.js';", 'api.fragment', {}, '() => api.fields('],
  [
    "import { fragment } from './b.js';",
    'fragment',
    { 'src/b.ts': "export * from './graphql.js';" },
    '{ fragment, fields }',
  ],
  [
    "import { fragment } from './b.js';",
    'fragment',
    { 'src/b.ts': "export * from './graphql.js'; export * from './c.js';", 'src/c.ts': 'export const fields = 1;' },
    'lazyFields as fields',
  ],
  [
    "import { apiFragment } from './b.js';",
    'apiFragment',
    { 'src/b.ts': "export { fragment as apiFragment } from './graphql.js';" },
    '{ apiFragment, apiFields }',
  ],
  [
    "import { fragment } from './b.js';",
    'fragment',
    { 'src/b.ts': "import { fragment } from './graphql.js'; export { fragment };" },
    '{ fragment, fields }',
  ],
  [
    "import { builder } from './graphql.js';",
    'builder.fragment',
    { 'src/graphql.ts': BUILDER.replace('{ query, fragment }', 'builder') },
    '() => builder.fields(',
  ],
  [
    "import { fields as f, fragment } from './graphql.js';",
    'fragment',
    { 'src/graphql.ts': BUILDER.replace('query,', 'fields,') },
    '() => f(',
  ],
])('it gets fields after %s', async (imports, callee, others, ...parts) => {
  const { cwd, path, read } = start({
    'src/a.ts': `${imports} export const card = ${callee}('Card', 'User', { id: true });`,
    ...others,
  });
  expect(await makeLazy({ cwd, sources: 'src/a.ts' })).toMatchObject({ rewritten: 1, left: [] });
  for (const part of parts) expect(read('src/a.ts')).toContain(part);
  expect(runTexts(path('src/a.ts'))).toEqual([['card', 'fragment Card on User{id}']]);
});

test.each([
  ["fragment('F', 'User', { id: flag })", /`flag` is known only/],
  ["fragment('F', 'User', { logn: true })", /login/],
  [
    "fragment('F', 'User', { avatar: { $: { size: $('px') } } }, { args: { px: { default: 1 } } })",
    /needs the type of its argument px/,
  ],
  ["({ fragment }).fragment('F', 'User', { id: true })", /`fields` cannot be added beside/],
  ["createBuilder().fragment('F', 'User', { a: { $: { b: $('c') } } })", /The type of \$c cannot be inferred/],
  ["fragment('F', 'User', { id: true }); query({ viewer: ; })", /does not parse/],
])('%s stays, with the reason', async (code, reason) => {
  const text = `import { $, createBuilder } from 'shapeql'; import { fragment } from './graphql.js'; const f = ${code};`;
  const { cwd } = start({ 'src/a.ts': text });
  const left = [expect.objectContaining({ message: expect.stringMatching(reason) })];
  expect(await makeLazy({ cwd, sources: 'src' })).toEqual({ files: [], rewritten: 0, left });
});

test('a fragment stays if an operation would print differently, and the others are rewritten', async () => {
  // The server is sent `$n` only as an `Int`, but a list would have to say `Int!` for the field that it never sees.
  const { cwd, read } = start({
    'schema.graphql': 'type Query { me: User } type User { id: ID a(n: Int): ID b(n: Int!): ID }',
    'src/a.ts': `import { $ } from 'shapeql'; import { fragment, query } from './graphql.js';
const local = fragment('Local', 'User', { a: { $: { n: $('n') } }, b: { $: { n: $('n') }, '@client': true } });
const id = fragment('Id', 'User', { id: true });
query('A', { me: { ...local } }), query('B', { me: { ...id } });`,
  });
  await generate({ cwd, schema: 'schema.graphql', out: 'src/schema.ts', clientDirectives: 'apollo' });
  const { rewritten, left } = await makeLazy({ cwd, sources: 'src' });
  expect(left).toMatchObject([
    { line: 2, message: expect.stringMatching(/the query at .*a.ts:4:1 would have another text/) },
  ]);
  expect([rewritten, read('src/a.ts').match(/'\w+', 'User', \(\) =>/g)]).toEqual([1, ["'Id', 'User', () =>"]]);
});

test('random programs print the same afterwards', async () => {
  let rewritten = 0;
  for (const seed of SEEDS.slice(0, 12)) {
    const { files, entry } = programOf(seed);
    const { cwd, path } = project(files);
    const before = runTexts(path(entry));
    rewritten += (await makeLazy({ cwd, sources: '.' })).rewritten;
    expect(runTexts(path(entry)), `seed ${seed}`).toEqual(before);
  }
  expect(rewritten).toBeGreaterThan(8);
});
