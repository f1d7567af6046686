// One random operation put to the printer and to a server, and the code that puts it to tsc.
import assert from 'node:assert/strict';
import { buildSchema, parse } from 'graphql';
import { emitModule } from '../../../../src/tools/schema/emit/module.js';
import { emitRuntimeMap } from '../../../../src/tools/schema/emit/runtime-map.js';
import { createHierarchy } from '../../../../src/tools/schema/emit/schema-facts.js';
import { $, bigInt, createBuilder, dateTime, decode, encode, SelectionError, withArgs } from '../../../../src/index.js';
import { FORMAT } from '../../../../src/core/schema/runtime-map.js';
import { dice } from './dice.js';
import { faultsOf, isAmbiguous } from './faults.js';
import { assertSameExecution, buildSchemas17, lowerTwin, validateTwin } from './fragment-arguments.js';
import { randomOperation } from './operation.js';
import { promisedType } from './promised-type.js';
import { randomSchema } from './schema.js';
import { randomData, randomVariables } from './server.js';
import { TWIN_DIRECTIVES } from './twins.js';

const header = (seed, modes) => `import { $, bigInt, createBuilder, dateTime, withArgs } from 'shapeql';
import type { ${modes.masking ? 'FragmentOf, ' : ''}ResultOf, VariablesOf, WholeResultOf, WireResultOf } from 'shapeql';
import { schema } from './schema-${seed}.js';
const { query, fragment, fields } = createBuilder(schema, { scalars: { Stamp: dateTime, Count: bigInt }, ...${JSON.stringify(modes)} as const });
declare function on(flag: number): boolean;
// An answer has no key that its type lacks, but for ${modes.masking ? 'those that masks hide' : 'a __typename that the printer added'}.
type Data<Result> =
  Result extends (infer Item)[] ? Data<Item>[]
  : Result extends Date ? Date
  : Result extends object ? { [Key in keyof Result as Exclude<Key, ' $fragmentRefs'>]: Data<Result[Key]> } & ${modes.masking ? 'Record<string, unknown>' : '{ __typename?: string }'}
  : Result;`;

/**
 * The faults that are left to tsc. The runtime map has no enum values or directive locations, and an object that selects
 * nothing is printed with `__typename`.
 */
const UNSEEN_BY_PRINTER = /does not exist in "Tone" enum|may not be used on|can never be of type|must have a selection/;

function codeOf(value) {
  if (value instanceof Date) return 'new Date()';
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(codeOf)}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  return `{ ${Object.entries(value).map(([key, inner]) => `${key}: ${codeOf(inner)}`)} }`;
}

/** The operation that some code makes, with `on` deciding its flags. */
const build = ({ query, fragment, fields }, code, on) =>
  new Function('$', 'query', 'fragment', 'fields', 'withArgs', 'on', `${code} return operation;`)(
    $,
    query,
    fragment,
    fields,
    withArgs,
    on,
  );

/** Why the printer refuses some code with all flags on, if it does. */
function refusalOf(builder, code) {
  try {
    build(builder, code, () => true);
  } catch (error) {
    if (error instanceof SelectionError) return error.message;
    throw error;
  }
}

/** What the printer must do, or `undefined` where it may do either. */
function printerVerdict({ schema, modes }, twin, { clashes, others }) {
  if (others.length > 0) return others.every((message) => UNSEEN_BY_PRINTER.test(message)) ? undefined : 'refuse';
  if (clashes.length === 0) return 'accept';
  return modes.strict || isAmbiguous(schema, twin) ? 'refuse' : undefined;
}

/** Asks a server with all flags on, all off and some on. It gives the lines that hold the answers against the types. */
function answerLines({ schema, builder, random }, code, faults) {
  const whole = parse(String(build(builder, code, () => true)));
  return [1, 0, 0.5, 0.5].flatMap((odds, round) => {
    const operation = build(builder, code, () => random.chance(odds));
    const printed = parse(String(operation));
    const { clashes, others } = faultsOf(schema, printed);
    assert.deepEqual([...others, ...(faults.clashes.length ? [] : clashes)], []);

    const variables = randomVariables(schema, whole, random);
    const wire = randomData(schema, printed, variables, random);
    const data = decode(operation, wire);
    assert.equal(JSON.stringify(encode(operation, data)), JSON.stringify(wire));
    const line = `const data${round}: Data<ResultOf<typeof operation>> = ${codeOf(data)};`;
    if (round > 0) return [line];
    return [
      line,
      `const dataUnmasked: Data<WholeResultOf<typeof operation>> = ${codeOf(data)};`,
      `const wire: Data<WireResultOf<typeof operation>> = ${codeOf(wire)};`,
      `const variables: VariablesOf<typeof operation> = ${codeOf(variables)};`,
    ];
  });
}

