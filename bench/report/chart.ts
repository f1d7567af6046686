import { format, type Results, type Row } from './figures.js';

interface Panel {
  readonly title: string;
  readonly decimals: number;
  value(row: Row): number | undefined;
}

const PANELS: Panel[] = [
  { title: 'Checking 120 operations with tsc 5.9, seconds', decimals: 2, value: (row) => row.seconds5 },
  { title: 'Checking 120 operations with tsc 7, seconds', decimals: 2, value: (row) => row.seconds7 },
  { title: 'Completion after an edit, milliseconds', decimals: 0, value: (row) => row.completionMs },
  {
    title: 'Bundle of one query (shapeql pruned), gzip bytes',
    decimals: 0,
    value: (row) => row.prunedBundleBytes ?? row.bundleBytes,
  },
];

const PANEL_WIDTH = 420;
const LABEL_WIDTH = 150;
const BAR_WIDTH = 195;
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

function drawPanel({ title, decimals, value }: Panel, rows: Row[]): string[] {
  const bars = rows
    .flatMap((row) => (value(row) === undefined ? [] : [{ name: row.name, size: value(row) as number }]))
    .sort((first, second) => first.size - second.size);
  // One far larger figure would flatten the rest, so its bar is drawn broken.
  const [second = 0, largest = 0] = bars.slice(-2).map(({ size }) => size);
  const scale = largest > 3 * second ? second * 1.25 : Math.max(largest, second);
  return [
    `<text class="title" y="14">${title}</text>`,
    ...bars.map(({ name, size }, index) => {
      const width = Math.max(1, Math.round(Math.min(size / scale, 1) * BAR_WIDTH));
      return [
        `<g transform="translate(${LABEL_WIDTH} ${28 + index * ROW_HEIGHT})"${name === 'shapeql' ? ' class="own"' : ''}>`,
        `<text x="-8" y="12" text-anchor="end">${name}</text>`,
        `<rect width="${width}" height="15" rx="2"/>`,
        size > scale ? `<path class="paper" d="M${width - 22} 16l6 -17h6l-6 17z"/>` : '',
        `<text x="${width + 6}" y="12">${format(size, decimals)}</text></g>`,
      ].join('');
    }),
  ];
}

/** Bar charts of the main figures, two to a row. Shorter is better in each. */
export function drawChart({ rows }: Results): string {
  const panelHeight = 44 + rows.length * ROW_HEIGHT;
  const [width, height] = [2 * PANEL_WIDTH + MARGIN, 2 * panelHeight + MARGIN];
  const panels = PANELS.flatMap((panel, index) => [
    `<g transform="translate(${MARGIN + (index % 2) * PANEL_WIDTH} ${MARGIN + Math.floor(index / 2) * panelHeight})">`,
    ...drawPanel(panel, rows),
    '</g>',
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    '<title>shapeql beside other typed GraphQL clients. Shorter is better.</title>',
    `<style>${STYLE}</style>`,
    '<rect class="paper" width="100%" height="100%" rx="6"/>',
    ...panels,
    '</svg>\n',
  ].join('\n');
}
