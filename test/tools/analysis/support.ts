import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import * as shapeql from '../../../src/index.js';
import { Reader } from '../../../src/tools/analysis/reader/reader.js';
import { listSourceFiles } from '../../../src/tools/analysis/modules/project.js';
import { project } from '../../support/project.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/forum/${name}`, import.meta.url), 'utf8');

export const FORUM = fixture('schema.graphql');

export const builderModule = (options = '{}') => `import { createBuilder, dateTime, scalar } from 'shapeql';
import { schema } from './schema.js';
export const { query, mutation, subscription, fragment, select } = createBuilder(schema, ${options});
`;

/** One line that imports all that a test file may need. */
export const IMPORTS = "import { $ } from 'shapeql'; import { query, mutation, fragment, select } from './graphql.js';";

/** A project on the forum schema, whose builder is `src/graphql.ts`. */
export const application = (files) =>
  project({
    'schema.graphql': FORUM,
    'src/schema.ts': fixture('schema.generated.ts'),
    'src/graphql.ts': builderModule(),
    ...files,
  });

export const readerOf = ({ cwd }, options) => new Reader({ files: () => listSourceFiles(cwd), ...options });

/** For each operation and escape of a reading, its text, or the place and the reason for which it is left over. */
export function outcomesOf({ calls, escapes }, { cwd }) {
  const told = ({ file, line, column, reason }) => `${file}:${line}:${column} ${reason}`.replaceAll(`${cwd}/`, '');
  const operations = calls.filter(({ kind }) => kind !== 'fragment' && kind !== 'select');
  return [
    ...operations.map(({ definition, leftOver }) => (definition ? String(definition.value) : told(leftOver))),
    ...escapes.map(told),
  ];
}

/** The outcomes for the first of these files. */
export function read(files, options) {
  const folder = application(files);
  return outcomesOf(readerOf(folder, options).read(folder.path(Object.keys(files)[0])), folder);
}

/** Runs a module with all that it imports, and gives its exports. */
export function runModule(path) {
  const options = {
    entryPoints: [path],
    bundle: true,
    format: 'cjs',
    external: ['shapeql'],
    write: false,
    logLevel: 'error',
  };
  const module = { exports: {} };
  new Function('module', 'require', buildSync(options).outputFiles[0].text)(module, () => shapeql);
  return module.exports;
}
