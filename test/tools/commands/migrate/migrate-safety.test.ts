import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, watch } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { failed, run, succeeded } from '../../cli/support.js';
import { rejectionOf, ROOT } from '../../../support/project.js';
import { application, expectMeaning, SDL } from './application.js';

const GQL = "import { gql } from '@apollo/client';\n";
const CARD = 'fragment Card on Book { id title }';
const BOOKS = 'query Books { books { ...Card } }';
const IDS = '{ books { id } }';
const idsFile = `${GQL}export const ids = gql\`${IDS}\`;\n`;
const booksFile = `${GQL}export const books = gql\`${BOOKS}\`;\n`;
const cardFile = `${GQL}export const card = gql\`${CARD}\`;\n`;
const hole = (code) => `\${${code}}`;

test.each([
  [
    'computed text',
    `${GQL}export const a = (n) => gql\`{ books(first: ${hole('n')}) { id } }\`;`,
    /^a.ts:2:46: the text is computed/,
  ],
  [
    'a computed name',
    `${GQL}export const a = (n) => gql\`query ${hole('n')} ${IDS}\`;`,
    /^a.ts:2:37: the text is computed/,
  ],
  ['a call with a sum', `${GQL}export const a = gql('{ books ' + fields + '}');`, /^a.ts:2:22: the text is computed/],
  ['a call with a name', `${GQL}export const a = (text) => gql(text);`, /^a.ts:2:32: the text is computed/],
  ["Vitest's mock", `${GQL}vi.mock('./b.js', () => ({ b: gql\`${IDS}\` }));`, /^a.ts:2:31: a mock runs before/],
  ["Vitest's hoisted code", `${GQL}const { b } = vi.hoisted(() => ({ b: gql\`${IDS}\` }));`, /a mock runs before/],
  ['a computed fragment', `${GQL}export const a = (f) => gql\`${BOOKS} ${hole('f()')}\`;`, /not a constant with a tag/],
  [
    'a fragment that is reassigned',
    `${GQL}let f; f = 1;\nexport const a = gql\`${BOOKS} ${hole('f')}\`;`,
    /not a constant with a tag/,
  ],
  [
    'a string in a request',
    `const a = /* GraphQL */ \`${IDS}\`;\nJSON.stringify({ query: a });`,
    /^a.ts:1:11: it is used as a string.* at a.ts:2:25\./,
  ],
  ['a string of String.raw', `const gql = String.raw;\nconst a = gql\`${IDS}\`;\na.trim();`, /used as a string/],
  [
    'a backslash for String.raw',
    'const gql = String.raw;\nexport const a = gql`{ books(named: "\\\\t") { id } }`;',
    /backslashes/,
  ],
  ['a string by its type', `export const a: string = \`#graphql\n${IDS}\`;`, /typed as a string/],
  ["a document's text", `${idsFile}ids.loc.source.body;`, /used as a string.* at a.ts:3:1\./],
  ['a call that sends', `import { graphql } from '@octokit/graphql';\ngraphql(\`${IDS}\`).then(f);`, /may send it/],
  ["another package's tag", `import { gql } from 'api-kit';\nexport const a = gql\`${IDS}\`;`, /unknown package/],
  ['a tag of Relay', `import { graphql } from 'react-relay';\nexport const a = graphql\`query A ${IDS}\`;`, /Relay/],
  [
    "Relay's provider",
    `${GQL}gql\`fragment F on Book @argumentDefinitions(n: { type: "Int", provider: "a" }) { cover(size: $n) }\`;`,
    /Relay's "provider" has no counterpart/,
  ],
  ['a syntax error', `${GQL}\nexport const a = gql\`\n  { books {\`;`, /^a.ts:4:12: Syntax Error/],
  [
    'an unknown field',
    `${GQL}export const a = gql\`{ books { titel } }\`;`,
    /^a.ts:2:32: Cannot query field "titel".*Run this again/,
  ],
  ['an unknown fragment', booksFile, /it spreads "Card", and no tag or selection/],
  [
    'a cycle of spreads',
    `${GQL}export const a = gql\`fragment A on Book { author { books { ...A } } }\`;`,
    /within itself/,
  ],
  ['two operations in use', `${GQL}export const a = [gql\`query A ${IDS} query B ${IDS}\`];`, /holds both "A" and "B"/],
  ['a file that does not parse', `${idsFile}const = 1;`, /^a.ts:3:7: This file does not parse/],
])('%s stays, with its location and cause', async (_, code, message) => {
  const app = await application({ 'a.ts': code });
  expect(await app.migrate()).toMatchObject({ rewritten: 0, files: [], left: [expect.stringMatching(message)] });
  expect(app.read('a.ts')).toBe(code);
});