/** Throws if the printer goes wrong. Otherwise it gives the lines that test the operation's types, if it is sent. */
function tryPrinter(setting, { graphql, code, twin, faults, asWritten, compiles }) {
  const refusal = refusalOf(setting.builder, code);
  const verdict = printerVerdict(setting, twin, faults);
  if (verdict === 'accept') assert.equal(refusal, undefined);
  if (verdict === 'refuse') assert.ok(refusal, 'The printer accepts it.');
  if (refusal) return [];
  if (faults.others.length + faults.clashes.length + asWritten.clashes.length === 0) {
    const variables = randomVariables(setting.schema, twin, setting.random);
    assertSameExecution(setting.schemas17, graphql, String(build(setting.builder, code, () => true)), variables);
  }
  if (!compiles) return [];
  const promised = promisedType(setting.schema, parse(lowerTwin(graphql, true)), setting.modes);
  return [...answerLines(setting, code, faults), `const promised: ${promised} = {} as ResultOf<typeof operation>;`];
}

/**
 * Whether tsc must accept an operation, or `undefined` where it may do either. It does not put in the values of fragment
 * arguments, so whether fields with those merge is for the printer to say.
 */
function compilerVerdict({ strict }, faults, asWritten, hasArgs) {
  if (faults.others.length > 0) return false;
  if (!strict || faults.clashes.length + asWritten.clashes.length === 0) return true;
  return hasArgs ? undefined : false;
}

function trial(setting, slips) {
  const { schema, twinSchema, modes, random } = setting;
  const { graphql, code } = randomOperation(schema, random, slips);
  const twin = parse(lowerTwin(graphql));
  const faults = faultsOf(twinSchema, twin);
  const hasArgs = code.includes('args:');
  const asWritten = hasArgs ? validateTwin(setting.schemas17, graphql) : faults;
  if (hasArgs) faults.others = asWritten.others;
  const compiles = compilerVerdict(modes, faults, asWritten, hasArgs);
  const uses = [];
  const complaints = [];
  try {
    uses.push(...tryPrinter(setting, { graphql, code, twin, faults, asWritten, compiles }));
  } catch (error) {
    complaints.push(error.stack);
  }
  return { modes, faults, compiles, complaints, isSent: uses.length > 0, lines: [`{ ${code}`, ...uses, '}'] };
}

/** Some trials on the schema of a seed, with a builder in some modes. Each knows its lines in the file for tsc. */
export function trialsOf(seed, modes, count) {
  const random = dice(seed);
  const sdl = randomSchema(random);
  const schema = buildSchema(sdl);
  const generated = {
    format: FORMAT,
    roots: { query: 'Query' },
    runtime: emitRuntimeMap(schema, createHierarchy(schema)),
  };
  const builder = createBuilder(generated, { scalars: { Stamp: dateTime, Count: bigInt }, ...modes });
  const setting = {
    schema,
    twinSchema: buildSchema(sdl + TWIN_DIRECTIVES),
    schemas17: buildSchemas17(sdl),
    builder,
    modes,
    random,
  };

  const file = `trials-${seed}.ts`;
  const lines = header(seed, modes).split('\n');
  const trials = Array.from({ length: count }, (_, index) => {
    const one = trial(setting, index % 3 === 0 ? 1 : 0);
    return { ...one, file, lastLine: lines.push(...one.lines) };
  });
  const files = {
    [`schema-${seed}.graphql`]: sdl,
    [`schema-${seed}.ts`]: emitModule(schema),
    [file]: lines.join('\n'),
  };
  return { trials, files };
}
