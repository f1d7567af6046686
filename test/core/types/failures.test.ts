// Random selections with `'@catch'` and `'@required'` are sent to a server whose resolvers fail at random, and whose schema
// has grown since the types were generated. No error may be lost, and tsc must accept each result as its inferred type.
//
//     SEED=7 TRIALS=1000 npx vitest run test/core/types/failures
import {
  buildSchema,
  executeSync,
  getNamedType,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  parse,
  validate,
} from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { createClient, ResponseError } from '../../../src/client/index.js';
import { FORMAT } from '../../../src/core/schema/runtime-map.js';
import { createBuilder, dateTime, hasFragment, scalar } from '../../../src/index.js';
import { emitModule } from '../../../src/tools/schema/emit/module.js';
import { emitRuntimeMap } from '../../../src/tools/schema/emit/runtime-map.js';
import { createHierarchy } from '../../../src/tools/schema/emit/schema-facts.js';
import { compile } from './random/compile.js';
import { createRandom } from './random/random.js';

const SDL = `
  directive @semanticNonNull(levels: [Int!]! = [0]) on FIELD_DEFINITION
  scalar Stamp
  enum Tone { LOW HIGH }
  enum Size { SMALL LARGE }
  interface Named { name: String @semanticNonNull, tone: Tone }
  union Thing = Person | Place
  type Person implements Named {
    name: String @semanticNonNull
    tone: Tone
    id: ID!
    born: Stamp @semanticNonNull
    sizes: [Size] @semanticNonNull(levels: [1])
    home(n: Int): Place @semanticNonNull
    friends: [Person] @semanticNonNull(levels: [0, 1])
  }
  type Place implements Named { name: String @semanticNonNull, tone: Tone, size: Size!, days: [Stamp!], owner: Named, things: [Thing!]! }
  type Query { me(n: Int): Person @semanticNonNull, named: Named, things: [Thing] @semanticNonNull }
`;

const GROWTH = `
  extend enum Tone { SHRILL }
  extend enum Size { HUGE }
  type Robot implements Named { name: String @semanticNonNull, tone: Tone }
  extend union Thing = Robot
`;

const known = buildSchema(SDL);
const grown = buildSchema(SDL + GROWTH);

/** What the types call the additions. The data has their real names. */
const MARKERS = { SHRILL: '%future added value', HUGE: '%future added value', Robot: '%other' };

/** The source of the builder, for tsc and for this test alike. The codec of `Size` throws for a value that it does not know. */
const BUILDER = `const { query, fragment, fields } = createBuilder(schema, {
  semanticNonNull: true,
  futureProof: true,
  scalars: { Stamp: dateTime, Size: scalar({ decode: decodeSize, encode: encodeSize }) },
});`;

function decodeSize(name) {
  if (name !== 'SMALL' && name !== 'LARGE') throw new RangeError('Unknown size');
  return name.length;
}

/** Gives the source of an operation, and of the fragments that it spreads. Each key is unique, so none conflict. */
function writeOperation({ chance, pick, times }) {
  const fragments = [];
  let keys = 0;

  function writeField(field, depth) {
    const type = getNamedType(field.type);
    const entries = [
      chance(0.35) && "'@catch': true",
      chance(0.15) && "'@required': true",
      chance(0.1) && `'@skip': { if: ${chance(0.5)} }`,
      field.args.length > 0 && chance(0.3) && '$each: [{ n: 1 }, { n: 2 }]',
      !isLeafType(type) && writeEntries(type, depth + 1),
    ].filter(Boolean);
    return `'k${keys++}: ${field.name}': ${entries.length > 0 ? `{ ${entries.join(', ')} }` : 'true'}`;
  }

  function writeSpread(type, depth) {
    const selection = `{ ${writeEntries(type, depth + 1)} }`;
    const name = `F${fragments.length}`;
    fragments.push(
      `const ${name} = fragment('${name}', '${type}', ${chance(0.5) ? `() => fields(${selection})` : selection});`,
    );
    return `...${name}`;
  }

  function writeEntries(type, depth) {
    const fields = Object.values(type.getFields?.() ?? {}).filter(
      (field) => depth < 3 || isLeafType(getNamedType(field.type)),
    );
    const entries = fields.length > 0 ? times(1, 3, () => writeField(pick(fields), depth)) : ['__typename: true'];
    const narrower = isAbstractType(type) ? pick([...known.getPossibleTypes(type), known.getType('Named')]) : type;
    if (depth < 4 && narrower !== type) entries.push(`'... on ${narrower}': { ${writeEntries(narrower, depth + 1)} }`);
    if (depth < 3 && chance(0.25)) entries.push(writeSpread(narrower, depth));
    return entries.join(', ');
  }

  const root = writeEntries(known.getQueryType(), 0);
  return {
    code: `${fragments.join(' ')} const operation = query({ ${root} });`,
    names: fragments.map((_, index) => `F${index}`),
  };
}

/** Executes a request on the grown schema. A position under `@semanticNonNull` is null only if it fails. */
function respond(text, { chance, pick, times }, odds) {
  let failures = 0;

  function makeValue(type, levels, level = 0) {
    if (chance(odds)) return new Error(`Failure ${failures++}`);
    if (!isNonNullType(type) && !levels.includes(level) && chance(0.15)) return null;
    const bare = getNullableType(type);
    if (isListType(bare)) return times(0, 2, () => makeValue(bare.ofType, levels, level + 1));
    if (!isLeafType(bare))
      return { __typename: (isAbstractType(bare) ? pick(grown.getPossibleTypes(bare)) : bare).name };
    return bare.getValues ? pick(bare.getValues()).name : '2024-02-29T00:00:00.000Z';
  }

  function fieldResolver(_source, _args, _context, { parentType, fieldName }) {
    const { type, astNode } = parentType.getFields()[fieldName];
    const [semantic] = astNode.directives;
    const levels = semantic?.arguments[0]?.value.values.map(({ value }) => Number(value)) ?? (semantic ? [0] : []);
    return makeValue(type, levels);
  }

  const document = parse(text);
  expect(validate(grown, document)).toEqual([]);
  return JSON.parse(JSON.stringify(executeSync({ schema: grown, document, fieldResolver })));
}

