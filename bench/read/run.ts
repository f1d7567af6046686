// How the time to read an application grows with its files. The method is in docs/internals/performance.md.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSchema } from 'graphql';
import { emitModule } from '../../src/tools/schema/emit/module.js';
import { Project, listSourceFiles } from '../../src/tools/analysis/modules/project.js';
import { ProjectAnalysis } from '../../src/tools/analysis/selections/project-analysis.js';
import { median } from '../report/figures.js';

/** A feature is five files, two of which hold a selection. */
const FEATURES = [100, 1_000];

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } });

const SCHEMA = buildSchema(`
  type Query { user(login: String!): User }
  type User { id: ID! login: String! posts: [Post!]! }
  type Post { id: ID! title: String! author: User }
`);

const FILLER = Array.from(
  { length: 10 },
  (_, index) => `export const step${index} = (a: number) => [a].map(String);`,
).join('\n');

/** Every operation takes its fragments and pieces from one barrel file, which is the worst case for a search. */
function featureFiles(index: number): Record<string, string> {
  return {
    [`part${index}.ts`]: `import { fragment, select } from './graphql.js';
export const card${index} = fragment('Card${index}', 'User', { id: true, login: true });
export const post${index} = select('Post', { id: true, title: true, author: { login: true } });`,
    [`page${index}.tsx`]: `import { $ } from 'shapeql';
import { query } from './graphql.js';
import { card${index}, post${index} } from './parts.js';
import { View } from './view${index}.js';
const page = query('Page${index}', { user: { $: { login: $('login') }, ...card${index}, posts: post${index} } });
export const Page = () => <View data={use(page)} />;`,
    [`view${index}.tsx`]: `import './util${index}.js';\nexport const View = () => <p>A query</p>;\n${FILLER}`,
    [`util${index}.ts`]: FILLER,
    [`route${index}.ts`]: `import { Page } from './page${index}.js';\nexport default Page;\n${FILLER}`,
  };
}

function writeApplication(folder: string, features: number): void {
  const indexes = Array.from({ length: features }, (_, index) => index);
  const files: Record<string, string> = Object.assign({}, ...indexes.map(featureFiles), {
    'schema.ts': emitModule(SCHEMA),
    'graphql.ts': `import { createBuilder } from 'shapeql';
import { schema } from './schema.js';
export const { query, fragment, select } = createBuilder(schema);`,
    'parts.ts': indexes.map((index) => `export * from './part${index}.js';`).join('\n'),
  });
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

function read(folder: string, features: number) {
  const start = performance.now();
  const analysis = new ProjectAnalysis(new Project(), listSourceFiles(folder));
  const { modules } = analysis.project;
  const definitions = modules
    .flatMap((module) => analysis.analyze(module).calls)
    .filter(({ definition }) => definition);
  const milliseconds = performance.now() - start;
  if (definitions.length !== 2 * features) throw new Error('Not every operation and fragment was read');
  return { milliseconds, files: modules.length, parsed: modules.filter(({ isParsed }) => isParsed).length };
}

const root = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-read-')));
try {
  const sizes = FEATURES.map((features) => ({ features, folder: join(root, String(features)) }));
  for (const { folder, features } of sizes) writeApplication(folder, features);
  // The first round only warms the code up.
  const [counts = [], ...rounds] = Array.from({ length: Number(values.rounds) + 1 }, () =>
    sizes.map(({ folder, features }) => read(folder, features)),
  );
  const times = sizes.map((_, column) => median(rounds.map((round) => round[column]?.milliseconds ?? Number.NaN)));
  console.log('| Files | Parsed | Time to read, ms |\n|---|---|---|');
  for (const [row, { files, parsed }] of counts.entries()) {
    const [time = 0, previous] = [times[row], times[row - 1]];
    const ratio = previous ? ` (${(time / previous).toFixed(1)} ×)` : '';
    console.log(
      `| ${[files, parsed, Math.round(time)].map((figure) => figure.toLocaleString('en')).join(' | ')}${ratio} |`,
    );
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
