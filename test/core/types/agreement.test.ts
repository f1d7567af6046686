// Random operations on random schemas, on which tsc, the printer and graphql-js must agree. To try more, or tsc 5.9:
//
//     SEED=100 SCHEMAS=50 TSC=typescript npx vitest run test/core/types/agreement
import { beforeAll, expect, test } from 'vitest';
import { compile } from './random/compile.js';
import { createTrials } from './random/trial.js';

/** Each schema takes the next of these. */
const MODES = [
  { strict: true },
  {},
  { strict: true, typename: true },
  { masking: true },
  { strict: true, typename: true, masking: true },
];
const FIRST_SEED = Number(process.env.SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.SCHEMAS ?? MODES.length) }, (_, index) => FIRST_SEED + index);
const OPERATIONS = 40;
const FOLDER = '.scratch/agreement';

let trials = [];
let errors = [];

beforeAll(() => {
  const bySchema = SEEDS.map((seed) => createTrials(seed, MODES[seed % MODES.length], OPERATIONS));
  const files = Object.assign({}, ...bySchema.map((one) => one.files));
  trials = bySchema.flatMap((one) => one.trials);
  errors = compile(FOLDER, files, process.env.TSC ?? 'typescript-7');
}, 600_000);

const firstLine = ({ lastLine, lines }) => lastLine - lines.length + 1;

const errorsIn = (trial) =>
  errors.filter(({ file, line }) => file === trial.file && line >= firstLine(trial) && line <= trial.lastLine);

/** The errors on the line that builds a trial's operation. */
const errorsOnDefinition = (trial) => errorsIn(trial).filter(({ line }) => line === firstLine(trial));

/** The errors on the lines of a trial that start in some way. */
const errorsOn = (trial, start) =>
  errorsIn(trial).filter(({ line }) => start.test(trial.lines[line - firstLine(trial)]));

/** Fails with the shortest trial of which `listFailures` has something to say. */
function expectNo(listFailures) {
  const failed = trials.filter((trial) => listFailures(trial).length > 0);
  const [shortest] = failed.sort((first, second) => first.lines[0].length - second.lines[0].length);
  if (!shortest) return;
  const [failure] = listFailures(shortest);
  expect.fail(
    [
      `${failed.length} of ${trials.length} trials fail. The shortest is at ${FOLDER}/${shortest.file}:${firstLine(shortest)}`,
      `${JSON.stringify(shortest.modes)} ${shortest.lines[0]}`,
      `graphql-js: ${[...shortest.violations.others, ...shortest.violations.conflicts][0] ?? 'valid'}`,
      failure.message ?? failure,
    ].join('\n'),
  );
}

test('tsc accepts what graphql-js accepts, and without strict also fields that do not merge', () => {
  expectNo((trial) => (trial.compiles ? errorsOnDefinition(trial) : []));
});

test('tsc refuses what graphql-js refuses', () => {
  expectNo((trial) => (trial.compiles !== false || errorsOnDefinition(trial).length > 0 ? [] : ['It compiles.']));
});

test('the printer gives the same outcomes, and valid text that executes as the reference document does, and its codecs convert each response', () => {
  expectNo((trial) => trial.failures);
});

test('the types are sound: each response and set of variables fits', () => {
  expectNo((trial) => errorsOn(trial, /^const (data|wire|variables)/));
});

test('the types are tight: a key that is in every response is required, and the data at a spread fits its fragment', () => {
  expectNo((trial) => errorsOn(trial, /^const promised/));
});

test('there is no error outside the trials', () => {
  const inside = new Set(trials.flatMap(errorsIn));
  expect(errors.filter((error) => !inside.has(error))).toEqual([]);
});

test('the trials are of every kind', () => {
  const onlyConflicts = ({ violations }) => violations.conflicts.length > 0 && violations.others.length === 0;
  const counts = {
    valid: trials.filter(({ violations }) => violations.conflicts.length + violations.others.length === 0).length,
    'refused for a conflict alone': trials.filter((trial) => onlyConflicts(trial) && trial.compiles === false).length,
    'refused for another violation': trials.filter(({ violations }) => violations.others.length > 0).length,
    'sent with a conflict': trials.filter((trial) => onlyConflicts(trial) && trial.isSent).length,
    'sent with a lazy fragment': trials.filter(({ isSent, lines }) => isSent && lines[0].includes('fields(')).length,
    'sent with values for a fragment': trials.filter(({ isSent, lines }) => isSent && lines[0].includes('withArgs('))
      .length,
  };
  if (process.env.SCHEMAS) console.log(`${trials.length} operations:`, counts);
  expect(counts.valid).toBeGreaterThan(trials.length / 3);
  expect(counts['refused for a conflict alone']).toBeGreaterThan(trials.length / 20);
  expect(counts['refused for another violation']).toBeGreaterThan(trials.length / 10);
  expect(counts['sent with a lazy fragment']).toBeGreaterThan(trials.length / 10);
  expect(counts['sent with values for a fragment']).toBeGreaterThan(trials.length / 20);
  expect(counts['sent with a conflict']).toBeGreaterThan(0);
});
