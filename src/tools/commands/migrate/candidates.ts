import type { Node } from '@babel/types';
import { type ExecutableDefinitionNode, type FragmentDefinitionNode, isExecutableDefinitionNode, visit } from 'graphql';
import type { Module } from '../../analysis/modules/module.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import { isComponentFile } from '../../analysis/syntax/parse.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import type { Tag } from '../../analysis/tags/find-tags.js';
import { locateTag, readTag } from '../../analysis/tags/read-tag.js';
import { includeWrappers } from '../../analysis/values/flow.js';
import { GeneratorError } from '../../shared/errors.js';
import { isFragment, isUnmask, listSpreads } from '../convert/definitions.js';
import { readRelayArguments } from '../convert/fragment-arguments.js';
import { type DocumentProblem, parseProblem } from '../convert/validate.js';
import type { Application } from './application.js';
import { getNames } from './module-syntax.js';

/** The position of a tag in its module. */
export interface TagPosition {
  /** The tag with any `as`, `satisfies` or `!` around it. */
  readonly outer: Node;
  /** The variable that the tag initialises, unless that is reassigned. */
  readonly variable: Binding | undefined;
  /** The statement that consists only of the tag or of its variable, if it is at the top level or can move there. */
  readonly statement: Node | undefined;
  /** The top-level statement that contains the tag. */
  readonly top: Node;
  /** Whether it is evaluated once, as the module loads. */
  readonly runsAtLoad: boolean;
}

export function findTopStatement({ scopes }: Module, node: Node): Node {
  let top = node;
  for (let next = scopes.parentOf(node); next && next.type !== 'Program'; next = scopes.parentOf(next)) top = next;
  return top;
}

function findVariable({ scopes }: Module, declarator: Node | undefined, top: Node): Binding | undefined {
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  const binding = scopes.bindingOf(declarator.id);
  const around = scopes.parentOf(scopes.parentOf(declarator) ?? declarator);
  // A namespace's export is used as `Namespace.name`, and we do not find those uses.
  const isInNamespace = around?.type === 'ExportNamedDeclaration' && around !== top;
  return binding?.isReassigned || isInNamespace ? undefined : binding;
}

function findStatement(module: Module, variable: Binding, top: Node): Node | undefined {
  const declaration = module.scopes.parentOf(variable.declaration);
  if (declaration?.type !== 'VariableDeclaration' || declaration.declarations.length > 1) return undefined;
  const around = module.scopes.parentOf(declaration);
  if (declaration === top || (around === top && top.type === 'ExportNamedDeclaration')) return top;
  return around?.type === 'BlockStatement' && getNames(module).isUnique(variable) ? declaration : undefined;
}

export function findPosition({ module, node }: Tag): TagPosition {
  const outer = includeWrappers(module, node);
  const parent = module.scopes.parentOf(outer);
  const top = findTopStatement(module, node);
  const variable = findVariable(module, parent, top);
  const standsAlone = parent === top && top.type === 'ExpressionStatement';
  const statement =
    variable ? findStatement(module, variable, top)
    : standsAlone ? top
    : undefined;
  return { outer, variable, statement, top, runsAtLoad: !module.scopes.functionAround(node) };
}

const getStart = (node: Node): number => getRange(node).start;

export const declaresFunction = (statement: Node): boolean =>
  ('declaration' in statement ? statement.declaration : statement)?.type === 'FunctionDeclaration';

/**
 * The first top-level statement that may run the code of `statement`. It is an earlier one if that calls a hoisted
 * function.
 */
export function findFirstCaller(module: Module, statement: Node): Node {
  const reached = new Set([statement]);
  for (const each of reached) {
    if (!declaresFunction(each)) continue;
    const declared = [...module.scopes.topLevel.values()].find(
      ({ declaration }) => findTopStatement(module, declaration) === each,
    );
    for (const reference of declared?.references ?? []) reached.add(findTopStatement(module, reference));
  }
  const callers = [...reached].filter((each) => !declaresFunction(each) && getStart(each) < getStart(statement));
  return callers.sort((one, other) => getStart(one) - getStart(other))[0] ?? statement;
}

/** An operation or fragment, either in a tag (`candidate`) or already written as a selection (`constant`). */
export interface LinkedDefinition {
  readonly node: ExecutableDefinitionNode;
  readonly module: Module;
  readonly candidate?: Candidate;
  /** The constant that holds an existing selection. */
  readonly constant?: Binding | undefined;
  /** The fragment that each of its spreads refers to, by name. */
  readonly spreads: Map<string, LinkedDefinition>;
}

/** A tag that holds operations or fragments. It is rewritten unless it gets a `problem`. */
export interface Candidate {
  readonly tag: Tag;
  readonly position: TagPosition;
  readonly definitions: LinkedDefinition[];
  /** The expressions that it interpolates or lists. */
  readonly included: readonly Node[];
  /** The names of its fragments that have gql.tada's `@_unmask`, which a selection cannot have on its definition. */
  readonly unmasked: readonly string[];
  problem?: DocumentProblem | undefined;
}

/** Leaves a tag as it is. Only the first cause is reported. */
export function leave(candidate: Candidate, cause: string, place = locateTag(candidate.tag)): void {
  candidate.problem ??= { place, cause };
}

