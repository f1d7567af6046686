import { type Figures, format, type Results, type Row, rowNamed } from './figures.js';

const table = (head: string[], rows: string[][]): string =>
  [head, head.map((_, column) => (column ? '--:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

const ratio = (value: number | undefined, base: number | undefined): number => Number(value) / Number(base);

function compilerTable(results: Results): string {
  const base = rowNamed(results, 'graphql-codegen');
  const timed = (row: Row, figure: keyof Figures): string =>
    `${format(row[figure], 2)} (${format(ratio(row[figure], base?.[figure]), 2)} ×)`;
  return table(
    ['Library', 'tsc 5.9, s', 'tsc 7, s', 'Instantiations', 'Peak memory, MB', 'Completion, ms', 'Diagnostics, ms'],
    results.rows.map((row) => [
      `${row.name} ${row.version}`,
      timed(row, 'seconds5'),
      timed(row, 'seconds7'),
      ...[row.instantiations, row.peakMegabytes, row.completionMs, row.diagnosticsMs].map((value) => format(value)),
    ]),
  );
}

const runtimeTable = ({ rows }: Results): string =>
  table(
    ['Library', 'Bundle, gzip bytes', 'Prints a second', 'Import and first print, ms'],
    rows
      .filter((row) => row.bundleBytes)
      .map((row) => [
        row.name,
        row.prunedBundleBytes ?
          `${format(row.prunedBundleBytes)} pruned, ${format(row.bundleBytes)} whole`
        : format(row.bundleBytes),
        format(row.printsPerSecond),
        format(row.firstPrintMs, 1),
      ]),
  );

function targetTable(results: Results): string {
  const own = rowNamed(results, 'shapeql');
  const against = (peer: string, figure: keyof Figures): number =>
    ratio(own?.[figure], rowNamed(results, peer)?.[figure]);
  const targets: [figure: string, measured: number, relation: '≤' | '<' | '≥', limit: number][] = [
    ['tsc 5.9 total time, × genql', against('genql', 'seconds5'), '≤', 0.9],
    ['tsc 7 total time, × graphql-codegen', against('graphql-codegen', 'seconds7'), '≤', 1],
    ['Instantiations', Number(own?.instantiations), '≤', 250_000],
    ['tsc 5.9 peak memory, × genql', against('genql', 'peakMegabytes'), '<', 1],
    ['Check time of 1,200 operations, × that of 120', ratio(own?.checkSecondsTenfold, own?.checkSeconds5), '≤', 10],
    ['Completion, × genql', against('genql', 'completionMs'), '<', 1],
    ['Diagnostics, × genql', against('genql', 'diagnosticsMs'), '<', 1],
    ['Prints a second, × genql', against('genql', 'printsPerSecond'), '≥', 15],
    ['Pruned bundle, gzip bytes', Number(own?.prunedBundleBytes), '≤', 8000],
    ['Whole bundle, × Zeus', against('Zeus', 'bundleBytes'), '<', 1],
    ['Import and first print, × Zeus', against('Zeus', 'firstPrintMs'), '<', 1],
  ];
  return table(
    ['Figure', 'shapeql', 'Target', 'Met'],
    targets.map(([figure, measured, relation, limit]) => {
      const met = { '≤': measured <= limit, '<': measured < limit, '≥': measured >= limit }[relation];
      const verdict = Number.isNaN(measured) ? '–' : (met && 'yes') || 'no';
      // A figure that is close to its limit must not be rounded onto it.
      const decimals =
        limit >= 100 ? 0
        : Math.abs(measured - limit) < 0.005 ? 3
        : 2;
      return [figure, format(measured, decimals), `${relation} ${limit.toLocaleString('en-US')}`, verdict];
    }),
  );
}

/** The results as sections of a Markdown page. */
export const writeTables = (results: Results): string =>
  [
    `Measured on ${results.machine}. Times are medians of ${results.rounds} interleaved rounds.`,
    '### Type checking and the editor',
    'The figure in brackets is the ratio to graphql-codegen.',
    compilerTable(results),
    '### Run time',
    runtimeTable(results),
    '### Targets',
    targetTable(results),
  ].join('\n\n');
