// Decides what replaces a tag, so that the code which uses it keeps working.
import type { Node } from '@babel/types';
import type { SourceNode } from '../../analysis/modules/module.js';
import { unwrapOnce } from '../../analysis/syntax/nodes.js';
import { isFragment } from '../convert/definitions.js';
import type { Application } from './application.js';
import { isHelperArgument } from './call-sites.js';
import { type Candidate, collectSpreads, findMain, leave, type LinkedDefinition } from './candidates.js';
import { findImport, getNames } from './module-syntax.js';
import { acceptsDocument, type ConstantUse, locateUse, readsText } from './uses.js';

/**
 * - `statement`: the tag's own statement declares the selection.
 * - `expression`: the call replaces the tag in place. For a fragment, it is wrapped in `toDocument`.
 * - `name`: a new top-level constant holds the selection, so that it is built once, and its name replaces the tag.
 * - `document`: the same, wrapped in `toDocument`.
 */
export type TagForm = 'statement' | 'expression' | 'name' | 'document';

export interface Rewriting {
  readonly form: TagForm;
  /** The uses to wrap in `toDocument`. */
  readonly wrappedUses: readonly SourceNode[];
}

/** What we know about a tag once it is decided which other tags are rewritten. */
export interface TagContext {
  /** Its uses, except those inside tags that are rewritten. */
  readonly uses: readonly ConstantUse[];
  /** The expressions that are interpolated in the document tags that stay. */
  readonly interpolated: ReadonlySet<Node | undefined>;
  /** Whether a tag that stays interpolates it, under any name. */
  readonly isInterpolated: boolean;
  /** Whether another tag that is rewritten spreads its main definition. */
  readonly isSpread: boolean;
  /** The fragments that its text has now. */
  readonly includedFragments: readonly LinkedDefinition[];
}

export const isAsConst = (node: Node): boolean =>
  node.type === 'TSAsExpression' &&
  node.typeAnnotation.type === 'TSTypeReference' &&
  node.typeAnnotation.typeName.type === 'Identifier' &&
  node.typeAnnotation.typeName.name === 'const';

/** Whether the user gave the tag a type, on its variable or with `as`. */
function isTyped({ position: { outer, variable } }: Candidate): boolean {
  return Boolean(variable?.identifier.typeAnnotation) || (unwrapOnce(outer) !== undefined && !isAsConst(outer));
}

/** Whether the tag is in a block or a loop, whose variables could shadow the names that a selection needs. */
function isInBlock({ position: { top } }: Candidate): boolean {
  const statement = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
  return !['VariableDeclaration', 'ExpressionStatement', 'ExportDefaultDeclaration'].includes(statement?.type ?? '');
}

function checkStringUses(candidate: Candidate, application: Application, { uses, interpolated }: TagContext): void {
  const isString = candidate.tag.value === 'string';
  const needsString = (use: ConstantUse): boolean => !interpolated.has(use.node) && !acceptsDocument(application, use);
  const use = uses.find(isString ? needsString : readsText);
  const advice = 'Rewrite it by hand, and pass String(operation) there, or print(fragment).';
  if (use) leave(candidate, `it is used as a string, or may be, at ${locateUse(use)}. ${advice}`);
  if (isString && isTyped(candidate))
    leave(candidate, 'it is typed as a string. Take the type out, and run this again.');
}

/**
 * Leaves a tag that is used as one document but has more in it than one definition and the fragments which that
 * spreads.
 */
function checkWhole(candidate: Candidate, { uses: [use], includedFragments }: TagContext): void {
  const main = findMain(candidate);
  const kept = new Set([...collectSpreads([main])].map(({ node }) => node.name?.value));
  const all = [...candidate.definitions, ...(isFragment(main.node) ? includedFragments : [])];
  const extra = all.find((each) => each !== main && !(isFragment(each.node) && kept.has(each.node.name.value)));
  if (!use || !extra) return;
  const names = [main, extra].map(({ node }) => `"${node.name?.value ?? 'its anonymous operation'}"`).join(' and ');
  leave(candidate, `it holds both ${names}, and is used whole at ${locateUse(use)}. Give each a tag of its own.`);
}

/** A test's own document is easier to read in that test, and building it on each run costs nothing that matters. */
function staysInTest(
  candidate: Candidate,
  application: Application,
  { isSpread, isInterpolated }: TagContext,
): boolean {
  const { module } = candidate.tag;
  if (candidate.position.runsAtLoad || isSpread || isInterpolated || !application.isForTests(module)) return false;
  // Where the tag is, an inner variable could shadow the name of a fragment.
  return [...findMain(candidate).spreads.values()].every((fragment) => {
    const variable = fragment.constant ?? fragment.candidate?.position.variable;
    const local = fragment.module === module ? variable : variable && findImport(application, module, variable);
    return !local || module.scopes.topLevel.get(local.name) !== local || getNames(module).isUnique(local);
  });
}

/** Chooses how to rewrite a tag, or leaves the tag if one of its uses would break. */
export function chooseRewriting(candidate: Candidate, application: Application, context: TagContext): Rewriting {
  checkStringUses(candidate, application, context);
  checkWhole(candidate, context);
  const { statement, runsAtLoad } = candidate.position;
  const { uses, isInterpolated } = context;

  if (staysInTest(candidate, application, context)) return { form: 'expression', wrappedUses: [] };
  if (isFragment(findMain(candidate).node)) {
    // A fragment selection is not a document, so every use must be edited. If one cannot be, the constant stays a
    // document. The helpers of other libraries are replaced in a later step.
    const others = uses.filter(
      ({ module, node }) => !application.isEditable(module) || !isHelperArgument(application, module, node),
    );
    const wrappedUses = others.flatMap(({ kind, module, node }) =>
      node && kind === 'value' && application.isEditable(module) ? [{ module, node }] : [],
    );
    const canChange = wrappedUses.length === others.length && (uses.length === 0 || !isTyped(candidate));
    return statement && canChange ? { form: 'statement', wrappedUses } : { form: 'document', wrappedUses: [] };
  }
  const form =
    isInterpolated ? 'document'
    : statement ? 'statement'
    : runsAtLoad && !isInBlock(candidate) ? 'expression'
    : 'name';
  return { form, wrappedUses: [] };
}
