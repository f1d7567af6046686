// Draws the README's picture of a completion, a hover and an error, from the answers of TypeScript's language service.
import { openEditor } from '../support/language-service.js';

export const PICTURE = 'docs/editor.svg';

const HEADER = `import { $, createBuilder, dateTime } from 'shapeql';
import { createClient } from 'shapeql/client';
import { schema } from './github.generated.js';
const { query } = createBuilder(schema, { scalars: { DateTime: dateTime } });
const client = createClient({ url: '/graphql' });`;

const COMPLETION = `const me = query('Me', {
  viewer: {
    login: true,
    repositor¦
  },
});`;

const HOVER = `const me = query('Me', {
  viewer: { name: true, createdAt: true },
});
const { ¦viewer } = await client.request(me);`;

const ERROR = `const me = query('Me', {
  viewer: { logni: true },
});`;

const [PANEL_WIDTH, PANEL_HEIGHT, MARGIN, CHARACTER, LINE] = [390, 230, 12, 7.2, 18];
const POPUP_COLUMNS = 46;
const COLOURS = { text: '#d4d4d4', keyword: '#569cd6', string: '#ce9178', title: '#9da5b4', error: '#f14c4c' };

const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const colourCode = (line) =>
  escapeXml(line).replace(
    /('[^']*')|\b(?:const|await|true|null)\b/g,
    (token, quoted) => `<tspan fill="${quoted ? COLOURS.string : COLOURS.keyword}">${token}</tspan>`,
  );

/** `textLength` keeps the columns in place, whichever monospace font the reader has. */
const drawText = (x, y, text, markup = escapeXml(text)) =>
  `<text x="${x}" y="${y}" textLength="${(text.length * CHARACTER).toFixed(1)}" xml:space="preserve">${markup}</text>`;

const wrap = (text) => text.match(new RegExp(`\\S.{0,${POPUP_COLUMNS - 1}}(?= |$)|\\S+`, 'g'));

/** `mark` is the word that the popup is about, which is underlined in `colour`. */
function drawPanel({ title, code, mark, colour, popup }, index) {
  const lines = code.replace('¦', '').split('\n');
  const row = lines.findLastIndex((line) => line.includes(mark));
  const [x, y] = [MARGIN + lines[row].indexOf(mark) * CHARACTER, 52 + row * LINE];
  const width = Math.max(...popup.map((line) => line.length)) * CHARACTER + 16;
  const [left, top] = [Math.round(Math.min(x, PANEL_WIDTH - MARGIN - width)), y + 9];
  return [
    `<g transform="translate(${index * (PANEL_WIDTH + MARGIN)})">`,
    `<rect width="${PANEL_WIDTH}" height="${PANEL_HEIGHT}" rx="8" fill="#1e1e1e"/>`,
    `<text x="${MARGIN}" y="24" fill="${COLOURS.title}" font-family="sans-serif" font-size="13">${title}</text>`,
    ...lines.map((line, at) => drawText(MARGIN, 52 + at * LINE, line, colourCode(line))),
    `<path d="M${x.toFixed(1)} ${y + 4}h${(mark.length * CHARACTER).toFixed(1)}" stroke="${colour}" stroke-width="2"/>`,
    `<rect x="${left}" y="${top}" width="${width.toFixed(1)}" height="${popup.length * LINE + 10}" rx="4" fill="#2d2d30" stroke="#555"/>`,
    ...popup.map((line, at) => drawText(left + 8, top + LINE * (at + 1), line)),
    '</g>',
  ];
}

export function drawPicture() {
  const editor = openEditor(HEADER);
  const completions = editor.completions(COMPLETION).map(({ name }) => name);
  const [error] = editor.errors(ERROR);
  const panels = [
    {
      title: 'Completion comes from the schema',
      code: COMPLETION,
      mark: 'repositor',
      colour: COLOURS.text,
      // An editor filters the list by what has been typed.
      popup: completions.filter((name) => name.startsWith('repositor')).sort(),
    },
    {
      title: 'The result has the exact type',
      code: HOVER,
      mark: 'viewer',
      colour: COLOURS.keyword,
      popup: editor.hover(HOVER).lines,
    },
    { title: 'tsc checks the query', code: ERROR, mark: error.on, colour: COLOURS.error, popup: wrap(error.message) },
  ];
  const size = `width="${panels.length * (PANEL_WIDTH + MARGIN) - MARGIN}" height="${PANEL_HEIGHT}"`;
  const font = `font-family="ui-monospace, Menlo, Consolas, monospace" font-size="12" fill="${COLOURS.text}"`;
  return [`<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}>`, ...panels.flatMap(drawPanel), '</svg>\n'].join(
    '\n',
  );
}