/** Lists the errors in the `'@catch'` values of a result, and checks that each lies at or below its field. */
function listCaught(value, path = []) {
  if (typeof value !== 'object' || value === null) return [];
  if (value.ok === true) return listCaught(value.value, path);
  if (value.ok !== false) return Object.entries(value).flatMap(([key, inner]) => listCaught(inner, [...path, key]));
  // The path of an entry of `$each` is `k1_0` on the wire, and `k1.0` in the result.
  for (const error of value.errors)
    expect(`${error.path.join('.').replaceAll('_', '.')}.`).toContain(`${path.join('.')}.`);
  return value.errors;
}

function writeLiteral(value) {
  if (value instanceof Date) return 'new Date()';
  if (Array.isArray(value)) return `[${value.map(writeLiteral)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(MARKERS[value] ?? value);
  const literal = `{ ${Object.entries(value).map(([key, inner]) => `${key}: ${writeLiteral(inner)}`)} }`;
  // A new type may have fields of an interface that its type does not promise. A spread lets tsc accept those extra keys.
  return value.__typename === 'Robot' ? `{ ...${literal} }` : literal;
}

const SEED = Number(process.env.SEED ?? 1);
const trials = [];

beforeAll(async () => {
  const random = createRandom(SEED);
  const schema = { format: FORMAT, roots: { query: 'Query' }, runtime: emitRuntimeMap(known, createHierarchy(known)) };
  const scope = { createBuilder, schema, dateTime, scalar, decodeSize, encodeSize: String };
  for (let index = 0; index < Number(process.env.TRIALS ?? 80); index++) {
    const { code, names } = writeOperation(random);
    const build = new Function(...Object.keys(scope), `${BUILDER} ${code} return [operation, ${names}];`);
    const [operation, ...fragments] = build(...Object.values(scope));
    const runs = [];
    for (const odds of [0, 0.03, 0.1, 0.2]) {
      const response = respond(String(operation), random, odds);
      const client = createClient({ transport: async () => structuredClone(response) });
      const requested = await client.request(operation).then(
        (data) => ({ data }),
        (thrown) => ({ thrown }),
      );
      runs.push({ response, ...requested, executed: await client.execute(operation) });
    }
    trials.push({ code, fragments, runs });
  }
});

test(`every error is in one '@catch' value or is thrown (seed ${SEED})`, () => {
  const counts = { caught: 0, thrown: 0, required: 0 };
  for (const { code, runs } of trials) {
    for (const { response, data, thrown, executed } of runs) {
      if (thrown) expect(thrown, code).toBeInstanceOf(ResponseError);
      expect(executed.errors, code).toEqual(thrown?.errors);
      const caught = listCaught(thrown ? thrown.data : data);
      const reported = [...caught, ...(thrown?.errors ?? [])].map(({ message }) => message);
      const fromServer = reported.filter((message) => message.startsWith('Failure'));
      expect(fromServer.sort(), code).toEqual((response.errors ?? []).map(({ message }) => message).sort());
      counts.caught += caught.length;
      counts.thrown += thrown ? 1 : 0;
      counts.required += reported.length - fromServer.length;
    }
  }
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(10);
});

test('hasFragment does not throw for any object of a result', () => {
  const listObjects = (value) =>
    typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(listObjects)] : [];
  const outcomes = trials.flatMap(({ fragments, runs }) =>
    listObjects(runs.map(({ data }) => data)).flatMap((object) => fragments.map((each) => hasFragment(each, object))),
  );
  expect(new Set(outcomes)).toEqual(new Set([true, false]));
});

test('every result fits its inferred type, as does the data beside errors', () => {
  const header = `import { createBuilder, dateTime, type ResultOf, scalar } from 'shapeql';
    import type { Client } from '../../src/client/index.js';
    import { schema } from './schema.js';
    declare const client: Client;
    declare function decodeSize(name: 'SMALL' | 'LARGE'): number;
    declare function encodeSize(size: number): 'SMALL' | 'LARGE';
    type BesideErrors<Executed> = Extract<Awaited<Executed>, { errors: object }> extends { data: infer Data } ? Data : never;
    ${BUILDER}`.replaceAll('\n', ' ');
  const lines = trials.map(({ code, runs }) => {
    const results = runs.map(({ data, thrown, executed }, index) =>
      thrown ?
        `const r${index}: BesideErrors<typeof executed> = ${writeLiteral(executed.data)};`
      : `const r${index}: ResultOf<typeof operation> = ${writeLiteral(data)};`,
    );
    return `{ ${code} const executed = client.execute(operation); ${results.join(' ')} }`;
  });
  const files = { 'schema.ts': emitModule(known), 'trials.ts': [header, ...lines].join('\n') };
  expect(lines.join()).toMatch(/%other.*%future added value|%future added value.*%other/);
  const errors = compile('.scratch/failures', files, process.env.TSC ?? 'typescript-7');
  expect(errors.slice(0, 3).map(({ line, message }) => `.scratch/failures/trials.ts:${line}: ${message}`)).toEqual([]);
});
