import { type Figures, figureOf, format, type Row, ratioOf } from './figures.js';

/** A Markdown table whose first column names the rows. */
export const table = (head: string[], rows: string[][]): string =>
  [head, head.map((_, column) => (column ? '--:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

type Column = [title: string, cell: (row: Row) => string];

const plain = (title: string, figure: keyof Figures, decimals = 0): Column => [
  title,
  (row) => format(row[figure], decimals),
];

const tableOf = (rows: Row[], columns: Column[]): string =>
  table(
    ['Library', ...columns.map(([title]) => title)],
    rows.map((row) => [row.name, ...columns.map(([, cell]) => cell(row))]),
  );

function compilerColumns(rows: Row[]): Column[] {
  const timed = (title: string, figure: keyof Figures): Column => [
    title,
    (row) => `${format(row[figure], 2)} (${format(ratioOf(rows, row.name, 'graphql-codegen', figure), 2)} ×)`,
  ];
  return [
    timed('tsc 5.9, s', 'seconds5'),
    timed('tsc 7, s', 'seconds7'),
    plain('Instantiations', 'instantiations'),
    plain('Peak memory, MB', 'peakMegabytes'),
  ];
}

/** A sentence on what an option of the builder does to the work of tsc 7, if that was counted. */
function instructionsWith(rows: Row[], option: string): string {
  const [without, within] = ['shapeql', `shapeql ${option}`].map((name) => figureOf(rows, name, 'instructions') / 1e9);
  if (!without || !within) return '';
  const withOption = `${format(within, 2)} billion (${format(within / without, 2)} ×) with \`${option}\``;
  return `For shapeql, tsc 7 runs ${format(without, 2)} billion instructions, and ${withOption}.`;
}

export function operationsSection(rows: Row[]): string {
  const editorColumns = [plain('Completion, ms', 'completionMs'), plain('Diagnostics, ms', 'diagnosticsMs')];
  const growth = figureOf(rows, 'shapeql', 'checkSecondsTenfold') / figureOf(rows, 'shapeql', 'checkSeconds5');
  return [
    tableOf(rows, [...compilerColumns(rows), ...editorColumns]),
    '',
    instructionsWith(rows, 'strict'),
    `Ten times the operations take tsc 5.9 ${format(growth, 1)} × as long to check.`,
  ].join('\n');
}

export const applicationSection = (rows: Row[]): string =>
  [
    tableOf(rows, compilerColumns(rows)),
    instructionsWith(rows, 'masking'),
    tableOf(rows, [
      plain('Fragment: completion, ms', 'completionMs'),
      plain('Fragment: diagnostics, ms', 'diagnosticsMs'),
      plain('Component: completion, ms', 'componentCompletionMs'),
      plain('Component: diagnostics, ms', 'componentDiagnosticsMs'),
    ]),
  ].join('\n\n');

/** Each way to bundle the sample, as a row of its own. */
export const bundleRows = (rows: Row[]): Row[] =>
  rows
    .flatMap((row) =>
      row.name === 'shapeql' ?
        [
          { ...row, name: 'shapeql compiled', bundleBytes: row.compiledFetchBundleBytes },
          { ...row, name: 'shapeql compiled + client', bundleBytes: row.compiledBundleBytes },
          { ...row, name: 'shapeql pruned + client', bundleBytes: row.prunedBundleBytes },
          { ...row, name: 'shapeql whole + client' },
        ]
      : [row],
    )
    .filter((row) => row.bundleBytes);

export const runTimeSection = (rows: Row[]): string =>
  [
    tableOf(bundleRows(rows), [plain('Bundle, gzip bytes', 'bundleBytes')]),
    tableOf(
      rows.filter((row) => row.firstPrintMs),
      [plain('Prints a second', 'printsPerSecond'), plain('Import and first print, ms', 'firstPrintMs', 1)],
    ),
  ].join('\n\n');

/** The versions of the peers, each named once. */
export const peersSection = (rows: Row[]): string =>
  `The peers are ${new Intl.ListFormat('en-GB').format(
    rows
      .filter(({ name }) => !name.startsWith('shapeql') && !name.includes(' '))
      .map((row) => `${row.name} ${row.version}`),
  )}.`;

/** The README's paragraph of figures. */
export function headline(operations: Row[], application: Row[]): string {
  const bytes = (name: string, figure: keyof Figures): string => format(figureOf(operations, name, figure));
  const plainBy = (peer: string, figure: keyof Figures = 'seconds5'): string =>
    `${format(ratioOf(operations, 'shapeql', peer, figure), 2)} ×`;
  const maskedBy = (peer: string): string =>
    `${format(ratioOf(application, 'shapeql masking', peer, 'seconds5'), 2)} ×`;
  return [
    `One query compiles to ${bytes('shapeql', 'compiledFetchBundleBytes')} gzip bytes with a call of \`fetch\``,
    `(gql.tada: ${bytes('gql.tada', 'bundleBytes')}), and to ${bytes('shapeql', 'compiledBundleBytes')} with the client.\nOn 120 operations against GitHub's schema, tsc 5.9 takes`,
    `${plainBy('genql')} genql's time and ${plainBy('graphql-codegen')} graphql-codegen's, and a\ncompletion takes`,
    `${plainBy('genql', 'completionMs')} genql's. On 200 masked fragments, tsc takes ${maskedBy('gql.tada')} gql.tada's time,`,
    `or ${maskedBy('gql.tada turbo')} if that has\nits cache of types. [Performance](docs/performance.md) has every figure and the method.`,
  ].join(' ');
}
