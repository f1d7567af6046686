// Decides what takes a tag's place, so that the code which uses it gets what it got before.
import type { Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { wrappedBy } from '../../../analysis/syntax/nodes.js';
import { isFragment } from '../../convert/definitions.js';
import type { Application } from '../application/application.js';
import { placeOfUse, type ConstantUse } from '../application/uses.js';
import { type Candidate, closureOf, type LinkedDefinition, leave, mainOf } from './candidates.js';
import { type Helper, helperAt, readsText, takesDocument } from './takers.js';

/**
 * - `statement`: the tag's own statement declares the selection.
 * - `expression`: the call stands where the tag stood.
 * - `name`: a new constant holds the selection, so that it is made only once, and its name stands there.
 * - `document`: the same, inside `toDocument`.
 */
export type TagForm = 'statement' | 'expression' | 'name' | 'document';

/** A use that changes: it is wrapped in `toDocument`, or the helper around it gives way to shapeql's. */
export interface ChangedUse {
  readonly module: Module;
  readonly node: Node;
  readonly helper: Helper | undefined;
}

export interface Rewriting {
  readonly form: TagForm;
  readonly changedUses: readonly ChangedUse[];
}

/** What is known of a tag once it is settled which others are rewritten. */
export interface Circumstances {
  /** Its uses, but for those in tags that are rewritten. */
  readonly uses: readonly ConstantUse[];
  /** The uses that a tag which stays interpolates, if that tag makes a document. */
  readonly interpolated: ReadonlySet<Node | undefined>;
  /** Whether a tag that stays interpolates it, under any name. */
  readonly isInterpolated: boolean;
  /** The fragments that its text holds now. */
  readonly held: readonly LinkedDefinition[];
}

export const isAsConst = (node: Node): boolean =>
  node.type === 'TSAsExpression' &&
  node.typeAnnotation.type === 'TSTypeReference' &&
  node.typeAnnotation.typeName.type === 'Identifier' &&
  node.typeAnnotation.typeName.name === 'const';

/** Whether the user gave the tag a type, on its variable or with `as`. */
function isTyped({ seat: { outer, variable } }: Candidate): boolean {
  return Boolean(variable?.identifier.typeAnnotation) || (wrappedBy(outer) !== undefined && !isAsConst(outer));
}

/** The variables of a block or a loop could hide the names that a call needs. */
function isInBlock({ seat: { top } }: Candidate): boolean {
  const statement = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
  return !['VariableDeclaration', 'ExpressionStatement', 'ExportDefaultDeclaration'].includes(statement?.type ?? '');
}

function checkStringUses(candidate: Candidate, application: Application, { uses, interpolated }: Circumstances): void {
  const isString = candidate.tag.value === 'string';
  const needsString = (use: ConstantUse): boolean => !interpolated.has(use.node) && !takesDocument(application, use);
  const use = uses.find(isString ? needsString : readsText);
  const advice = 'Rewrite it by hand, and pass String(operation) there, or print(fragment).';
  if (use) leave(candidate, `it is used as a string, or may be, at ${placeOfUse(use)}. ${advice}`);
  if (isString && isTyped(candidate))
    leave(candidate, 'it is typed as a string. Take the type out, and run this again.');
}

/** A selection's document has one root, and the fragments that this spreads. */
function checkWhole(candidate: Candidate, { uses: [use], held }: Circumstances): void {
  const main = mainOf(candidate);
  const kept = new Set([...closureOf([main])].map(({ node }) => node.name?.value));
  const all = [...candidate.definitions, ...(isFragment(main.node) ? held : [])];
  const extra = all.find((each) => each !== main && !(isFragment(each.node) && kept.has(each.node.name.value)));
  if (!use || !extra) return;
  const names = [main, extra].map(({ node }) => `"${node.name?.value ?? 'its anonymous operation'}"`).join(' and ');
  leave(candidate, `it holds both ${names}, and is used whole at ${placeOfUse(use)}. Give each a tag of its own.`);
}

function changesFor(application: Application, uses: readonly ConstantUse[]): ChangedUse[] {
  return uses.flatMap((use) => {
    const { kind, module, node } = use;
    const helper = application.isEditable(module) ? helperAt(application, use) : undefined;
    return node && (helper || (kind === 'value' && application.isEditable(module))) ? [{ module, node, helper }] : [];
  });
}

/** How the tag is rewritten. If a use forbids that, the tag gets a fault. */
export function rewritingOf(candidate: Candidate, application: Application, circumstances: Circumstances): Rewriting {
  checkStringUses(candidate, application, circumstances);
  checkWhole(candidate, circumstances);
  const { statement, runsAtLoad } = candidate.seat;
  const { uses, isInterpolated } = circumstances;
  const changes = changesFor(application, uses);

  if (isFragment(mainOf(candidate).node)) {
    // A fragment is no document, so each use must change. If one cannot, the constant stays a document.
    const canChange = changes.length === uses.length && (uses.length === 0 || !isTyped(candidate));
    return statement && canChange ? { form: 'statement', changedUses: changes } : { form: 'document', changedUses: [] };
  }
  if (isInterpolated) return { form: 'document', changedUses: [] };
  const form =
    statement ? 'statement'
    : runsAtLoad && !isInBlock(candidate) ? 'expression'
    : 'name';
  return { form, changedUses: changes.filter(({ helper }) => helper) };
}