test('what is not an operation or a fragment is passed over', async () => {
  const code = `${GQL}export const types = gql\`type A { a: Int }\`;\n// gql\`${IDS}\`\nconst text = "gql\`${IDS}\`";\ngraphql('/api');\ngraphql(types)(Card);\nconst link = \`#graphql-api\`;\ngql\`extend type A { ${hole('link')} }\`;`;
  expect(await (await application({ 'a.ts': code })).migrate()).toMatchObject({ rewritten: 0, left: [] });
});

test.each([
  [
    'two fragments of its name',
    { 'b.ts': cardFile, 'c.ts': cardFile.replace('id title', 'id') },
    /two different fragments.*b.ts:2:21 and c.ts:2:21/,
  ],
  [
    'an import cycle',
    { 'b.ts': `import { books } from './a.js';\n${cardFile}export const b = () => books;` },
    /import cycle: a.ts → b.ts → a.ts\./,
  ],
  ["a 'use client' file", { 'b.ts': `'use client';\n${cardFile}` }, /'use client'/],
  [
    'a fragment that stays',
    { 'b.ts': cardFile.replace('title', 'titel') },
    /it needs "Card", which stays at b.ts:2:25/,
  ],
  ['a component', { 'b.vue': `<script>${cardFile}</script>` }, /it needs "Card", which stays at b.vue/],
])('a spread stays for %s', async (_, files, message) => {
  const app = await application({ 'a.ts': booksFile, ...files });
  expect((await app.migrate()).left[0]).toMatch(message);
  expect(app.read('a.ts')).toBe(booksFile);
});

test('an import cycle that the new imports would make is cut once, and either file can load first', async () => {
  const app = await application({
    'a.ts': `${GQL}export const a = gql\`fragment A on Book { id }\`;\nexport const q = gql\`query Q { books { ...B } }\`;`,
    'b.ts': `${GQL}export const b = gql\`fragment B on Book { id }\`;\nexport const r = gql\`query R { books { ...A } }\`;`,
  });
  expect(await app.migrate()).toMatchObject({
    rewritten: 3,
    left: [expect.stringMatching(/^b.ts:6:18: .*import cycle/)],
  });
  expectMeaning(app.run('a.ts').q, 'query Q { books { ...B } } fragment B on Book { id }');
  expect(app.run('b.ts').r.kind).toBe('Document');
});

test('an import cycle that the rewriting itself opens is no obstacle', async () => {
  const app = await application({
    'a.ts': `${booksFile}export const id = gql\`fragment Id on Book { id }\`;`,
    'b.ts': `${cardFile}import { id } from './a.js';\nexport const ids = gql\`${IDS} ${hole('id')}\`;`,
  });
  expect(await app.migrate()).toMatchObject({ rewritten: 4, left: [] });
  expectMeaning(app.run('a.ts').books, BOOKS + CARD);
});

describe('a use that cannot be seen', () => {
  test.each([
    'export const bodyOf = (document) => document.loc?.source.body;',
    'export function bodyOf({ loc }) { const { body } = loc!.source; return body; }',
  ])('keeps the operations that may reach %s', async (code) => {
    const app = await application({ 'a.ts': idsFile, 'card.ts': cardFile, 'send.ts': code });
    expect(await app.migrate()).toMatchObject({
      rewritten: 1,
      left: [expect.stringMatching(/^a.ts:2:20: the code at send.ts:1:\d+ reads loc.source/)],
    });
    expect(app.run('send.ts').bodyOf(app.run('a.ts').ids)).toBe(IDS);
  });

  test("does not include reading one constant's text, or the name of a source", async () => {
    const app = await application({
      'a.ts': `${idsFile}export const text = ids.loc.source.body, name = (node) => node.loc.source.name;`,
      'b.ts': idsFile,
    });
    expect(await app.migrate()).toMatchObject({ rewritten: 1, left: [expect.stringMatching(/^a.ts.*as a string/)] });
  });

  test.each([
    "import { card } from 'app/fragments';\nuse(card);",
    "import * as all from 'app/card.js';\nuse(all.card);",
    "export { card as default } from '$lib/all';",
    "const load = () => import('app/card');",
  ])('keeps a constant that %j may import', async (code) => {
    const app = await application({ 'card.ts': cardFile, 'a.ts': idsFile, 'user.ts': code });
    expect(await app.migrate()).toMatchObject({
      rewritten: 1,
      left: [expect.stringMatching(/^card.ts:2:21: an import that does not resolve may use it, at user.ts/)],
    });
  });

  test('in a folder that starts with a dot is still found', async () => {
    const app = await application({
      'src/card.ts': cardFile,
      'src/.server/cache.ts': "import { card } from '../card.js';\nexport const used = card;",
    });
    await app.migrate({ files: 'src' });
    expectMeaning(app.run('src/.server/cache.ts').used, CARD);
  });

  const api = (declaration) => `${GQL}import './store.js';\nexport ${declaration}() { return gql\`${IDS}\`; }`;

  test.each([
    ['function load', "import { load } from './api.js';\nexport const first = load();"],
    [
      'default function load',
      "import load from './api.js';\nconst start = () => load();\nexport const first = start();",
    ],
    ['function load', "import * as api from './api.js';\nexport const [first] = [1].map(() => api.load());"],
  ])('keeps the tag of a function that an import cycle calls early (%#)', async (declaration, store) => {
    const app = await application({ 'api.ts': api(declaration), 'store.ts': store });
    expect((await app.migrate()).left).toEqual([expect.stringMatching(/^api.ts:3.*import cycle, store.ts:\d/)]);
  });

  test('does not include a call that an import cycle makes later', async () => {
    const store = "import { load } from './api.js';\nexport const later = () => load();";
    const app = await application({ 'api.ts': api('function load'), 'store.ts': store });
    expect(await app.migrate()).toMatchObject({ rewritten: 1, left: [] });
    expectMeaning(app.run('store.ts').later(), IDS);
  });
});

