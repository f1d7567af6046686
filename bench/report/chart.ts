import { type Figures, format, type Row } from './figures.js';
import { bundleRows } from './tables.js';

interface Panel {
  readonly title: string;
  readonly rows: Row[];
  readonly figure: keyof Figures;
  readonly decimals: number;
}

function panelsOf(allOperations: Row[], application: Row[]): Panel[] {
  const operations = allOperations.filter(({ name }) => name !== 'shapeql strict');
  const bundles = bundleRows(operations).filter(({ name }) => !name.includes('whole'));
  return [
    { title: 'Bundle of one query, gzip bytes', rows: bundles, figure: 'bundleBytes', decimals: 0 },
    { title: '120 operations: tsc 5.9, seconds', rows: operations, figure: 'seconds5', decimals: 2 },
    { title: '120 operations: tsc 7, seconds', rows: operations, figure: 'seconds7', decimals: 2 },
    { title: '120 operations: completion, milliseconds', rows: operations, figure: 'completionMs', decimals: 0 },
    { title: '200 fragments: tsc 5.9, seconds', rows: application, figure: 'seconds5', decimals: 2 },
    { title: '200 fragments: diagnostics, milliseconds', rows: application, figure: 'diagnosticsMs', decimals: 0 },
  ];
}

const PANEL_WIDTH = 450;
const LABEL_WIDTH = 195;
const BAR_WIDTH = 180;
const ROW_HEIGHT = 22;
const MARGIN = 20;

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  rect { fill: #afb8c1 }
  .title, .own text { font-weight: 600 }
  .own rect { fill: #d6249f }
  .paper { fill: #fff }
  @media (prefers-color-scheme: dark) { text { fill: #e6edf3 } rect { fill: #57606a } .paper { fill: #0d1117 } }
`;

const barsOf = ({ rows, figure }: Panel): { name: string; size: number }[] =>
  rows
    .flatMap(({ name, [figure]: size }) => (size === undefined ? [] : [{ name, size }]))
    .sort((first, second) => first.size - second.size);

const heightOf = (panel: Panel): number => 48 + barsOf(panel).length * ROW_HEIGHT;

function drawPanel(panel: Panel): string[] {
  const { title, decimals } = panel;
  const bars = barsOf(panel);
  // One far larger figure would flatten the rest, so its bar is drawn broken.
  const [second = 0, largest = 0] = bars.slice(-2).map(({ size }) => size);
  const scale = largest > 3 * second ? second * 1.25 : Math.max(largest, second);
  return [
    `<text class="title" y="14">${title}</text>`,
    ...bars.map(({ name, size }, index) => {
      const width = Math.max(1, Math.round(Math.min(size / scale, 1) * BAR_WIDTH));
      return [
        `<g transform="translate(${LABEL_WIDTH} ${28 + index * ROW_HEIGHT})"${name.startsWith('shapeql') ? ' class="own"' : ''}>`,
        `<text x="-8" y="12" text-anchor="end">${name}</text>`,
        `<rect width="${width}" height="15" rx="2"/>`,
        size > scale ? `<path class="paper" d="M${width - 22} 16l6 -17h6l-6 17z"/>` : '',
        `<text x="${width + 6}" y="12">${format(size, decimals)}</text></g>`,
      ].join('');
    }),
  ];
}

/** Bar charts of the main figures, two to a row. Shorter is better in each. */
export function drawChart(operations: Row[], application: Row[]): string {
  const all = panelsOf(operations, application);
  const panels: string[] = [];
  const width = 2 * PANEL_WIDTH + MARGIN;
  let height = MARGIN;
  for (let first = 0; first < all.length; first += 2) {
    const pair = all.slice(first, first + 2);
    for (const [column, panel] of pair.entries()) {
      panels.push(`<g transform="translate(${MARGIN + column * PANEL_WIDTH} ${height})">`, ...drawPanel(panel), '</g>');
    }
    height += Math.max(...pair.map(heightOf));
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    '<title>shapeql beside other typed GraphQL clients. Shorter is better.</title>',
    `<style>${STYLE}</style>`,
    '<rect class="paper" width="100%" height="100%" rx="6"/>',
    ...panels,
    '</svg>\n',
  ].join('\n');
}
