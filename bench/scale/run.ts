// How the CPU time of the tools grows with the files of an application. The method is in docs/internals/performance.md.
//
//     tsx bench/scale/run.ts [--rounds 1] [--files 100] [--only 'compile|check']
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { install } from '../libraries/shapeql.js';
import { format, median } from '../report/figures.js';
import { ROOT, writeFiles } from '../workload/files.js';

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '3' },
    files: { type: 'string', default: '300' },
    only: { type: 'string', default: '' },
  },
});

const SIZES = [Number(values.files), 10 * Number(values.files)];

/** One round takes about a minute, and CPU time varies little. */
const ROUNDS = Math.min(Number(values.rounds), 3);

const CLI = 'node_modules/shapeql/dist/cli.js';

const COMMON_FILES = {
  'package.json': '{ "type": "module" }',
  'schema.graphql': `type Query { user(login: String!): User }
type User { id: ID! login: String! bio: String posts: [Post!]! }
type Post { id: ID! title: String! }`,
  'src/graphql.ts': `import { createBuilder } from 'shapeql';
import { schema } from './schema.js';
export const { query, mutation, subscription, fragment } = createBuilder(schema);`,
  'build.js': `import { compile } from 'shapeql/bundler';
import { build } from 'vite';
const plugins = process.argv[2] ? [compile.vite({ leftOver: 'error' })] : [];
await build({ configFile: false, logLevel: 'error', plugins, build: { lib: { entry: 'src/main.ts', formats: ['es'], fileName: 'main' } } });`,
  // It counts all the threads of the process, and so Rolldown's too.
  'usage.cjs': `process.on('exit', () => require('node:fs').writeFileSync('usage.json', JSON.stringify(process.resourceUsage())));`,
};

/** One way to write a feature: a file with a fragment, and one with a query. Every feature spreads `common`. */
interface Style {
  readonly common: string;
  card(index: number): string;
  page(index: number): string;
}

const SELECTIONS: Style = {
  common: 'export const common = { id: true, login: true } as const;',
  card: (index) => `import { fragment } from '../graphql.js';
import { common } from '../common.js';
export const card = fragment('Card${index}', 'User', { ...common, bio: true });`,
  page: (index) => `import { $ } from 'shapeql';
import { query } from '../graphql.js';
import { common } from '../common.js';
import { card } from './card${index}.js';
export const page${index} = query('Page${index}', { user: { $: { login: $('login') }, ...common, ...card, posts: { title: true } } });`,
};

const GQL_TAGS: Style = {
  common: `import gql from 'graphql-tag';
export const common = gql\`fragment Common on User { id login }\`;`,
  card: (index) => `import gql from 'graphql-tag';
import { common } from '../common.js';
export const card = gql\`fragment Card${index} on User { ...Common bio } \${common}\`;`,
  page: (index) => `import gql from 'graphql-tag';
import { common } from '../common.js';
import { card } from './card${index}.js';
export const page${index} = gql\`
  query Page${index}($login: String!) { user(login: $login) { ...Common ...Card${index} posts { title } } }
  \${common}
  \${card}
\`;`,
};

function writeSources(folder: string, files: number, style: Style): void {
  const sources: Record<string, string> = { 'src/common.ts': style.common };
  const exports: string[] = [];
  for (let index = 0; index < files / 2; index++) {
    const area = `area${Math.floor(index / 25)}`;
    sources[`src/${area}/card${index}.ts`] = style.card(index);
    sources[`src/${area}/page${index}.ts`] = style.page(index);
    exports.push(`export { page${index} } from './${area}/page${index}.js';`);
  }
  writeFiles(folder, { ...sources, 'src/main.ts': exports.join('\n') });
}

interface Task {
  readonly name: string;
  readonly style: Style;
  readonly args: readonly string[];
  /** A file that must then hold the last operation, and how. `check` has none, but fails if it finds nothing. */
  readonly proof?: (last: number) => [file: string, text: string];
}

const [PLAIN, COMPILED] = ['Vite with no plugin', 'Vite with `compile`'];

const TASKS: Task[] = [
  { name: PLAIN, style: SELECTIONS, args: ['build.js'], proof: (last) => ['dist/main.js', `Page${last}`] },
  {
    name: COMPILED,
    style: SELECTIONS,
    args: ['build.js', 'compile'],
    proof: (last) => ['dist/main.js', `query Page${last}(`],
  },
  {
    name: '`extract`',
    style: SELECTIONS,
    args: [CLI, 'extract', 'src', '--out', 'trusted.json'],
    proof: (last) => ['trusted.json', `query Page${last}(`],
  },
  { name: '`check`', style: SELECTIONS, args: [CLI, 'check', 'src', '--schema', 'schema.graphql'] },
  {
    name: '`migrate`',
    style: GQL_TAGS,
    args: [CLI, 'migrate', 'src', '--schema', 'schema.graphql', '--builder', 'src/graphql.ts'],
    proof: (last) => [`src/area${Math.floor(last / 25)}/page${last}.ts`, `query('Page${last}'`],
  },
];

interface Usage {
  readonly seconds: number;
  readonly megabytes: number;
}

const runNode = (cwd: string, ...args: string[]): unknown =>
  execFileSync(process.execPath, args, { cwd, stdio: 'pipe', maxBuffer: 1e9 });

function measureOnce(folder: string, files: number, { name, style, args, proof }: Task): Usage {
  writeSources(folder, files, style);
  runNode(folder, '--require', './usage.cjs', ...args);
  const [file, text = ''] = proof?.(files / 2 - 1) ?? [];
  if (file && !readFileSync(join(folder, file), 'utf8').includes(text))
    throw new Error(`${name}: ${file} lacks ${text}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(join(folder, 'usage.json'), 'utf8'));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

function measure(folder: string, files: number, task: Task): Usage {
  const rounds = Array.from({ length: ROUNDS }, () => measureOnce(folder, files, task));
  return {
    seconds: median(rounds.map(({ seconds }) => seconds)),
    megabytes: median(rounds.map(({ megabytes }) => megabytes)),
  };
}

const formatRatio = (value: number, base: number, decimals: number): string =>
  `${format(value, decimals)} (${(value / base).toFixed(1)} ×)`;

const root = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-scale-')));
try {
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  for (const size of SIZES) {
    const folder = join(root, String(size));
    writeFiles(folder, COMMON_FILES);
    install(folder);
    runNode(folder, CLI, 'generate', '--schema', 'schema.graphql', '--out', 'src/schema.ts');
  }

  const large = new Map<string, Usage>();
  console.log(`| Task | CPU time at ${format(SIZES[0])} files, s | At ${format(SIZES[1])} files, s |\n|---|--:|--:|`);
  for (const task of TASKS.filter(({ name }) => new RegExp(values.only, 'i').test(name))) {
    const [small, larger] = SIZES.map((size) => measure(join(root, String(size)), size, task)) as [Usage, Usage];
    large.set(task.name, larger);
    console.log(`| ${task.name} | ${format(small.seconds, 1)} | ${formatRatio(larger.seconds, small.seconds, 1)} |`);
  }

  const [plain, compiled] = [large.get(PLAIN), large.get(COMPILED)];
  if (plain && compiled) {
    console.log(`\n| Vite at ${format(SIZES[1])} files | No plugin | With \`compile\` |\n|---|--:|--:|`);
    console.log(`| CPU time, s | ${format(plain.seconds, 1)} | ${formatRatio(compiled.seconds, plain.seconds, 1)} |`);
    console.log(
      `| Peak memory, MB | ${format(plain.megabytes)} | ${formatRatio(compiled.megabytes, plain.megabytes, 0)} |`,
    );
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
