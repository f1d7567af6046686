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

/** Reads the last row of the editor's first table, which is the largest file under TypeScript 5.9. */
function readLargestEdit(editor: string): { file: string; cellOf(library: string): string } {
  const [first = ''] = editor.split('\n\n');
  const rows = first.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  const [head = [], last = []] = [rows[0], rows.at(-1)];
  return { file: last[1] ?? '', cellOf: (library) => last[head.indexOf(library)]?.split(' ')[0] ?? '–' };
}

/** The README's table of figures. */
export function headline(operations: Row[], application: Row[], editor: string): string {
  const peers = ['graphql-codegen', 'gql.tada', 'gql.tada turbo', 'genql'];
  const cells = (rows: Row[], own: string, figure: keyof Figures, decimals: number): string[] =>
    [own, ...peers].map((name) => format(figureOf(rows, name, figure), decimals));
  const { file, cellOf } = readLargestEdit(editor);
  const figures = table(
    ['Less is better', 'shapeql', ...peers],
    [
      [`An edit to an ${file.toLowerCase()} fragments, ms`, ...['shapeql masking, lazy', ...peers].map(cellOf)],
      ['tsc on 120 operations, s', ...cells(operations, 'shapeql', 'seconds5', 1)],
      ['tsc on 200 fragments, s', ...cells(application, 'shapeql masking', 'seconds5', 1)],
      ['One query in a bundle, gzip bytes', ...cells(bundleRows(operations), 'shapeql compiled', 'bundleBytes', 0)],
    ],
  );
  const method = '[Performance](docs/internals/performance.md) has the method and the other figures.';
  return `${figures}\n\nThese are on GitHub's schema with TypeScript 5.9. shapeql's edit is with lazy fragments, and its bundle is compiled.\n${method}`;
}
