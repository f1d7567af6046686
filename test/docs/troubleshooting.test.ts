// A reader finds an error in the troubleshooting page by its text, so the page must change when a message does.
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** The page writes `…` for one or more parts that vary. */
const joinGaps = (text) => text.replace(/…( …)+/g, '…');

/** Each string and template of a file, in its types too, with `…` for each substitution. Comments do not count. */
function listStrings(file) {
  const strings = [];
  function visit(node) {
    if (ts.isStringLiteralLike(node)) strings.push(node.text);
    if (ts.isTemplateExpression(node) || ts.isTemplateLiteralTypeNode(node)) {
      strings.push([node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('…'));
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return strings;
}

/** The first cell of each row, in the tables whose first column is "Message". */
const listMessages = (page) =>
  page
    .split('\n\n')
    .filter((block) => block.startsWith('| Message '))
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) => row.split('|')[1].trim().replaceAll('`', ''));

test('each message in the troubleshooting page is in the source', () => {
  const strings = globSync('src/**/*.ts').flatMap(listStrings).map(joinGaps);
  const messages = listMessages(readFileSync('docs/reference/troubleshooting.md', 'utf8'));
  expect(messages.length).toBeGreaterThan(50);
  expect(messages.filter((message) => !strings.some((text) => text.includes(message)))).toEqual([]);
});
