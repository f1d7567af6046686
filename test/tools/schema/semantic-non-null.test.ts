import { expect, onTestFinished, test, vi } from 'vitest';
import { moduleOf, moduleOfSdl } from '../../support/project.js';

const readTable = (module) => /semantic: \{(.*?)\}/s.exec(module)?.[1].replace(/\s+/g, ' ').trim();

test.each([
  ['Int @semanticNonNull', 'Int!'],
  ['[Int] @semanticNonNull', '[Int]!'],
  ['[Int] @semanticNonNull(levels: [1])', '[Int!]'],
  ['[Int] @semanticNonNull(levels: 1)', '[Int!]'],
  ['[Int] @semanticNonNull(levels: null)', '[Int]!'],
  ['[[Int]!] @semanticNonNull(levels: [0, 2])', '[[Int!]!]!'],
  ['Int @nullability__semanticNonNull', 'Int!'],
  ['Int! @semanticNonNull', undefined],
  ['Int @semanticNonNull(levels: [])', undefined],
  ['Int', undefined],
])('%s gives %s', async (type, semantic) => {
  expect(readTable(await moduleOfSdl(`type Query { a: ${type} }`))).toBe(semantic && `a: '${semantic}';`);
});

test("the client's schema can mark the fields of a server's type", async () => {
  const files = {
    'server.graphql': 'type Query { a: Int b: [Int] @semanticNonNull c: Int }',
    'client.graphql':
      'extend type Query @semanticNonNullField(name: "a") @semanticNonNullField(name: "b", levels: [1])',
  };
  const module = await moduleOf(files, { schema: 'server.graphql', clientSchema: 'client.graphql' });
  expect(readTable(module)).toBe("a: 'Int!'; b: '[Int!]!';");
});

test.each([
  [
    'type Query { tags: [ID] @semanticNonNull(levels: [2]) }',
    ':1:25: @semanticNonNull has the level 2, which the type [ID] lacks',
  ],
  [
    'type Query @semanticNonNullField(name: "tgas") { tags: [ID] }',
    '"tgas", which is no field of Query. Did you mean "tags"?',
  ],
])('%s warns, and stays nullable', async (sdl, message) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(readTable(await moduleOfSdl(sdl))).toBeUndefined();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message), 'ShapeqlWarning']]);
});
