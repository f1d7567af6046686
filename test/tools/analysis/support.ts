import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import * as shapeql from '../../../src/index.js';
import { ProjectAnalysis } from '../../../src/tools/analysis/selections/project-analysis.js';
import { listSourceFiles, Project } from '../../../src/tools/analysis/modules/project.js';
import { project } from '../../support/project.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/forum/${name}`, import.meta.url), 'utf8');

export const FORUM = fixture('schema.graphql');

export const builderModule = (options = '{}') => `import { createBuilder, dateTime, scalar } from 'shapeql';
import { schema } from './schema.js';
export const { query, mutation, subscription, fragment, fields, select } = createBuilder(schema, ${options});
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

/** Analyses a project. Returns a function that gives the analysis of one of its files. */
export function analyzeProject({ cwd }, options) {
  const analysis = new ProjectAnalysis(new Project({ cwd, ...options }), listSourceFiles(cwd));
  return (path) => analysis.analyze(analysis.project.module(path));
}

/** For each operation and escape of a file, its text, or the location and the reason for which it is left over. */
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
  return outcomesOf(analyzeProject(folder, options)(folder.path(Object.keys(files)[0])), folder);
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
