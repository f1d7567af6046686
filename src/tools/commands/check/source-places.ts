import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import type { SourceNode } from '../../analysis/modules/module.js';
import type { StaticDefinition } from '../../analysis/reader/index.js';
import { type LazyEntry, isContainer, isTruthy, type Value } from '../../analysis/values/value.js';
import { withSpreads } from '../findings/names.js';

type WrittenKeys = readonly (readonly [key: string, entry: LazyEntry])[];

const entriesIn = (value: Value): WrittenKeys => (isContainer(value) ? [...value.entries] : []);

const below = (entries: WrittenKeys): WrittenKeys => entries.flatMap(([, entry]) => entriesIn(entry.value()));

const named = (entries: WrittenKeys, name: string): WrittenKeys => entries.filter(([key]) => key === name);

/** The entries of a selection, with those of its groups, which may stand in a list. */
function withGroups(entries: WrittenKeys): WrittenKeys {
  const grouped = below(entries.filter(([key]) => key === '...' || /^\d+$/.test(key)));
  return grouped.length > 0 ? [...entries, ...withGroups(grouped)] : entries;
}

function printsAs(key: string, { alias, name }: FieldNode): boolean {
  const [responseKey = '', field = responseKey] = key.split(':').map((part) => part.trim());
  const printedKey = (alias ?? name).value;
  // A batch prints its key with a number after it.
  return field === name.value && [printedKey, printedKey.replace(/_\d+$/, '')].includes(responseKey);
}

function writtenAs(selection: SelectionNode, entries: WrittenKeys): WrittenKeys {
  if (selection.kind === Kind.FIELD)
    return entries.filter(([key, entry]) => printsAs(key, selection) && isTruthy(entry.value()));
  if (selection.kind === Kind.FRAGMENT_SPREAD) return named(entries, `...${selection.name.value}`);
  return named(entries, selection.typeCondition ? `... on ${selection.typeCondition.name.value}` : '...');
}

/** Finds the key in the sources that each node of a printed document comes from. */
export class SourcePlaces {
  readonly #places = new Map<ASTNode, SourceNode>();

  constructor(document: DocumentNode, root: StaticDefinition) {
    const fragments = new Map(withSpreads(root.spreads).map((fragment) => [fragment.printed.name, fragment]));
    for (const node of document.definitions) {
      if (node.kind !== Kind.OPERATION_DEFINITION && node.kind !== Kind.FRAGMENT_DEFINITION) continue;
      const {
        module,
        node: call,
        selection,
      } = (node.kind === Kind.FRAGMENT_DEFINITION && fragments.get(node.name.value)) || root;
      const at = { module, node: call.callee };
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.#places.set(node.typeCondition, at);
      this.#placeOwner(node, entriesIn(selection), at);
    }
  }

  of(node: ASTNode): SourceNode | undefined {
    return this.#places.get(node);
  }

  /** Places a definition or a selection, with all that it holds. What has no key of its own gets its owner's place. */
  #placeOwner(
    node: ASTNode & Partial<Pick<FieldNode, 'directives' | 'arguments' | 'selectionSet'>>,
    written: WrittenKeys,
    at: SourceNode,
  ): void {
    const entries = withGroups(written);
    this.#places.set(node, at);
    const given = [...below(named(entries, '$')), ...below(below(named(entries, '$each')))];
    for (const argument of node.arguments ?? [])
      this.#placeValue(argument, argument.value, named(given, argument.name.value), at);
    for (const directive of node.directives ?? []) {
      const found = named(entries, `@${directive.name.value}`);
      const place = found[0]?.[1].at ?? at;
      this.#places.set(directive, place);
      for (const argument of directive.arguments ?? []) {
        this.#placeValue(argument, argument.value, named(below(found), argument.name.value), place);
      }
    }
    if (node.selectionSet) this.#placeSelections(node.selectionSet, entries, at);
  }

  #placeSelections(set: SelectionSetNode, entries: WrittenKeys, owner: SourceNode): void {
    this.#places.set(set, owner);
    for (const selection of set.selections) {
      const found = writtenAs(selection, entries);
      const at = (found[0] ?? named(entries, '*')[0])?.[1].at ?? owner;
      if (selection.kind === Kind.INLINE_FRAGMENT && selection.typeCondition)
        this.#places.set(selection.typeCondition, at);
      this.#placeOwner(selection, below(found), at);
    }
  }

  #placeValue(node: ASTNode, value: ValueNode, found: WrittenKeys, owner: SourceNode): void {
    const at = found[0]?.[1].at ?? owner;
    this.#places.set(node, at).set(value, at);
    if (value.kind === Kind.OBJECT) {
      for (const field of value.fields) this.#placeValue(field, field.value, named(below(found), field.name.value), at);
    } else if (value.kind === Kind.LIST) {
      const items = below(found);
      for (const [index, item] of value.values.entries())
        this.#placeValue(item, item, items.slice(index, index + 1), at);
    }
  }
}
