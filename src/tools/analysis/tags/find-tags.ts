import type { Comment, Node, StringLiteral, TemplateLiteral } from '@babel/types';
import { isShapeql } from '../modules/graph.js';
import { getRequiredSpecifier } from '../modules/imports.js';
import type { Module, SourceNode } from '../modules/module.js';
import type { Origin } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import { getKey, getRange, isErased, isMember, type Range, unwrap, walk } from '../syntax/nodes.js';
import type { Binding, Imported } from '../syntax/scopes.js';
import { findDefinition } from '../values/evaluator.js';
import { isGeneratedFile } from './generated.js';

/** GraphQL text in a script: a tagged template, a call such as `graphql('…')`, or a template marked by a comment. */
export interface Tag {
  readonly module: Module;
  /** The whole expression. */
  readonly node: Node;
  /** The range of the expression, including a marker comment before it. */
  readonly range: Range;
  /** The template or string. In a call of `gql`, it can be any expression. */
  readonly text: Node;
  readonly value: TagValue;
  /** The fragments that gql.tada takes in a list after the text. */
  readonly listed: readonly Node[];
}

const SIGN_OF_A_TAG =
  /\b(gql|graphql)(\s*[`(<]|\s+as\s|\s*:\s*\w+\s*[,}])|\/\*+\s*(gql|graphql)\s*\*\/|`\s*#\s*graphql|graphql(-tag|\.macro)/i;

/** A quick test that saves parsing the files which have no tags. */
export const mayHoldTags = (text: string): boolean => SIGN_OF_A_TAG.test(text);

export const isText = (node: Node | undefined): node is TemplateLiteral | StringLiteral =>
  node?.type === 'TemplateLiteral' || node?.type === 'StringLiteral';

/** Whether a template with interpolations holds type definitions. It cannot be parsed, so its first word decides. */
const isComputedSchema = (text: Node): boolean =>
  text.type === 'TemplateLiteral' &&
  text.expressions.length > 0 &&
  /^\s*(type|extend|schema|scalar|enum|input|interface|union|directive)\b/.test(
    text.quasis.map(({ value }) => value.raw.replace(/"""[\s\S]*?"""|#.*/g, '')).join(' '),
  );

/** Maps the offset of each expression that follows a `GraphQL` comment to the offset of that comment. */
function findMarkerComments({ syntax, text }: Module): Map<number, number> {
  const isMarker = ({ type, value }: Comment): boolean =>
    type === 'CommentBlock' && /^\**\s*(gql|graphql)\s*$/i.test(value);
  const afterSpaces = (offset: number): number => offset + text.slice(offset, offset + 1000).search(/\S|$/);
  return new Map(syntax.comments.filter(isMarker).map(({ start = 0, end = 0 }) => [afterSpaces(end), start]));
}

/** Finds the tags of a module, in source order. Throws a `ParseError` if the module does not parse. */
export function findTags(project: Project, module: Module): Tag[] {
  if (!mayHoldTags(module.text)) return [];
  const markers = findMarkerComments(module);
  const isMarked = (text: TemplateLiteral | StringLiteral): boolean =>
    markers.has(getRange(text).start) ||
    (text.type === 'TemplateLiteral' && /^\s*#\s*graphql(\s|$)/i.test(text.quasis[0]?.value.raw ?? ''));

  function read(node: Node, parent: Node | undefined): Pick<Tag, 'text' | 'value' | 'listed'> | undefined {
    if (node.type === 'TaggedTemplateExpression' && getTagName(module, node.tag)) {
      return { text: node.quasi, value: classifyTag(project, module, node.tag, false), listed: [] };
    }
    const calledName = node.type === 'CallExpression' && getTagName(module, node.callee);
    if (node.type === 'CallExpression' && calledName) {
      const [text, list, ...others] = node.arguments.map(unwrap);
      // Many functions named `graphql` take other things, such as a document or a schema.
      if (!text || (!isText(text) && calledName !== 'gql')) return undefined;
      const listed = list?.type === 'ArrayExpression' ? list.elements.filter((item) => item !== null) : undefined;
      const isSent = others.length > 0 || (list && !listed) || parent?.type === 'AwaitExpression';
      return {
        text,
        value: isSent ? 'unknown' : classifyTag(project, module, node.callee, true),
        listed: listed ?? [],
      };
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
        const { start, end } = getRange(node);
        const range = { start: markers.get(start) ?? start, end };
        if (!isComputedSchema(found.text)) tags.push({ ...found, module, node, range });
        if (isText(found.text)) taken.add(found.text);
      }
      return !isErased(node);
    });
  }
  return tags;
}

/**
 * What a tag evaluates to. An `artifact` is what the compiler of Relay or Gatsby replaces it with. `unknown` is the
 * result of a function that may send the text to a server. A `foreign` value comes from the template tag of a package
 * that we do not know.
 */
export type TagValue = 'document' | 'string' | 'artifact' | 'unknown' | 'foreign';

const TAG_NAMES = ['gql', 'graphql'];

/** Packages whose default export is a tag, under any name. */
const TAG_PACKAGES = /^(graphql-tag|graphql-tag\.macro|graphql\.macro)$/;

const DOCUMENT_PACKAGES =
  /^(graphql-tag|graphql\.macro|gql\.tada|urql|@urql\/|@apollo\/|apollo-|@(nuxtjs|vue)\/apollo)/;

const STRING_PACKAGES = /^(graphql-request|graphql-hooks|(fake|noop|dummy|code)-tag)(\/|$)/;

const COMPILER_PACKAGES = /^(react-relay|relay-runtime|relay-hooks|babel-plugin-relay|gatsby)(\/|$)/;

/** Returns `gql` or `graphql` if the callee has that name, either locally or in the module that exports it. */
export function getTagName(module: Module, callee: Node): string | undefined {
  if (isMember(callee)) return TAG_NAMES.find((name) => callee.object.type === 'Identifier' && name === getKey(callee));
  if (callee.type !== 'Identifier') return undefined;
  const binding = module.scopes.bindingOf(callee);
  const { name = '', specifier = '' } = (binding && findImported(module, binding)) ?? {};
  if (name === 'default' && TAG_PACKAGES.test(specifier)) return 'gql';
  return TAG_NAMES.find((each) => each === name || each === callee.name);
}

function classifyPackageTag(specifier: string, isCalled: boolean): TagValue {
  if (COMPILER_PACKAGES.test(specifier)) return 'artifact';
  if (STRING_PACKAGES.test(specifier)) return 'string';
  // An import of the application's own that does not resolve is taken for a file that graphql-codegen has yet to write.
  const isOwnFile = /^([.~#$]|@\/|src\/)/.test(specifier);
  if (isOwnFile || DOCUMENT_PACKAGES.test(specifier)) return 'document';
  return isCalled ? 'unknown' : 'foreign';
}

/** A tag that the application defines returns a document if it is built on a library that parses GraphQL. */
function classifyOwnTag(origin: Extract<Origin, { kind: 'binding' | 'expression' }>, isCalled: boolean): TagValue {
  const { module } = origin;
  const { start, end } = getRange(origin.kind === 'binding' ? origin.binding.declaration : origin.node);
  const code = module.text.slice(start, end);
  if (isGeneratedFile(module) || /^initGraphQLTada\b/.test(code)) return 'document';
  if (isCalled) return 'unknown';
  const parses = /\bparse\(/.test(code) || module.specifiers.some(({ specifier }) => DOCUMENT_PACKAGES.test(specifier));
  return parses && !/\bString\.raw\b/.test(code) ? 'document' : 'string';
}

/** Works out what a function named like a tag returns, as a template tag or, with `isCalled`, in a call. */
export function classifyTag(project: Project, module: Module, callee: Node, isCalled: boolean): TagValue {
  const origin = findDefinition(project, { module, node: callee });
  if (origin?.kind === 'external') return classifyPackageTag(origin.specifier, isCalled);
  if (origin && origin.kind !== 'namespace') return classifyOwnTag(origin, isCalled);
  if (isCalled) return 'unknown';
  // Nuxt provides a global `gql` that returns a document. Any other unknown tag is assumed to be like `String.raw`.
  return callee.type === 'Identifier' && !module.scopes.bindingOf(callee) ? 'document' : 'string';
}

/** What a variable imports, with `import` or with `require`. */
export function findImported({ scopes }: Module, { imported, declaration, identifier }: Binding): Imported | undefined {
  if (imported || declaration.type !== 'VariableDeclarator' || !declaration.init) return imported;
  const value = unwrap(declaration.init);
  if (value.type === 'MemberExpression') {
    const [specifier, name] = [getRequiredSpecifier(value.object, scopes), getKey(value)];
    return specifier && name ? { specifier, name } : undefined;
  }
  const specifier = getRequiredSpecifier(value, scopes);
  if (specifier === undefined) return undefined;
  if (declaration.id.type !== 'ObjectPattern') return { specifier, name: 'default' };
  const property = declaration.id.properties.find(
    (each) => each.type === 'ObjectProperty' && each.value === identifier,
  );
  const name = property?.type === 'ObjectProperty' ? getKey(property) : undefined;
  return name === undefined ? undefined : { specifier, name };
}

/** Finds what a tag interpolates: the definition of an expression, or of the selection that it gives to `toDocument`. */
export function findInterpolated(project: Project, at: SourceNode): Origin | undefined {
  const origin = findDefinition(project, at);
  if (origin?.kind !== 'expression' || origin.node.type !== 'CallExpression') return origin;
  const { module, node } = origin;
  const callee = findDefinition(project, { module, node: node.callee });
  const isToDocument = callee?.kind === 'external' && isShapeql(callee.specifier) && callee.name === 'toDocument';
  return isToDocument && node.arguments[0] ? findDefinition(project, { module, node: node.arguments[0] }) : origin;
}
