// Holds the tsd tests of the core against other compilers than tsd's own.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { generate } from './install.js';

const TESTS = 'type-tests/core';

/** Plain tsc can only check that a value is assignable. An optional key may hold `undefined` under any flags. */
const ASSERTIONS = `
type Loose<T> = T extends Date ? T : T extends (infer Item)[] ? Loose<Item>[] : T extends object ? { [K in keyof T]: Loose<T[K]> | ({} extends Pick<T, K> ? undefined : never) } : T;
export declare function expectType<T>(value: Loose<T>): void;
export declare function expectAssignable<T>(value: T): void;
export declare function expectNotAssignable<T>(value: T): void;
export declare function expectError<T = unknown>(value: T): void;`;

/** Copies the tests into a project, and gives their paths. */
export function copyTypeTests(folder) {
  cpSync(TESTS, join(folder, TESTS), { recursive: true });
  for (const schema of globSync(`{test/fixtures,${TESTS}}/*/schema.graphql`)) {
    generate(folder, schema, schema.replace(/graphql$/, 'generated.ts'));
  }
  mkdirSync(join(folder, 'node_modules/tsd'));
  writeFileSync(join(folder, 'node_modules/tsd/package.json'), '{ "types": "index.d.ts" }');
  writeFileSync(join(folder, 'node_modules/tsd/index.d.ts'), ASSERTIONS);
  return globSync(`${TESTS}/*.ts`);
}

/** The statements that expect an error, at any depth. */
function expectations(node) {
  if (ts.isExpressionStatement(node) && /^expect(Error|NotAssignable)\b/.test(node.getText())) return [node];
  return node.getChildren().flatMap(expectations);
}

function expectedErrors(file) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const lineAt = (position) => source.getLineAndCharacterOfPosition(position).line + 1;
  return expectations(source).map((statement) => ({
    file,
    first: lineAt(statement.getStart()),
    last: lineAt(statement.end),
  }));
}

/** The errors that no test expects, and the expected ones that did not come. */
export function surprises(files, errors) {
  const expected = files.flatMap(expectedErrors);
  const within = (error, place) => error.file === place.file && error.line >= place.first && error.line <= place.last;
  return [
    ...errors.filter((error) => !expected.some((place) => within(error, place))).map(({ text }) => text),
    ...expected
      .filter((place) => !errors.some((error) => within(error, place)))
      .map(({ file, first }) => `${file}:${first} compiles`),
  ];
}