test('a chain of spreads past the limit stays', async () => {
  const tags = Array.from(
    { length: 110 },
    (_, n) => `gql\`fragment F${n} on Book { id ${n < 109 ? `...F${n + 1}` : ''} }\`;`,
  );
  const { rewritten, left } = await (await application({ 'a.ts': GQL + tags.join('\n') })).migrate({ dryRun: true });
  expect(rewritten).toBe(100);
  expect(left).toEqual(Array(10).fill(expect.stringContaining('deeper than the limit of 100')));
});

test('an import of types makes no import cycle', async () => {
  const app = await application({
    'a.ts': `${booksFile}export type T = 1;`,
    'b.ts': `import { T } from './a.js';\n${cardFile}let t: T;`,
  });
  expect((await app.migrate()).left).toEqual([]);
});

test('a string stays while a string that stays interpolates it', async () => {
  const app = await application({
    'a.ts': `const card = \`#graphql\n${CARD}\`;\nconst books = \`#graphql\n${BOOKS}${hole('card')}\`;\nexport const body = books.trim();`,
  });
  expect(await app.migrate()).toMatchObject({ rewritten: 0, left: { length: 2 } });
});

test("a tag stays if the builder's schema is out of date", async () => {
  const app = await application({ 'a.ts': `${idsFile}export const years = gql\`{ books { year } }\`;` });
  app.write('schema.graphql', `${SDL} extend type Book { year: Int }`);
  expect(await app.migrate()).toMatchObject({
    rewritten: 1,
    left: [expect.stringMatching(/^a.ts:6:22: your builder would refuse.*year.*shapeql generate/)],
  });
  expectMeaning(app.run('a.ts').ids, IDS);
});

describe('files as people save them', () => {
  const code = `// Café “menu”\n${GQL}\nexport const déjà = gql\`\n  # Née à Paris\n  ${IDS}\n\`;\n`;
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const windows1252 = (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1');

  test.each([
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16', utf16],
    ['UTF-16, big end first', (text) => utf16(text).swap16()],
    ['Windows-1252', windows1252],
  ])('with %s get the same result, saved in the same way', async (_, save) => {
    const app = await application({ 'clean.ts': code, 'crème brûlée.ts': save(code) });
    expect(await app.migrate()).toMatchObject({ rewritten: 2, left: [] });
    expect(app.read('clean.ts')).toContain('// Née à Paris\nexport const déjà = query({');
    expect(app.bytes('crème brûlée.ts')).toEqual(save(app.read('clean.ts')));
  });

  test('keep a mark before the first import, and a line end that differs', async () => {
    const app = await application({ 'a.ts': `\uFEFF${idsFile}// One.\r\n// Two.` });
    await app.migrate();
    expect(app.read('a.ts')).toMatch(/^\uFEFFimport \{ query \}.*\n\}\);\n\/\/ One.\r\n\/\/ Two.$/s);
  });

  test('in a code page keep a tag whose strings have letters of it', async () => {
    const bytes = windows1252(`${GQL}export const a = gql\`{ books(named: "Café") { id } }\`;`);
    const app = await application({ 'a.ts': bytes });
    expect((await app.migrate()).left).toEqual([
      expect.stringMatching(/^a.ts:2:18: the file is not UTF-8.*Save it as/),
    ]);
    expect(app.bytes('a.ts')).toEqual(bytes);
  });

  test('in Shift JIS keep both bytes of each letter in a comment', async () => {
    const fileWith = (letter) => Buffer.from(`${GQL}export const a = gql\`# ${letter}\n${IDS}\`;`, 'latin1');
    const app = await application({ 'a.ts': fileWith('\x82\xa0'), 'b.ts': fileWith('\x95\x5c ') });
    expect((await app.migrate()).left).toEqual([expect.stringMatching(/^b.ts:2:18: the file is not UTF-8/)]);
    expect(app.bytes('a.ts').toString('latin1')).toContain('// \x82\xa0\n');
  });

  test('import a file with an accent in its name, from any encoding', async () => {
    const app = await application({ 'é.ts': cardFile, 'a.ts': booksFile, 'b.ts': windows1252(`// é\n${booksFile}`) });
    await app.migrate();
    for (const name of ['a.ts', 'b.ts']) expectMeaning(app.run(name).books, BOOKS + CARD);
  });

  test('keep their permissions and links', async () => {
    const app = await application({ 'real/a.ts': idsFile });
    chmodSync(app.path('real/a.ts'), 0o754);
    symlinkSync(app.path('real/a.ts'), app.path('link.ts'));
    expect((await app.migrate({ files: ['link.ts', 'real'] })).rewritten).toBe(1);
    expect(lstatSync(app.path('link.ts')).isSymbolicLink()).toBe(true);
    expect(statSync(app.path('real/a.ts')).mode & 0o777).toBe(0o754);
    expect(readdirSync(app.path('real'))).toEqual(['a.ts']);
  });
});

