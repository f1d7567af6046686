import type { Comment, Node, StringLiteral, TemplateLiteral } from '@babel/types';
import type { Module } from '../modules/module.js';
import type { Project } from '../modules/project.js';
import { type Range, rangeOf, unwrap, walk } from '../syntax/nodes.js';
import { isErased } from '../syntax/references.js';
import { nameOfTag, type TagValue, valueOfTag } from './tag-functions.js';

/** GraphQL text in a script: a tagged template, a call of a tag, or a template that a comment marks. */
export interface Tag {
  readonly module: Module;
  /** The whole expression. */
  readonly node: Node;
  /** The expression, and the comment before it that marks it. */
  readonly range: Range;
  /** A template or a string, or whatever else `gql` is called with. */
  readonly text: Node;
  readonly value: TagValue;
  /** The fragments that gql.tada takes in a list after the text. */
  readonly listed: readonly Node[];
}

const SIGN_OF_A_TAG =
  /\b(gql|graphql)(\s*[`(<]|\s+as\s|\s*:\s*\w+\s*[,}])|\/\*+\s*(gql|graphql)\s*\*\/|`\s*#\s*graphql|graphql(-tag|\.macro)/i;

/** Whether a text is worth parsing for tags. */
export const mayHoldTags = (text: string): boolean => SIGN_OF_A_TAG.test(text);

export const isText = (node: Node | undefined): node is TemplateLiteral | StringLiteral =>
  node?.type === 'TemplateLiteral' || node?.type === 'StringLiteral';

/** A schema that is put together as the program runs cannot be parsed, but its first word shows what it is. */
const isComputedSchema = (text: Node): boolean =>
  text.type === 'TemplateLiteral' &&
  text.expressions.length > 0 &&
  /^\s*(type|extend|schema|scalar|enum|input|interface|union|directive)\b/.test(
    text.quasis.map(({ value }) => value.raw.replace(/"""[\s\S]*?"""|#.*/g, '')).join(' '),
  );

/** The `GraphQL` comments, by the offset of what each marks. */
function markersOf({ syntax, text }: Module): Map<number, number> {
  const isMarker = ({ type, value }: Comment): boolean =>
    type === 'CommentBlock' && /^\**\s*(gql|graphql)\s*$/i.test(value);
  const afterSpaces = (offset: number): number => offset + text.slice(offset, offset + 1000).search(/\S|$/);
  return new Map(syntax.comments.filter(isMarker).map(({ start = 0, end = 0 }) => [afterSpaces(end), start]));
}

/** The tags of a module, in order. Throws its `ParseError`. */
export function tagsIn(project: Project, module: Module): Tag[] {
  if (!mayHoldTags(module.text)) return [];
  const markers = markersOf(module);
  const isMarked = (text: TemplateLiteral | StringLiteral): boolean =>
    markers.has(rangeOf(text).start) ||
    (text.type === 'TemplateLiteral' && /^\s*#\s*graphql(\s|$)/i.test(text.quasis[0]?.value.raw ?? ''));

  function read(node: Node, parent: Node | undefined): Pick<Tag, 'text' | 'value' | 'listed'> | undefined {
    if (node.type === 'TaggedTemplateExpression' && nameOfTag(module, node.tag)) {
      return { text: node.quasi, value: valueOfTag(project, module, node.tag, false), listed: [] };
    }
    const calledName = node.type === 'CallExpression' && nameOfTag(module, node.callee);
    if (node.type === 'CallExpression' && calledName) {
      const [text, list, ...others] = node.arguments.map(unwrap);
      // Many functions named `graphql` take other things, such as a document or a schema.
      if (!text || (!isText(text) && calledName !== 'gql')) return undefined;
      const listed = list?.type === 'ArrayExpression' ? list.elements.filter((item) => item !== null) : undefined;
      const isSent = others.length > 0 || (list && !listed) || parent?.type === 'AwaitExpression';
      return { text, value: isSent ? 'unknown' : valueOfTag(project, module, node.callee, true), listed: listed ?? [] };
    }
    const isPlain = isText(node) && parent?.type !== 'TaggedTemplateExpression';
    return isPlain && isMarked(node) ? { text: node, value: 'string', listed: [] } : undefined;
  }

  const tags: Tag[] = [];
  const taken = new Set<Node>();
  for (const script of module.syntax.scripts) {
    walk(script, (node, parent) => {
      const found = taken.has(node) ? undefined : read(node, parent);
      if (found) {
        const { start, end } = rangeOf(node);
        const range = { start: markers.get(start) ?? start, end };
        if (!isComputedSchema(found.text)) tags.push({ ...found, module, node, range });
        if (isText(found.text)) taken.add(found.text);
      }
      return !isErased(node);
    });
  }
  return tags;
}
