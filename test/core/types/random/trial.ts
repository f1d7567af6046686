// One random operation put to the printer and to a server, and the code that puts it to tsc.
import assert from 'node:assert/strict';
import { buildSchema, parse } from 'graphql';
import { emitModule } from '../../../../src/tools/schema/emit/module.js';
import { emitRuntimeMap } from '../../../../src/tools/schema/emit/runtime-map.js';
import { createHierarchy } from '../../../../src/tools/schema/emit/schema-facts.js';
import { $, bigInt, createBuilder, dateTime, decode, encode, SelectionError, withArgs } from '../../../../src/index.js';
import { FORMAT } from '../../../../src/core/schema/runtime-map.js';
import { createRandom } from './random.js';
import { findViolations, isAmbiguous } from './validation.js';
import { assertSameExecution, buildSchemas17, lowerReference, validateReference } from './fragment-arguments.js';
import { randomOperation } from './operation.js';
import { promisedType } from './promised-type.js';
import { randomSchema } from './schema.js';
import { randomData, randomVariables } from './server.js';
import { REFERENCE_DIRECTIVES } from './written.js';

const header = (seed, modes) => `import { $, bigInt, createBuilder, dateTime, withArgs } from 'shapeql';
import type { ${modes.masking ? 'FragmentOf, ' : ''}ResultOf, VariablesOf, WholeResultOf, WireResultOf } from 'shapeql';
import { schema } from './schema-${seed}.js';
const { query, fragment, fields } = createBuilder(schema, { scalars: { Stamp: dateTime, Count: bigInt }, ...${JSON.stringify(modes)} as const });
declare function on(flag: number): boolean;
// A response has no key that its type lacks, but for ${modes.masking ? 'those that masks hide' : 'a __typename that the printer added'}.
type Data<Result> =
  Result extends (infer Item)[] ? Data<Item>[]
  : Result extends Date ? Date
  : Result extends object ? { [Key in keyof Result as Exclude<Key, ' $fragmentRefs'>]: Data<Result[Key]> } & ${modes.masking ? 'Record<string, unknown>' : '{ __typename?: string }'}
  : Result;`;

/**
 * The violations that are left to tsc. The runtime map has no enum values or directive locations, and an object that
 * selects nothing is printed with `__typename`.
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
function findRefusal(builder, code) {
  try {
    build(builder, code, () => true);
  } catch (error) {
    if (error instanceof SelectionError) return error.message;
    throw error;
  }
}

/** What the printer must do, or `undefined` where it may do either. */
function expectOfPrinter({ schema, modes }, reference, { conflicts, others }) {
  if (others.length > 0) return others.every((message) => UNSEEN_BY_PRINTER.test(message)) ? undefined : 'refuse';
  if (conflicts.length === 0) return 'accept';
  return modes.strict || isAmbiguous(schema, reference) ? 'refuse' : undefined;
}

/** Executes with all flags on, all off and some on. It gives the lines that check the responses against the types. */
function writeResponseLines({ schema, builder, random }, code, violations) {
  const whole = parse(String(build(builder, code, () => true)));
  return [1, 0, 0.5, 0.5].flatMap((odds, round) => {
    const operation = build(builder, code, () => random.chance(odds));
    const printed = parse(String(operation));
    const { conflicts, others } = findViolations(schema, printed);
    assert.deepEqual([...others, ...(violations.conflicts.length ? [] : conflicts)], []);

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
function tryPrinter(setting, { graphql, code, reference, violations, asWritten, compiles }) {
  const refusal = findRefusal(setting.builder, code);
  const expected = expectOfPrinter(setting, reference, violations);
  if (expected === 'accept') assert.equal(refusal, undefined);
  if (expected === 'refuse') assert.ok(refusal, 'The printer accepts it.');
  if (refusal) return [];
  if (violations.others.length + violations.conflicts.length + asWritten.conflicts.length === 0) {
    const variables = randomVariables(setting.schema, reference, setting.random);
    assertSameExecution(setting.schemas17, graphql, String(build(setting.builder, code, () => true)), variables);
  }
  if (!compiles) return [];
  const promised = promisedType(setting.schema, parse(lowerReference(graphql, true)), setting.modes);
  return [
    ...writeResponseLines(setting, code, violations),
    `const promised: ${promised} = {} as ResultOf<typeof operation>;`,
  ];
}

/**
 * Whether tsc must accept an operation, or `undefined` where it may do either. It does not put in the values of fragment
 * arguments, so whether fields with those merge is for the printer to say.
 */
function expectOfCompiler({ strict }, violations, asWritten, hasArgs) {
  if (violations.others.length > 0) return false;
  if (!strict || violations.conflicts.length + asWritten.conflicts.length === 0) return true;
  return hasArgs ? undefined : false;
}

function trial(setting, mistakes) {
  const { schema, referenceSchema, modes, random } = setting;
  const { graphql, code } = randomOperation(schema, random, mistakes);
  const reference = parse(lowerReference(graphql));
  const violations = findViolations(referenceSchema, reference);
  const hasArgs = code.includes('args:');
  const asWritten = hasArgs ? validateReference(setting.schemas17, graphql) : violations;
  if (hasArgs) violations.others = asWritten.others;
  const compiles = expectOfCompiler(modes, violations, asWritten, hasArgs);
  const uses = [];
  const failures = [];
  try {
    uses.push(...tryPrinter(setting, { graphql, code, reference, violations, asWritten, compiles }));
  } catch (error) {
    failures.push(error.stack);
  }
  return { modes, violations, compiles, failures, isSent: uses.length > 0, lines: [`{ ${code}`, ...uses, '}'] };
}

/** Some trials on the schema of a seed, with a builder in some modes. Each knows its lines in the file for tsc. */
export function createTrials(seed, modes, count) {
  const random = createRandom(seed);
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
    referenceSchema: buildSchema(sdl + REFERENCE_DIRECTIVES),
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