test.each([
  [{ builder: 'gone.ts' }, /^gone.ts: there is no such module for the builder/],
  [{ builder: 'schema.ts' }, /^schema.ts: it does not export query/],
  [{ builder: undefined }, /^builder: the module that exports your builder is needed/],
  [{ files: 'schema.graphql' }, /^files: none of these is a script/],
  [{ files: ['a.ts', 'gone.ts'] }, /^gone.ts: cannot be read/],
])('with %j nothing is written', async (options, message) => {
  const app = await application({ 'a.ts': idsFile });
  expect(await rejectionOf(app.migrate(options))).toMatch(message);
  expect(app.read('a.ts')).toBe(idsFile);
});

describe('the command', () => {
  const files = { 'src/a.ts': idsFile, 'src/b.ts': `${GQL}export const b = (n) => gql\`{ ${hole('n')} }\`;` };
  const flags = ['migrate', 'src/**/*.ts', '--schema', 'schema.graphql', '--builder', 'graphql.ts'];
  const left = /These stay as they are:\n {2}src.b.ts:2:33: the text is computed.*\n\n/;

  test('with --dry-run prints a diff that gives what a real run writes', async () => {
    const [dry, real] = [await application(files), await application(files)];
    const { stdout } = await run(dry, [...flags, '--dry-run']);
    expect(stdout).toMatch(new RegExp(`${left.source}Would rewrite 1 tag in 1 file. Left: 1.\n$`));
    expect(dry.read('src/a.ts')).toBe(idsFile);

    expect((await run(real, flags)).stdout).toMatch(new RegExp(`^Wrote src.a.ts\n\n${left.source}Rewrote 1 tag`));
    expect(spawnSync('git', ['apply'], { cwd: dry.cwd, input: stdout }).status).toBe(0);
    expect(dry.read('src/a.ts')).toBe(real.read('src/a.ts'));
  });

  test.each([
    ['the new files are written', '.tmp'],
    ['they are renamed', '.ts'],
  ])('changes all files or none after Ctrl-C while %s', async (_, extension) => {
    const names = Array.from({ length: 150 }, (_, index) => `src/q${index}.ts`);
    const app = await application(Object.fromEntries(names.map((name) => [name, idsFile])));
    const child = spawn(process.execPath, [`${ROOT}/dist/cli.js`, ...flags], { cwd: app.cwd, stdio: 'ignore' });
    const watcher = watch(
      app.path('src'),
      (_, name) => name.endsWith(extension) && !child.killed && child.kill('SIGINT'),
    );
    await once(child, 'exit');
    watcher.close();
    expect(readdirSync(app.path('src'))).toHaveLength(names.length);
    expect(new Set(names.map((name) => app.read(name))).size).toBe(1);
  });

  test('takes everything from the configuration', async () => {
    const endpoint = { schema: 'schema.graphql', out: 'schema.ts', builder: 'graphql.ts', sources: 'src/a.ts' };
    const app = await application({
      ...files,
      'shapeql.config.js': `export default { endpoints: { api: ${JSON.stringify(endpoint)} } };`,
    });
    const note = 'These files also hold GraphQL, and were not named: src/b.ts.\n\n';
    expect(await run(app, ['migrate'])).toEqual(succeeded(`Wrote src/a.ts\n\n${note}Rewrote 1 tag in 1 file.\n`));
    expect(await run(app, ['migrate'])).toEqual(succeeded(`${note}There is nothing to rewrite.\n`));
    expect(await run(app, ['migrate', 'lib/*.ts'])).toEqual(failed('lib/*.ts: no file matches.'));
  });
});
