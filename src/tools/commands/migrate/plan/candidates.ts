import type { Node } from '@babel/types';
import { type ExecutableDefinitionNode, type FragmentDefinitionNode, isExecutableDefinitionNode, visit } from 'graphql';
import type { Module } from '../../../analysis/modules/module.js';
import { rangeOf } from '../../../analysis/syntax/nodes.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import { isComponentFile } from '../../../analysis/syntax/scripts.js';
import type { Tag } from '../../../analysis/tags/find-tags.js';
import { placeOfTag, readTag } from '../../../analysis/tags/read-tag.js';
import { GeneratorError } from '../../../shared/errors.js';
import { isFragment, isUnmask, listSpreads } from '../../convert/definitions.js';
import { type DocumentProblem, parseProblem } from '../../convert/validate.js';
import type { Application } from '../application/application.js';
import { type Seat, seatOf, topStatementOf } from './seats.js';

/** An operation or a fragment of the application: one in a tag, or one that is a selection already. */
export interface LinkedDefinition {
  readonly node: ExecutableDefinitionNode;
  readonly module: Module;
  readonly candidate?: Candidate;
  /** The constant of one that is a selection already. */
  readonly constant?: Binding | undefined;
  /** What each name that it spreads stands for. */
  readonly spreads: Map<string, LinkedDefinition>;
}

/** A tag that holds operations or fragments. It is rewritten unless it gets a `fault`. */
export interface Candidate {
  readonly tag: Tag;
  readonly seat: Seat;
  readonly definitions: LinkedDefinition[];
  /** The expressions that it interpolates or lists. */
  readonly included: readonly Node[];
  /** Its fragments that gql.tada's `@_unmask` marks, which their selections do not keep. */
  readonly unmasked: readonly string[];
  fault?: DocumentProblem | undefined;
}

/** Marks a tag to stay as it is. The first cause is the one that is told. */
export function leave(candidate: Candidate, cause: string, place = placeOfTag(candidate.tag)): void {
  candidate.fault ??= { place, cause };
}

/** The definition that takes the tag's place: its operation, or else the first fragment that it does not spread. */
export function mainOf({ definitions }: Candidate): LinkedDefinition {
  const spread = new Set(definitions.flatMap(({ node }) => listSpreads(node)));
  const roots = definitions.filter(({ node }) => !isFragment(node) || !spread.has(node.name.value));
  return (roots.find(({ node }) => !isFragment(node)) ?? roots[0] ?? definitions[0]) as LinkedDefinition;
}

/** The definitions, and all that they spread at any depth. */
export function closureOf(definitions: readonly LinkedDefinition[]): Set<LinkedDefinition> {
  const all = new Set(definitions);
  for (const { spreads } of all) for (const spread of spreads.values()) all.add(spread);
  return all;
}

const isUnmasked = (node: ExecutableDefinitionNode): node is FragmentDefinitionNode =>
  isFragment(node) && node.directives?.some(isUnmask) === true;

/** gql.tada's `@_unmask` on a fragment's definition speaks to its types alone, and it never sends it. */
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

/** A comment keeps its bytes, unless the second of a letter's two is taken for a backslash, as in Shift JIS. */
const hasUncertainLetters = ({ tag: { module, range }, definitions }: Candidate): boolean =>
  definitions.some(hasTextBeyondAscii) || /\P{ASCII}\\/u.test(module.text.slice(range.start, range.end));

/** Jest and Vitest move these calls to the top of the file. */
const HOISTED_CALL = /^(const [^=]+=\s*)?(jest|vi)\.(mock|hoisted)\(/;

const isInMockFactory = (module: Module, node: Node): boolean =>
  HOISTED_CALL.test(module.text.slice(rangeOf(topStatementOf(module, node)).start, rangeOf(node).start));

/** Why the tag must stay, whatever its text says. */
function obstacleTo({ module, node, value }: Tag, application: Application): string | undefined {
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
  if (isInMockFactory(module, node)) {
    return 'a mock runs before the constants of its file are made. Import the document in the mock, or rewrite it by hand.';
  }
  if (isComponentFile(module.path))
    return 'components are not rewritten. Move the tag to a script, and run this again.';
  return application.isEditable(module) ? undefined : 'its file is not among those to migrate. Name that file too.';
}

/** Reads a tag. One that holds nothing but definitions of types is no candidate. */
export function candidateOf(tag: Tag, application: Application): Candidate | undefined {
  const { module } = tag;
  const base = { tag, seat: seatOf(tag) };
  let content: ReturnType<typeof readTag>;
  try {
    content = readTag(tag);
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    // `graphql('https://…')` is some other function of that name.
    return tag.value === 'unknown' ?
        undefined
      : { ...base, definitions: [], included: [], unmasked: [], fault: parseProblem(error) };
  }

  const nodes = content.definitions.filter(isExecutableDefinitionNode);
  if (nodes.length === 0 && (content.definitions.length > 0 || content.included.length === 0)) return undefined;
  const unmasked = nodes.filter(isUnmasked).map(({ name }) => name.value);
  const candidate: Candidate = { ...base, definitions: [], included: content.included, unmasked };
  for (const node of nodes)
    candidate.definitions.push({ node: withoutUnmask(node), module, candidate, spreads: new Map() });

  const obstacle = obstacleTo(tag, application);
  if (obstacle) leave(candidate, obstacle);
  if (nodes.length === 0) leave(candidate, 'it has no definition of its own. Use what it interpolates in its place.');
  if (nodes.length < content.definitions.length)
    leave(candidate, 'it also defines types. Give those a tag of their own.');
  if (application.savedFileOf(module)?.isLegacy && hasUncertainLetters(candidate)) {
    leave(candidate, 'the file is not UTF-8, so the letters in this tag are uncertain. Save it as UTF-8.');
  }
  return candidate;
}
