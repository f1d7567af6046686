// Random operations on random schemas, on which tsc, the printer and graphql-js must agree. To try more, or tsc 5.9:
//
//     SEED=100 SCHEMAS=50 TSC=typescript npx vitest run test/core/types/agreement
import { beforeAll, expect, test } from 'vitest';
import { compile } from './random/compile.js';
import { trialsOf } from './random/trial.js';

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
  const bySchema = SEEDS.map((seed) => trialsOf(seed, MODES[seed % MODES.length], OPERATIONS));
  const files = Object.assign({}, ...bySchema.map((one) => one.files));
  trials = bySchema.flatMap((one) => one.trials);
  errors = compile(FOLDER, files, process.env.TSC ?? 'typescript-7');
}, 600_000);

const firstLine = ({ lastLine, lines }) => lastLine - lines.length + 1;

const errorsIn = (trial) =>
  errors.filter(({ file, line }) => file === trial.file && line >= firstLine(trial) && line <= trial.lastLine);

/** The errors on the line that builds a trial's operation. */
const verdictOn = (trial) => errorsIn(trial).filter(({ line }) => line === firstLine(trial));

/** The errors on the lines of a trial that start in some way. */
const errorsOn = (trial, start) =>
  errorsIn(trial).filter(({ line }) => start.test(trial.lines[line - firstLine(trial)]));

/** Fails with the shortest trial of which `complaintsOf` has something to say. */
function expectNo(complaintsOf) {
  const failed = trials.filter((trial) => complaintsOf(trial).length > 0);
  const [shortest] = failed.sort((first, second) => first.lines[0].length - second.lines[0].length);
  if (!shortest) return;
  const [complaint] = complaintsOf(shortest);
  expect.fail(
    [
      `${failed.length} of ${trials.length} trials fail. The shortest is at ${FOLDER}/${shortest.file}:${firstLine(shortest)}`,
      `${JSON.stringify(shortest.modes)} ${shortest.lines[0]}`,
      `graphql-js: ${[...shortest.faults.others, ...shortest.faults.clashes][0] ?? 'valid'}`,
      complaint.message ?? complaint,
    ].join('\n'),
  );
}

test('tsc accepts what graphql-js accepts, and without strict also fields that do not merge', () => {
  expectNo((trial) => (trial.compiles ? verdictOn(trial) : []));
});

test('tsc refuses what graphql-js refuses', () => {
  expectNo((trial) => (trial.compiles !== false || verdictOn(trial).length > 0 ? [] : ['It compiles.']));
});

test('the printer gives the same verdicts, and valid text that executes as the twin does, and its codecs convert each answer', () => {
  expectNo((trial) => trial.complaints);
});

test('the types are sound: each answer and set of variables fits', () => {
  expectNo((trial) => errorsOn(trial, /^const (data|wire|variables)/));
});

test('the types are tight: a key that is in every answer is required, and the data at a spread fits its fragment', () => {
  expectNo((trial) => errorsOn(trial, /^const promised/));
});

test('there is no error outside the trials', () => {
  const inside = new Set(trials.flatMap(errorsIn));
  expect(errors.filter((error) => !inside.has(error))).toEqual([]);
});

test('the trials are of every kind', () => {
  const onlyClashes = ({ faults }) => faults.clashes.length > 0 && faults.others.length === 0;
  const counts = {
    valid: trials.filter(({ faults }) => faults.clashes.length + faults.others.length === 0).length,
    'refused for a clash alone': trials.filter((trial) => onlyClashes(trial) && trial.compiles === false).length,
    'refused for another fault': trials.filter(({ faults }) => faults.others.length > 0).length,
    'sent with a clash': trials.filter((trial) => onlyClashes(trial) && trial.isSent).length,
    'sent with a lazy fragment': trials.filter(({ isSent, lines }) => isSent && lines[0].includes('fields(')).length,
    'sent with values for a fragment': trials.filter(({ isSent, lines }) => isSent && lines[0].includes('withArgs('))
      .length,
  };
  if (process.env.SCHEMAS) console.log(`${trials.length} operations:`, counts);
  expect(counts.valid).toBeGreaterThan(trials.length / 3);
  expect(counts['refused for a clash alone']).toBeGreaterThan(trials.length / 20);
  expect(counts['refused for another fault']).toBeGreaterThan(trials.length / 10);
  expect(counts['sent with a lazy fragment']).toBeGreaterThan(trials.length / 10);
  expect(counts['sent with values for a fragment']).toBeGreaterThan(trials.length / 20);
  expect(counts['sent with a clash']).toBeGreaterThan(0);
});
