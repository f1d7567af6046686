import { buildSchema, introspectionFromSchema } from 'graphql';
import { describe, expect, test, vi } from 'vitest';
import { convert } from '../../../src/tools/commands/index.js';
import { moduleOf, moduleOfSdl, project, SHOP } from '../../support/project.js';

const introspection = introspectionFromSchema(buildSchema(SHOP));

vi.spyOn(process, 'emitWarning').mockImplementation(() => {});

const WINDOWS_1252 = { '’': 0x92, '“': 0x93, '”': 0x94, '—': 0x97, '€': 0x80 };

const SAVES = {
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'by PowerShell': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'as big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'as UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'as big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'as Windows-1252': (text) => Buffer.from([...text].map((letter) => WINDOWS_1252[letter] ?? letter.charCodeAt(0))),
};

describe.each(Object.entries(SAVES))('saved %s', (_, save) => {
  test('SDL gives the same module', async () => {
    expect(await moduleOfSdl(save(SHOP))).toBe(await moduleOfSdl(SHOP));
  });

  test('introspection gives the module of its SDL', async () => {
    const json = save(JSON.stringify({ data: introspection }, null, 2));
    expect(await moduleOf({ 'schema.json': json })).toBe(await moduleOfSdl(SHOP));
  });

  test('a document keeps its text', async () => {
    const document = save('# “Thé”\nquery Q {\n  tea(key: { name: "5 € é" }) { id }\n}\n');
    const { cwd } = project({ 'shop.graphql': SHOP, 'q.graphql': document });
    const code = await convert({ cwd, schema: 'shop.graphql', documents: 'q.graphql' });
    expect(code).toContain("// “Thé”\nexport const qQuery = query('Q', {\n  tea: { $: { key: { name: '5 € é' } }");
  });
});

test.each([
  ['SCHEMA.JSON', SHOP],
  ['schema', SHOP],
  ['schema [1].txt', SHOP],
  ['schema.graphql', JSON.stringify(introspection)],
  ['bare.json', JSON.stringify(introspection.__schema)],
  ['extended.json', JSON.stringify({ data: introspection, extensions: { cost: 1 } })],
])('%s is judged by its content', async (name, content) => {
  expect(await moduleOf({ [name]: content })).toBe(await moduleOfSdl(SHOP));
});

test('sources are searched in any encoding, and an image among them does no harm', async () => {
  const files = {
    s: SHOP,
    'src/a.ts': SAVES['by PowerShell']('tea, name'),
    'src/a.png': Buffer.from('89504e470000ff', 'hex'),
  };
  expect(await moduleOf(files, { schema: 's', usedBy: 'src/*' })).toContain('\nTea o name:String!\n');
});

test('descriptions stay text', async () => {
  const code = await moduleOfSdl(SHOP);
  expect(code).toContain('Sold by weight — “fresh”, from 5 €.');
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a description
  expect(code).toContain('Restocked at *\\/5, see `stock` and ${price} in C:\\new\\units');
});
