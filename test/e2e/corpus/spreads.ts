// Checks that the data at each spread of a corpus fits its fragment's type: `ResultOf`, and with masks `FragmentOf`. Each
// folder holds a `schema.graphql` and an `operations.graphql`, which the built command converts.
//
//     tsx test/e2e/corpus/spreads.ts [--tsc PATH] FOLDER...
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSchema, getNamedType, isAbstractType, parse } from 'graphql';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const { values, positionals: corpora } = parseArgs({ options: { tsc: { type: 'string' } }, allowPositionals: true });
const tsc = resolve(values.tsc ?? join(ROOT, 'node_modules/typescript/bin/tsc'));

const VARIANTS = { plain: {}, masked: { masking: true } };

const COMPILER_OPTIONS = { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] };

const builderWith = (modes) => `import { createBuilder } from 'shapeql';
import { schema } from './schema.js';

export const { query, mutation, subscription, fragment } = createBuilder(schema, ${JSON.stringify(modes)});
`;

const HEADER = `import type { FragmentOf, ResultOf } from 'shapeql';
import type * as all from './operations.js';
type Item<Value> = Value extends (infer Each)[] ? Item<Each> : NonNullable<Value>;
type At<Data, Key> = Data extends unknown ? (Key extends keyof Data ? Item<Data[Key]> : never) : never;
type On<Data, Names> = Data extends { __typename: infer Own } ? ([Own & Names] extends [never] ? never : Data) : Data;
type Found<Data> = [Data] extends [never] ? 'no data' : Data;`.split('\n');

const isConditional = ({ directives }) => directives.some(({ name }) => /^(include|skip|defer)$/.test(name.value));

/** For each spread of a definition that no directive can leave out, its fragment and the type of its data. */
function spreadsIn(schema, fragments, definition, result) {
  const objectsOf = (type) => (isAbstractType(type) ? schema.getPossibleTypes(type) : [type]);
  const conditionOf = (node, parent) => (node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent);
  const narrowed = (objects, type) => objects.filter((object) => objectsOf(type).includes(object));
  const on = (data, objects) => `On<${data}, ${objects.map(({ name }) => `'${name}'`).join(' | ')}>`;

  function visit({ selectionSet }, parent, objects, data) {
    return (selectionSet?.selections ?? []).flatMap((node) => {
      if (node.kind === 'Field') {
        if (!node.selectionSet) return [];
        const { type } = parent.getFields()[node.name.value];
        const named = getNamedType(type);
        return visit(node, named, objectsOf(named), `At<${on(data, objects)}, '${(node.alias ?? node.name).value}'>`);
      }
      const type = conditionOf(node.kind === 'InlineFragment' ? node : fragments.get(node.name.value), parent);
      const reached = narrowed(objects, type);
      if (isConditional(node) || reached.length === 0) return [];
      if (node.kind === 'InlineFragment') return visit(node, type, reached, data);
      return [{ fragment: node.name.value, data: on(data, reached) }];
    });
  }

  const root = conditionOf(definition, schema.getRootType(definition.operation));
  return visit(definition, root, objectsOf(root), result);
}

/** The exports of a converted module, by keys such as `'fragment Card'`. */
function constantsIn(source) {
  const operations = source.matchAll(/^export const ([\w$]+) = (query|mutation|subscription)\(\s*'(\w+)'/gm);
  const fragments = source.matchAll(/^const [\w$]+ = fragment\(\s*'(\w+)'.*?^export const ([\w$]+)/gms);
  return new Map([
    ...[...operations].map(([, constant, kind, name]) => [`${kind} ${name}`, constant]),
    ...[...fragments].map(([, name, constant]) => [`fragment ${name}`, constant]),
  ]);
}

function check(corpus, variant) {
  const [schemaFile, documents] = ['schema.graphql', 'operations.graphql'].map((file) => resolve(corpus, file));
  // Inside the package, where 'shapeql' is the built package itself.
  const folder = join(ROOT, '.scratch/spreads', basename(corpus), variant);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const shapeql = (...args) =>
    execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), ...args, '--schema', schemaFile], {
      cwd: folder,
      stdio: 'pipe',
    });

  write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: ['spreads.ts'] }));
  write('builder.ts', builderWith(VARIANTS[variant]));
  shapeql('generate', '--out', 'schema.ts');
  shapeql('convert', documents, '--out', 'operations.ts', '--builder', 'builder.ts');

  const schema = buildSchema(readFileSync(schemaFile, 'utf8'), { assumeValid: true });
  const { definitions } = parse(readFileSync(documents, 'utf8'));
  const fragments = new Map(definitions.filter((one) => !one.operation).map((one) => [one.name.value, one]));
  const constants = constantsIn(readFileSync(join(folder, 'operations.ts'), 'utf8'));
  const typeOf = (kind, name) => `typeof all.${constants.get(`${kind} ${name}`)}`;
  const lines = definitions.flatMap((definition) => {
    const result = `ResultOf<${typeOf(definition.operation ?? 'fragment', definition.name.value)}>`;
    return spreadsIn(schema, fragments, definition, result).map(
      ({ fragment, data }) => `(data: Found<${data}>): FragmentOf<${typeOf('fragment', fragment)}> => data;`,
    );
  });
  write('spreads.ts', [...HEADER, ...lines].join('\n'));

  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], options);
  const output = `${stdout}${stderr}`.trim() || `exit status ${status}`;
  return { count: lines.length, problems: status === 0 ? [] : output.split(/\n(?=\S)/) };
}

if (corpora.length === 0) throw new Error('Name at least one folder with a schema.graphql and an operations.graphql');
for (const corpus of corpora) {
  for (const variant of Object.keys(VARIANTS)) {
    const { count, problems } = check(corpus, variant);
    console.log(`${basename(corpus)}, ${variant}: ${count} spreads, ${problems.length} problems`);
    for (const problem of problems.slice(0, 10)) console.log(`  ${problem.slice(0, 400)}`);
    if (problems.length > 0) process.exitCode = 1;
  }
}
