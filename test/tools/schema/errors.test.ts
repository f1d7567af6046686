import { chmodSync, mkdirSync, readlinkSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../src/tools/commands/index.js';
import { rejectionOf, project, SHOP } from '../../support/project.js';

const withField = (field) =>
  JSON.stringify({ __schema: { types: [{ kind: 'OBJECT', name: 'Query', fields: [field] }] } });

test.each([
  ['', 's: the file is empty.'],
  ['\uFEFF \r\n', 's: the file is empty.'],
  ['# Soon', 's: this is not a schema: it defines no types.'],
  ['query Q { a }', 's: this is not a schema: it defines no types.'],
  ['type Query {\r\n  a: Int\r\n  b Int\r\n}', 's:3:5: Syntax Error: Expected ":", found Name "Int".'],
  [
    'type Query {\n  me: Usr\n}\ntype User { a: Int }',
    's:2:7: Query.me refers to the unknown type "Usr". Did you mean "User"?',
  ],
  ['type Query { a(b: [Query]): Int }', 's:1:20: Query.a(b:) needs an input type, and Query is not one.'],
  ['type Query { a: I } input I { a: Int }', 's:1:17: Query.a needs an output type, and I is not one.'],
  ['type Query implements Query { a: Int }', 's:1:23: Query needs an interface, and Query is not one.'],
  ['type Query { a: U } union U = Int', 's:1:31: U needs an object type, and Int is not one.'],
  ['schema { query: Nowhere } type Thing { a: Int }', 's:1:17: the query root refers to the unknown type "Nowhere".'],
  ['type Query { a: Int }\nextend enum Query { A }', 's:2:13: Query is an enum here, but an object type at s:1:6.'],
  [
    'type Query { a: Int\na(b: ID): Int }',
    's:2:1: Query has "a(b: ID): Int" here, but "a: Int" at s:1:14. If a client is meant to retype it, give its file as clientSchema (--client-schema).',
  ],
  [
    'type User { a: Int }',
    's: the schema has no root: define a type named Query, or name one in "schema { query: … }".',
  ],
  [`type Query { a: ${'['.repeat(1e6)}`, 's:1:116: this is nested deeper than the limit of 100.'],
  ['['.repeat(1e6), 's:1:101: this is nested deeper than the limit of 100.'],
  [
    '{"errors":[{"message":"Not\\nallowed\\u001b[2J"}]}',
    "s: this is a server's error reply, not a schema: Not allowed [2J",
  ],
  ['{"message":"Bad credentials"}', "s: this is a server's error reply, not a schema: Bad credentials"],
  ['{"name":"app"}', 's: this JSON is not an introspection result: it has no "__schema" with a list of "types".'],
  ['{\n "data": {\n  "__schema": ', 's:3:15: this is not valid JSON: Unexpected end of JSON input.'],
  ['{\n "data": 1,\n}', 's:3:1: this is not valid JSON: Expected double-quoted property name.'],
  [
    '{\n "description": "long",\n "data": None, "more": "text"\n}',
    "s:3:10: this is not valid JSON: Unexpected token 'N'.",
  ],
  ['\n<!doctype html><title>Sign in</title>', 's: this is a web page, not a schema.'],
  [Buffer.from('504b0304140000000800', 'hex'), 's: this is not text in UTF-8, UTF-16 or Windows-1252.'],
  [
    Buffer.from([...Buffer.from('# éé\n# '), 0xe9]),
    's:2:3: the file is UTF-8, but this character is not. Type it again.',
  ],
  [
    'type\u00a0Query',
    's:1:5: Syntax Error: Unexpected character: U+00A0. That is a no-break space, as text from a web page may have.',
  ],
  [withField({ name: 'a`' }), 's: __schema.types[0].fields[0].name: "a`" is not a valid name in GraphQL.'],
  [withField({ name: 'a' }), 's: __schema.types[0].fields[0].type: an object is missing here.'],
  [withField({ name: 'a', type: { name: 'Nowhere' } }), 's: Query.a refers to the unknown type "Nowhere".'],
  [
    withField({ name: 'a', type: { kind: 'LIST' } }),
    's: __schema.types[0].fields[0].type: this type is cut short: the introspection query did not go deep enough.',
  ],
])('a bad schema (%#) gets its location and cause, and the earlier output stays', async (content, message) => {
  const { cwd, read, list } = project({ s: content, 'out.ts': 'earlier' });
  expect(await rejectionOf(generate({ cwd, schema: 's', out: 'out.ts' }))).toBe(message);
  expect(read('out.ts')).toBe('earlier');
  expect(list()).toEqual(['out.ts', 's']);
});

test('brackets in strings and comments do not count as nesting', async () => {
  const deep = '['.repeat(200);
  const { cwd } = project({ s: `# ${deep}\n"""\\""" ${deep}""" type Query { "\\" ${deep}" a: Int }` });
  expect(await generate({ cwd, schema: 's', out: 'out.ts' })).toMatchObject([{ status: 'written' }]);
});

test('files past the size limit are refused, alone or together', async () => {
  const { cwd, path } = project({ a: '', b: '', c: '' });
  for (const [name, size] of Object.entries({ a: 100_000_001, b: 6e7, c: 6e7 })) truncateSync(path(name), size);
  expect(await rejectionOf(generate({ cwd, schema: 'a', out: 'o.ts' }))).toBe(
    'a: this is larger than the limit of 100 MB.',
  );
  expect(await rejectionOf(generate({ cwd, schema: ['b', 'c'], out: 'o.ts' }))).toBe(
    'c with the files before it: this is larger than the limit of 100 MB.',
  );
});

test.each([
  [{ schema: 'gone.graphql' }, 'gone.graphql: cannot be read: there is no such file or folder.'],
  [{ schema: '*.gql' }, '*.gql: no file matches.'],
  [{ schema: '' }, 'schema: a URL or a file is needed, and this is empty. Is a variable of the environment not set?'],
  [{ out: 's.ts' }, 's.ts: this file is an input, so it cannot be the output too.'],
  [{ out: 'out.d.ts' }, 'out.d.ts: the output must be a module that ends in .ts, .mts, .cts, .js or .mjs.'],
  [{ out: 's.ts/out.ts' }, 's.ts/out.ts: cannot be written: a part of its path is a file, not a folder.'],
  [{ out: 'folder.ts' }, 'folder.ts: cannot be written: it is a folder.'],
  [{ documents: 'folder.ts/q', documentsOut: 'out.ts' }, 'out.ts: two outputs would be written to this one file.'],
  [{ keep: ['name'] }, 'keep: nothing is pruned without usedBy (--used-by).'],
  [{ builder: 'b.ts' }, 'builder: this has no effect without documents.'],
  [
    { usedBy: 'folder.ts/q', keep: ['harvest'] },
    'Cannot keep "harvest": the schema has no such name (did you mean "harvested"?)',
  ],
])('the options %j are refused', async (options, message) => {
  const { cwd, list } = project({ 's.ts': SHOP, 'folder.ts/q': 'query Q { __typename }' });
  expect(await rejectionOf(generate({ cwd, schema: 's.ts', out: 'out.ts', ...options }))).toBe(message);
  expect(list()).toEqual(['folder.ts', 's.ts']);
});

describe('writing', () => {
  test('if one output cannot be written, none is', async () => {
    const { cwd, path, read, list } = project({ s: SHOP, 'out.js': 'earlier' });
    mkdirSync(path('out.d.ts'));
    expect(await rejectionOf(generate({ cwd, schema: 's', out: 'out.js' }))).toBe(
      'out.d.ts: cannot be written: it is a folder.',
    );
    expect(read('out.js')).toBe('earlier');
    expect(list()).toEqual(['out.d.ts', 'out.js', 's']);
  });

  // Root may write anywhere, and Windows has no such permissions.
  test.runIf(process.getuid?.())('a folder without permission is reported', async () => {
    const { cwd, path } = project({ s: SHOP });
    mkdirSync(path('locked'), 0o500);
    expect(await rejectionOf(generate({ cwd, schema: 's', out: 'locked/out.ts' }))).toBe(
      'locked/out.ts: cannot be written: permission is denied.',
    );
  });

  test.runIf(process.platform === 'linux')('a file system that takes no folders is reported', async () => {
    expect(await rejectionOf(generate({ cwd: project({ s: SHOP }).cwd, schema: 's', out: '/proc/none/out.ts' }))).toBe(
      '/proc/none/out.ts: cannot be written: its folder takes no new files.',
    );
  });

  test.skipIf(process.platform === 'win32')('a link and the permissions of a file are kept', async () => {
    const { cwd, path, read } = project({ s: SHOP, 'real.ts': 'earlier' });
    chmodSync(path('real.ts'), 0o640);
    symlinkSync('real.ts', path('out.ts'));
    await generate({ cwd, schema: 's', out: 'out.ts' });
    expect(readlinkSync(path('out.ts'))).toBe('real.ts');
    expect(read('real.ts')).toContain('export const schema');
    expect(statSync(path('real.ts')).mode & 0o777).toBe(0o640);
  });

  test('an output that Git gave CRLF is current', async () => {
    const { cwd, read, write } = project({ s: SHOP });
    await generate({ cwd, schema: 's', out: 'out.ts' });
    write('out.ts', read('out.ts').replaceAll('\n', '\r\n'));
    expect(await generate({ cwd, schema: 's', out: 'out.ts', check: true })).toMatchObject([{ status: 'unchanged' }]);
  });
});
