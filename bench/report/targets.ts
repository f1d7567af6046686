// What the project aims at. It is printed for maintainers, and is on no page.
import { type Figures, figureOf, format, type Row, ratioOf } from './figures.js';

export type Target = [figure: string, measured: number, relation: '≤' | '<' | '≥', limit: number];

/** What commit 520567a cost on the first workload, under the same compilers. */
const RELEASED = { instantiations: 343_419, instructions: 1.881e9 };

export function operationTargets(rows: Row[]): Target[] {
  const own = (figure: keyof Figures): number => figureOf(rows, 'shapeql', figure);
  const byGenql = (figure: keyof Figures): number => ratioOf(rows, 'shapeql', 'genql', figure);
  const withStrict = (figure: keyof Figures): number => ratioOf(rows, 'shapeql strict', 'shapeql', figure);
  return [
    ['Instructions of tsc 7, × commit 520567a', own('instructions') / RELEASED.instructions, '≤', 0.9],
    ['Instantiations', own('instantiations'), '≤', RELEASED.instantiations],
    ['Completion, × genql', byGenql('completionMs'), '≤', 1.7],
    ['Diagnostics, × genql', byGenql('diagnosticsMs'), '≤', 1.2],
    ['Instructions with strict, × without', withStrict('instructions'), '≤', 1.25],
    ['Instantiations with strict, × without', withStrict('instantiations'), '≤', 1.25],
    ['tsc 5.9 with strict, × without', withStrict('seconds5'), '≤', 1.25],
    ['Prints a second, × genql', byGenql('printsPerSecond'), '≥', 10],
    ['Pruned, with the client, gzip bytes', own('prunedBundleBytes'), '≤', 10_500],
    ['Compiled, with the client, gzip bytes', own('compiledBundleBytes'), '≤', 5_000],
    ['Compiled, with fetch, gzip bytes', own('compiledFetchBundleBytes'), '≤', 2_000],
  ];
}

export function applicationTargets(rows: Row[]): Target[] {
  const withMasking = (figure: keyof Figures): number => ratioOf(rows, 'shapeql masking', 'shapeql', figure);
  return [
    ['Instructions with masking, × without', withMasking('instructions'), '<', 1],
    ['Instantiations with masking, × without', withMasking('instantiations'), '<', 1],
    ['Check time of tsc 5.9 with masking, × without', withMasking('checkSeconds5'), '<', 1],
    ['Diagnostics of a fragment with masking, × without', withMasking('diagnosticsMs'), '<', 1],
    ['Diagnostics of a component with masking, × without', withMasking('componentDiagnosticsMs'), '<', 1],
  ];
}

/** Growth counts as linear up to this multiple of the input's: a larger heap alone slows a program down. */
const LINEAR_ALLOWANCE = 1.5;

/** For each script: a figure, how its row starts, and the highest ratio that the row may show. */
const GROWTH: Record<string, [figure: string, row: string, limit: number][]> = {
  read: [['Reading ten times the files', '', 10 * LINEAR_ALLOWANCE]],
  scale: [
    ['compile on ten times the files', 'Vite with `compile`', 12],
    ['extract on ten times the files', '`extract`', 12],
    ['check on ten times the files', '`check`', 12],
    ['migrate on ten times the files', '`migrate`', 12],
    ['CPU time of Vite with compile, × without', 'CPU time', 5],
    ['Memory of Vite with compile, × without', 'Peak memory', 2],
  ],
  merging: [
    ['Branching chains, depth 18 × depth 13', 'Branching chains', (18 / 13) * LINEAR_ALLOWANCE],
    ['Ten times the groups under one key', 'Groups', 10 * LINEAR_ALLOWANCE],
  ],
  stream: [
    ['Ten times the streamed items, older format', 'Older', 10 * LINEAR_ALLOWANCE],
    ['Ten times the streamed items, newer format', 'Newer', 10 * LINEAR_ALLOWANCE],
  ],
};

/** Reads a script's tables, where a ratio is written as `(9.8 ×)` at the end of its row. */
export const growthTargets = (script: string, tables: string): Target[] =>
  (GROWTH[script] ?? []).map(([figure, row, limit]) => {
    const ratio = new RegExp(`^\\| ${row}.*\\(([\\d.]+) ×\\) \\|$`, 'm').exec(tables)?.[1];
    return [figure, Number(ratio), '≤', limit];
  });

function reportTarget([figure, measured, relation, limit]: Target): string {
  const isMet = { '≤': measured <= limit, '<': measured < limit, '≥': measured >= limit }[relation];
  const status =
    Number.isNaN(measured) ? 'not measured'
    : isMet ? 'met'
    : 'MISSED';
  const decimals = limit >= 100 ? 0 : 2;
  const comparison = `${format(measured, decimals).padStart(8)}  ${relation} ${format(limit, decimals)}`;
  return `${status.padEnd(14)}${figure.padEnd(52)}${comparison}`;
}

export const reportTargets = (targets: Target[]): string => targets.map(reportTarget).join('\n');
