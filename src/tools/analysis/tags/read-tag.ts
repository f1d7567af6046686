import type { Node, StringLiteral, TemplateLiteral } from '@babel/types';
import type { DefinitionNode } from 'graphql';
import { fail, GeneratorError } from '../../shared/errors.js';
import { formatLocation, formatPath, locate } from '../../shared/locations.js';
import { getRange } from '../syntax/nodes.js';
import { isText, type Tag } from './find-tags.js';
import { parseOperations } from './parse-operations.js';

/** The parsed content of a tag. */
export interface TagContent {
  /** The definitions, with the lines and columns that they have in the script. */
  readonly definitions: readonly DefinitionNode[];
  /** The expressions that add definitions: those interpolated between its own, and those in gql.tada's list. */
  readonly included: readonly Node[];
}

export const locateTag = ({ module, range }: Tag): string => formatLocation(locate(module, range.start));

export const listInterpolations = ({ text }: Tag): Node[] => (text.type === 'TemplateLiteral' ? text.expressions : []);

/** The error for a tag whose text is only known at run time. */
export class ComputedText extends GeneratorError {
  constructor(tag: Tag, expression: Node) {
    const place = formatLocation(locate(tag.module, getRange(expression).start));
    const advice = 'Write it out, with a variable or a fragment for each part that differs.';
    super(`${place}: the text is computed as the program runs. ${advice}`);
  }
}

/**
 * The tag's text, padded so that GraphQL's lines and columns match the file's. Interpolations become spaces, and `gaps`
 * holds their offsets.
 */
function padText(tag: Tag, literal: TemplateLiteral | StringLiteral): { text: string; gaps: number[] } {
  const { module } = tag;
  const { line, column } = locate(module, getRange(literal).start);
  let text = '\n'.repeat(line - 1) + ' '.repeat(column);
  if (literal.type === 'StringLiteral') return { text: text + literal.value, gaps: [] };

  const gaps: number[] = [];
  literal.quasis.forEach((quasi, index) => {
    text += quasi.value.cooked ?? fail(locateTag(tag), 'the template has an escape that JavaScript does not know.');
    const next = literal.quasis[index + 1];
    if (!next) return;
    gaps.push(text.length);
    text += module.text.slice(getRange(quasi).end, getRange(next).start).replace(/[^\n]/g, ' ');
  });
  return { text, gaps };
}

/** Parses the text of a tag. Throws `ComputedText`, or a `GeneratorError` for a syntax error. */
export function readTag(tag: Tag): TagContent {
  if (!isText(tag.text)) throw new ComputedText(tag, tag.text);
  const expressions = listInterpolations(tag);
  const { text, gaps } = padText(tag, tag.text);
  const inside = expressions.find((_, index) => endsInDefinition(text.slice(0, gaps[index])));
  if (inside) throw new ComputedText(tag, inside);

  const definitions = /\S/.test(text) ? parseOperations({ name: formatPath(tag.module.path), text }) : [];
  return { definitions, included: [...expressions, ...tag.listed] };
}

/** Whether the text ends inside a definition: after its first word, and before its last brace. */
function endsInDefinition(before: string): boolean {
  const code = before.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, '').trim();
  return code !== '' && (!code.endsWith('}') || code.split('{').length > code.split('}').length);
}
