import type { FieldNode, FragmentDefinitionNode, SelectionNode, SelectionSetNode } from 'graphql/language/ast.js';
import type { CatchResult } from '../infer/errors.js';
import type { AnySpread } from '../operation/fragment-types.js';
import { parseBatchKey } from '../operation/keys.js';
import { getProperty } from '../operation/location.js';
import type { MayBeSpread, WithFragment } from '../operation/masks.js';
import { parseDefinitions, type WithPlainKind } from '../operation/parse.js';
import { type PrintedFragment, writeDocument } from '../operation/printed.js';
import { SelectionError } from '../operation/selection-error.js';
import { asComposite } from '../schema/definitions.js';
import { getFragmentMarker, getSourceContent } from './fragment-content.js';

/** The members of each abstract type. Any other name is that of an object type. */
export type PossibleTypes = Readonly<Record<string, readonly string[]>>;

/** Says whether an object type meets a type condition of another name, or gives `undefined` if that is not known. */
type IsMember = (typename: string, on: string) => boolean | undefined;

const selectionSets = /* @__PURE__ */ new WeakMap<PrintedFragment, SelectionSetNode>();

/** Parses the server's text, so that fields which only Apollo Client fills in are not waited for. */
function parseSelectionSet(fragment: PrintedFragment): SelectionSetNode {
  const set =
    selectionSets.get(fragment) ?? (parseDefinitions(fragment.text)[0] as FragmentDefinitionNode).selectionSet;
  selectionSets.set(fragment, set);
  return set;
}

/** What stands under these directives is optional in the fragment's own type, so it need not be there. */
const isOptional = ({ directives = [] }: SelectionNode): boolean =>
  directives.some(({ name }) => ['include', 'skip', 'defer'].includes(name.value));

/** Reads a field's value. Decoded data has the values of `$each` in a list, and not under `key_0` and `key_1`. */
function readField(object: object, { alias, name }: FieldNode): unknown {
  const value = getProperty(object, (alias ?? name).value);
  const entry = value === undefined && alias && parseBatchKey(alias.value);
  const list = entry && getProperty(object, entry.key);
  return entry && Array.isArray(list) ? list[entry.index] : value;
}

const isCatchResult = (value: object): value is CatchResult<unknown> =>
  ['ok,value', 'errors,ok'].includes(Object.keys(value).sort().join());

function containsFragment(root: PrintedFragment, data: unknown, isMember: IsMember): boolean {
  /** For each object, the fragments that it was checked for. Several routes may lead to one fragment. */
  const checked = new Map<object, Map<PrintedFragment, boolean>>();

  function meets(object: object, on: string): boolean {
    // The printer selects `__typename` wherever a condition could fail.
    const typename = getProperty(object, '__typename');
    const outcome = typeof typename !== 'string' || typename === on || isMember(typename, on);
    if (outcome !== undefined) return outcome;
    const advice = 'It needs a builder with a current schema, and in a compiled build a call that the plugin can see.';
    throw new SelectionError(`hasFragment cannot tell whether ${typename} meets the type condition ${on}. ${advice}`);
  }

  function hasSpread(object: object, fragment: PrintedFragment): boolean {
    const outcomes = checked.get(object) ?? new Map<PrintedFragment, boolean>();
    const outcome = outcomes.get(fragment) ?? hasSelections(object, parseSelectionSet(fragment), fragment);
    checked.set(object, outcomes.set(fragment, outcome));
    return outcome;
  }

  function hasValue(value: unknown, set: SelectionSetNode | undefined, owner: PrintedFragment): boolean {
    if (value === null || !set) return value !== undefined;
    if (Array.isArray(value)) return value.every((item) => hasValue(item, set, owner));
    if (typeof value !== 'object') return false;
    if (hasSelections(value, set, owner)) return true;
    return !!owner.hasErrorDirectives && isCatchResult(value) && (!value.ok || hasValue(value.value, set, owner));
  }

  function hasSelection(object: object, selection: SelectionNode, owner: PrintedFragment): boolean {
    const node = selection as WithPlainKind<SelectionNode>;
    switch (node.kind) {
      case 'Field':
        return hasValue(readField(object, selection as FieldNode), node.selectionSet, owner);
      case 'InlineFragment': {
        const on = node.typeCondition?.name.value;
        return hasSelections(object, node.selectionSet, owner) || (on !== undefined && !meets(object, on));
      }
      case 'FragmentSpread': {
        const fragment = owner.spreads?.find(({ name }) => name === node.name.value) as PrintedFragment;
        return hasSpread(object, fragment) || !meets(object, fragment.on);
      }
    }
  }

  function hasSelections(object: object, { selections }: SelectionSetNode, owner: PrintedFragment): boolean {
    return selections.every((selection) => isOptional(selection) || hasSelection(object, selection, owner));
  }

  const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
  return isObject && hasSpread(data, root) && meets(data, root.on);
}

/**
 * A type guard for data in which a fragment may or may not have arrived: under `@defer` or `@include`, in a union, or in
 * a nullable field. It is true if the object is of the fragment's type and has all of the fragment's data.
 *
 * @throws `SelectionError` if a type condition decides it and the fragment's builder has no schema.
 * @example
 * const card = fragment('Card', 'User', { login: true });
 * const page = query({ node: { $: { id: 'U_1' }, '...': { '@include': { if: $('full') }, ...card } } });
 * const show = ({ node }: ResultOf<typeof page>) => (hasFragment(card, node) ? readFragment(card, node).login : '…');
 */
export function hasFragment<Source extends AnySpread, Data>(
  this: MayBeSpread<Source, Data>,
  fragment: Source,
  data: Data,
): data is Extract<WithFragment<Source, Data>, Data>;
export function hasFragment(fragment: unknown, data: unknown): boolean {
  const { printed, printer } = getSourceContent(getFragmentMarker(fragment, 'hasFragment'));
  return containsFragment(printed, data, (typename, on) =>
    asComposite(printer?.map?.types.get(on))?.members?.has(typename),
  );
}

/**
 * Makes `hasFragment` for a compiled build, whose fragments have no schema.
 *
 * @internal
 */
export const createHasFragment =
  (possibleTypes: PossibleTypes) =>
  (fragment: unknown, data: unknown): boolean => {
    const { printed } = getSourceContent(getFragmentMarker(fragment, 'hasFragment'));
    const listMembers = (on: string) => (getProperty(possibleTypes, on) ?? []) as readonly string[];
    return containsFragment(printed, data, (typename, on) => listMembers(on).includes(typename));
  };

/** Gives what `createHasFragment` needs for one fragment, or `undefined` if its builder's schema does not say. */
export function listPossibleTypes(fragment: unknown): PossibleTypes | undefined {
  const { printed, printer } = getSourceContent(getFragmentMarker(fragment, 'hasFragment'));
  if (!printer?.map) return undefined;
  const entries: [string, string[]][] = [];
  // A string argument may match too, which at worst adds a type that is not needed.
  for (const [, on = ''] of writeDocument('server', printed).matchAll(/(?:\.\.\.|fragment \w+ )on (\w+)/g)) {
    const type = asComposite(printer.map.types.get(on));
    if (type?.kind !== 'abstract') continue;
    if (!type.members) return undefined;
    entries.push([on, [...type.members]]);
  }
  return Object.fromEntries(entries);
}