/** The definition that replaces the tag: its operation, or else the first fragment that the tag does not spread. */
export function findMain({ definitions }: Candidate): LinkedDefinition {
  const spread = new Set(definitions.flatMap(({ node }) => listSpreads(node)));
  const roots = definitions.filter(({ node }) => !isFragment(node) || !spread.has(node.name.value));
  return (roots.find(({ node }) => !isFragment(node)) ?? roots[0] ?? definitions[0]) as LinkedDefinition;
}

/** The definitions, and all the fragments that they spread at any depth. */
export function collectSpreads(definitions: readonly LinkedDefinition[]): Set<LinkedDefinition> {
  const all = new Set(definitions);
  for (const { spreads } of all) for (const spread of spreads.values()) all.add(spread);
  return all;
}

const isUnmasked = (node: ExecutableDefinitionNode): node is FragmentDefinitionNode =>
  isFragment(node) && node.directives?.some(isUnmask) === true;

/** Removes `@_unmask` from a fragment's definition. It only affects gql.tada's types, and is never sent. */
const withoutUnmask = (node: ExecutableDefinitionNode): ExecutableDefinitionNode =>
  isUnmasked(node) ? { ...node, directives: node.directives?.filter((directive) => !isUnmask(directive)) ?? [] } : node;

function hasTextBeyondAscii({ node }: LinkedDefinition): boolean {
  let found = false;
  visit(node, {
    StringValue({ value }) {
      found ||= /\P{ASCII}/u.test(value);
    },
  });
  return found;
}

/**
 * Whether the tag cannot be converted safely in a file of unknown encoding. Non-ASCII bytes are safe in a comment,
 * unless one is followed by what looks like a backslash, which in Shift JIS can be half of a character.
 */
const hasUncertainLetters = ({ tag: { module, range }, definitions }: Candidate): boolean =>
  definitions.some(hasTextBeyondAscii) || /\P{ASCII}\\/u.test(module.text.slice(range.start, range.end));

/** Jest and Vitest move these calls to the top of the file. */
const HOISTED_CALL = /^(const [^=]+=\s*)?(jest|vi)\.(mock|hoisted)\(/;

const isInMockFactory = (module: Module, node: Node): boolean =>
  HOISTED_CALL.test(module.text.slice(getRange(findTopStatement(module, node)).start, getRange(node).start));

/** Why the tag must stay, for reasons that do not depend on its GraphQL. */
function findObstacle({ module, node, value }: Tag, application: Application): string | undefined {
  const isStringTag = value === 'string' && node.type === 'TaggedTemplateExpression';
  if (isStringTag && node.quasi.quasis.some((part) => part.value.raw !== part.value.cooked)) {
    return 'its tag may keep backslashes, as String.raw does, so its text is uncertain. Rewrite it by hand.';
  }
  if (value === 'artifact') {
    return 'the compiler of Relay or Gatsby needs this tag. Move to another client, with "shapeql convert", to replace it.';
  }
  if (value === 'unknown') {
    return 'the text is given to a function that may send it. Put it in a constant, with a tag, for a client that takes documents.';
  }
  if (value === 'foreign') {
    return "its tag is from an unknown package, and may not return a document. If it does, use graphql-tag's, and run this again.";
  }
  if (isInMockFactory(module, node)) {
    return 'a mock runs before the constants of its file are made. Import the document in the mock, or rewrite it by hand.';
  }
  if (isComponentFile(module.path))
    return 'components are not rewritten. Move the tag to a script, and run this again.';
  return application.isEditable(module) ? undefined : 'its file is not among those to migrate. Name that file too.';
}

/** Parses a tag. Returns `undefined` if it only defines types. */
export function createCandidate(tag: Tag, application: Application): Candidate | undefined {
  const { module } = tag;
  const base = { tag, position: findPosition(tag) };
  let content: ReturnType<typeof readTag>;
  let nodes: ExecutableDefinitionNode[];
  try {
    content = readTag(tag);
    nodes = content.definitions.filter(isExecutableDefinitionNode);
    // Relay's own tags stay in any case, and are not worth a second reason.
    if (tag.value !== 'artifact') nodes = nodes.map((node) => readRelayArguments(application.schema, node));
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    // A call such as `graphql('https://…')` is an unrelated function with the same name.
    return tag.value === 'unknown' ?
        undefined
      : { ...base, definitions: [], included: [], unmasked: [], problem: parseProblem(error) };
  }

  if (nodes.length === 0 && (content.definitions.length > 0 || content.included.length === 0)) return undefined;
  const unmasked = nodes.filter(isUnmasked).map(({ name }) => name.value);
  const candidate: Candidate = { ...base, definitions: [], included: content.included, unmasked };
  for (const node of nodes)
    candidate.definitions.push({ node: withoutUnmask(node), module, candidate, spreads: new Map() });

  const obstacle = findObstacle(tag, application);
  if (obstacle) leave(candidate, obstacle);
  if (nodes.length === 0) leave(candidate, 'it has no definition of its own. Use what it interpolates in its place.');
  if (nodes.length < content.definitions.length)
    leave(candidate, 'it also defines types. Give those a tag of their own.');
  if (application.getFile(module)?.isLegacy && hasUncertainLetters(candidate)) {
    leave(candidate, 'the file is not UTF-8, and the query contains non-ASCII text. Save it as UTF-8.');
  }
  return candidate;
}
