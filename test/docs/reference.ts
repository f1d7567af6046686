// Writes the pages of docs/reference/exports from the JSDoc of the exports, so that each is described in one place.
import { format, resolveConfig } from 'prettier';

export const REFERENCE = 'docs/reference/exports';

const INTRODUCTION =
  'This page is made from the JSDoc that your editor shows. To change it, edit that and run `npm run docs`.';

const GROUPS = { function: 'Functions', value: 'Values', class: 'Classes', type: 'Types' };

function writeExport({ name, description, throws, examples }) {
  return [
    `### \`${name}\``,
    description,
    ...throws.map((text) => `Throws: ${text.replace(/^\{(\w+)\}/, '`$1`.')}`),
    ...examples.map((code) => `\`\`\`tsx\n${code}\n\`\`\``),
  ];
}

function writePage(entry, exports) {
  const own = exports.filter((each) => each.entry === entry).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const builder = entry === 'shapeql' ? exports.filter((each) => each.entry === 'builder') : [];
  const internal = own.filter(({ isInternal }) => isInternal).map(({ name }) => `\`${name}\``);
  const section = (heading, items) => (items.length > 0 ? [`## ${heading}`, ...items] : []);
  const ofKind = (kind) => own.filter((each) => each.kind === kind && !each.isInternal);
  return [
    `# \`${entry}\``,
    INTRODUCTION,
    ...section("A builder's functions", builder.flatMap(writeExport)),
    ...Object.entries(GROUPS).flatMap(([kind, heading]) => section(heading, ofKind(kind).flatMap(writeExport))),
    ...section(
      'For declaration files',
      internal.length > 0 ?
        [`These are exported only so that tsc can name them in your declaration files: ${internal.join(', ')}.`]
      : [],
    ),
  ].join('\n\n');
}

/** Gives the text of each page, by its path. */
export async function writeReference(exports) {
  const pages = {};
  for (const entry of new Set(exports.map((each) => each.entry))) {
    if (entry === 'builder') continue;
    const filepath = `${REFERENCE}/${entry.split('/').at(-1)}.md`;
    pages[filepath] = await format(writePage(entry, exports), { ...(await resolveConfig(filepath)), filepath });
  }
  return pages;
}
