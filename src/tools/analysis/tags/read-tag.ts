import type { Node, StringLiteral, TemplateLiteral } from '@babel/types';
import type { DefinitionNode } from 'graphql';
import { locate, formatPath, formatLocation } from '../../shared/locations.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { parseGraphQL } from '../../schema/load/parse-graphql.js';
import { rangeOf } from '../syntax/nodes.js';
import { isText, type Tag } from './find-tags.js';

/** What a tag holds. */
export interface TagContent {
  /** Their locations are those in the script. */
  readonly definitions: readonly DefinitionNode[];
  /** The expressions that bring in further definitions: those interpolated between its own, and those listed. */
  readonly included: readonly Node[];
}

export const placeOfTag = ({ module, range }: Tag): string => formatLocation(locate(module, range.start));

export const expressionsOf = ({ text }: Tag): Node[] => (text.type === 'TemplateLiteral' ? text.expressions : []);

/** A tag whose text is only known as the program runs. */
export class ComputedText extends GeneratorError {
  constructor(tag: Tag, expression: Node) {
    const place = formatLocation(locate(tag.module, rangeOf(expression).start));
    const advice = 'Write it out, with a variable or a fragment for each part that differs.';
    super(`${place}: the text is computed as the program runs. ${advice}`);
  }
}

/**
 * The text, with blanks for what comes before it in the file and for each interpolation, so that its lines and columns
 * are the file's. `gaps` has the offset of each interpolation.
 */
function blankedText(tag: Tag, literal: TemplateLiteral | StringLiteral): { text: string; gaps: number[] } {
  const { module } = tag;
  const { line, column } = locate(module, rangeOf(literal).start);
  let text = '\n'.repeat(line - 1) + ' '.repeat(column);
  if (literal.type === 'StringLiteral') return { text: text + literal.value, gaps: [] };

  const gaps: number[] = [];
  literal.quasis.forEach((quasi, index) => {
    text += quasi.value.cooked ?? fail(placeOfTag(tag), 'the template has an escape that JavaScript does not know.');
    const next = literal.quasis[index + 1];
    if (!next) return;
    gaps.push(text.length);
    text += module.text.slice(rangeOf(quasi).end, rangeOf(next).start).replace(/[^\n]/g, ' ');
  });
  return { text, gaps };
}

/** Parses the text of a tag. Throws `ComputedText`, or a `GeneratorError` with the place of a mistake. */
export function readTag(tag: Tag): TagContent {
  if (!isText(tag.text)) throw new ComputedText(tag, tag.text);
  const expressions = expressionsOf(tag);
  const { text, gaps } = blankedText(tag, tag.text);
  const inside = expressions.find((_, index) => endsInDefinition(text.slice(0, gaps[index])));
  if (inside) throw new ComputedText(tag, inside);

  const definitions = /\S/.test(text) ? parseGraphQL({ name: formatPath(tag.module.path), text }) : [];
  return { definitions, included: [...expressions, ...tag.listed] };
}

/** Whether the text ends inside a definition: after its first word, and before its last brace. */
function endsInDefinition(before: string): boolean {
  const code = before.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, '').trim();
  return code !== '' && (!code.endsWith('}') || code.split('{').length > code.split('}').length);
}
