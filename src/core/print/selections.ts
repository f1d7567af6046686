// Reads the objects of a selection into nodes, and checks each key against the schema.
import type { FragmentMarker } from '../operation/content.js';
import { parseFieldKey, parseKey, spreadKey } from '../operation/keys.js';
import { descend, fail, failTooDeep, type Keyed, type Location, MAX_DEPTH, mapItems } from '../operation/location.js';
import { type FragmentText, type PrintedFragment, selectText } from '../operation/printed.js';
import {
  asComposite,
  covers,
  type FieldDefinition,
  isComposite,
  isLeaf,
  isSelectedByStar,
  type TypeDefinition,
} from '../schema/definitions.js';
import { readFieldEntry } from '../schema/runtime-map.js';
import {
  adviseOnPruning,
  checkName,
  expectObject,
  failKind,
  failNotInSchema,
  failTwoFragments,
  getMarkerKind,
  hasOwn,
  isOff,
  lookUpType,
} from './checks.js';
import { resolveSpread } from './definitions.js';
import { checkMerging } from './merging.js';
import type { FieldNode, SelectionNode, SelectionSet, TypeConditionNode } from './nodes.js';
import { type PrintContext, type Printer, recordUse } from './printer.js';
import { findDirective, isUnmask, listOccurrences, printArguments, printDirective, readInputs } from './values.js';

/** The type that fields are selected from. It is undefined when the builder has no schema. */
type ParentType = TypeDefinition | undefined;

const EMPTY: Keyed = {};

/** Whether the object has Apollo's `@client`, and not a directive of that name that the server declares. */
export const hasClientDirective = (printer: Printer, selection: Keyed): boolean =>
  !isOff(selection['@client']) && findDirective(printer, '@client')?.isForClients === true;

/** Whether Apollo's `@client` keeps this whole object out of the text that is being printed. */
const isClientOnly = ({ audience, printer }: PrintContext, selection: Keyed): boolean =>
  audience === 'server' && hasClientDirective(printer, selection);

/** Reads one object of a selection. In a field's object it skips `$` and `$each`, which `readField` reads. */
export function readSelectionSet(
  context: PrintContext,
  location: Location,
  parent: ParentType,
  isFieldObject = false,
): SelectionSet {
  const selection = expectObject(location);
  const set: SelectionSet = { directives: '', selections: [], narrows: false };
  if (isClientOnly(context, selection)) return set;
  context.deepest = Math.max(context.deepest, location.depth);

  const fields = asComposite(parent)?.fields;
  for (const key in selection) {
    if (!hasOwn(selection, key)) continue;
    const value = selection[key];
    const definition = value === true && fields?.get(key);
    const plainLeaf = definition && context.printer.plainLeaves.get(definition);
    const isArguments = isFieldObject && (key === '$' || key === '$each');
    if (plainLeaf) set.selections.push(plainLeaf);
    else if (isErrorDirective(context.printer, key))
      readErrorDirective(context, descend(location, key), set, isFieldObject);
    else if (!isArguments) readKey(context, descend(location, key, value), parent, set, key);
  }
  if (context.spreads.size > 0 && set.selections.some(({ kind }) => kind === 'spread'))
    checkOverwrittenSpreads(context, location);
  return set;
}

/** With no schema, or with one that declares a directive of that name, it is the server's. */
const isErrorDirective = ({ map }: Printer, key: string): boolean =>
  (key === '@catch' || key === '@required') && map !== undefined && !map.directives.get(key);

function readErrorDirective(context: PrintContext, location: Location, set: SelectionSet, isOnField: boolean): void {
  if (isOff(location.value)) return;
  if (location.value !== true) failKind(location, 'true or false');
  if (!isOnField) fail(location, 'This directive is allowed only on a field. Move it to one.');
  set[location.key === '@catch' ? 'catches' : 'isRequired'] = true;
  context.hasErrorDirectives = true;
}

function readKey(context: PrintContext, location: Location, parent: ParentType, set: SelectionSet, key: string): void {
  const parsed = parseKey(key);
  if (parsed.kind === 'directive') set.directives += printDirective(context, location, key);
  else if (parsed.kind === 'inline') {
    if (parsed.on !== undefined) readInlineOnType(context, location, parent, set, parsed.on);
    else for (const each of listOccurrences(location)) readInline(context, each, parent, set);
  } else if (isOff(location.value)) return;
  else if (parsed.kind === 'spread') readSpread(context, location, parent, set);
  else if (parsed.kind === 'star') readStar(context, location, parent, set);
  else readField(context, location, parent, set, key);
}

/** Selects each leaf that is not deprecated, needs no argument, and is not already a response key of the object. */
function readStar(context: PrintContext, location: Location, parent: ParentType, set: SelectionSet): void {
  const { printer } = context;
  if (location.value !== true) failKind(location, 'true or false');
  if (!parent) fail(location, "'*' needs a schema. List the fields, or give createBuilder one.");
  if (!isComposite(parent)) return;
  if (!parent.hasAllLeaves) {
    fail(location, `${parent.name} may lack fields.${adviseOnPruning(printer, `${parent.name}.*`)}`);
  }

  const taken = new Set(Object.keys(location.parent?.value as Keyed).map((key) => parseFieldKey(key).responseKey));
  for (const field of parent.fields.values()) {
    if (!isSelectedByStar(field) || taken.has(field.name)) continue;
    const type = lookUpType(printer, location, field.type.name);
    if (type && isLeaf(type)) readField(context, location, parent, set, field.name);
  }
}

// Fields

/** The type is not `String`, so that a codec for `String` leaves `__typename` alone. */
const TYPENAME_TYPE = { kind: 'scalar', name: '__typename' } as const;

let typenameNode: FieldNode | undefined;

/** The node is made on first use, because a minifier would keep a top-level call even in a bundle that never prints. */
function getTypenameNode(): FieldNode {
  typenameNode ??= {
    kind: 'field',
    key: '__typename',
    name: '__typename',
    definition: readFieldEntry('__typename'),
    type: TYPENAME_TYPE,
    directives: '',
    selections: undefined,
    isAliased: false,
    arguments: '',
  };
  return typenameNode;
}

/** Puts `__typename` first in a set, unless the selection already has `__typename: true`. */
export function addTypename(set: SelectionSet, selection: unknown): void {
  if ((selection as Keyed).__typename !== true) set.selections.unshift(getTypenameNode());
}

function lookUpField(
  printer: Printer,
  location: Location,
  parent: ParentType,
  name: string,
): FieldDefinition | undefined {
  const fields = asComposite(parent)?.fields;
  const definition = name === '__typename' ? getTypenameNode().definition : fields?.get(name);
  if (definition) return definition;
  checkName(location, 'field', name);
  if (!parent) return undefined;
  return failNotInSchema(printer, location, { owner: parent.name, what: 'field', name, known: fields?.keys() });
}

/** With no schema, an object of nothing but arguments and directives is a leaf. */
function looksLikeLeaf(selection: Keyed): boolean {
  const keys = Object.keys(selection);
  return keys.length > 0 && keys.every((key) => /^[$@]/.test(key));
}

/** Prints the arguments of each entry of `$each`, merged over those of `$`. */
function printEntries(
  context: PrintContext,
  location: Location,
  definition: FieldDefinition | undefined,
  key: string,
): string[] {
  const each = descend(location, '$each');
  const numbered = new RegExp(`^${key}_\\d+(:|$)`);
  const other = Object.keys(location.parent?.value as Keyed).find((sibling) => numbered.test(sibling));
  if (other) fail(each, `The numbered keys of this batch conflict with "${other}". Give one of them another alias.`);
  if (!Array.isArray(each.value)) failKind(each, 'an array');

  const { $: given = EMPTY } = location.value as Keyed;
  const shared = readInputs(descend(location, '$', given), definition);
  context.hasBatch = true;
  return mapItems(each, (entry) =>
    printArguments(context, { ...entry, value: { ...shared, ...readInputs(entry, definition) } }, definition),
  );
}

function printFieldArguments(
  context: PrintContext,
  location: Location,
  definition: FieldDefinition | undefined,
): string {
  const { $: given = EMPTY } = (location.value ?? EMPTY) as Keyed;
  if (given === EMPTY && !definition?.required.length) return '';
  return printArguments(context, descend(location, '$', given), definition);
}

/** What a field's object holds besides its arguments. */
type FieldBody = Pick<FieldNode, 'directives' | 'selections' | 'catches' | 'isRequired'>;

const NO_BODY: FieldBody = { directives: '', selections: undefined };

function readFieldBody(context: PrintContext, location: Location, type: ParentType): FieldBody {
  const { printer } = context;
  const isBare = location.value === true;
  const set = isBare ? undefined : readSelectionSet(context, location, type, true);

  if (type ? isLeaf(type) : isBare || looksLikeLeaf(location.value as Keyed)) {
    if (set?.selections.length) fail(location, 'This field is a leaf, and takes no selection. Select it with true.');
    return set ?
        { directives: set.directives, selections: undefined, catches: set.catches, isRequired: set.isRequired }
      : NO_BODY;
  }
  if (!set) return fail(location, `This field is of type ${type?.name}. Select its fields in an object.`);
  if (set.narrows || printer.typename) addTypename(set, location.value);
  checkMerging(printer, location, asComposite(type), set.selections);
  return set;
}

/** Adds a field to `set`. `written` is its key, such as `login` or `'me: viewer'`. */
function readField(
  context: PrintContext,
  location: Location,
  parent: ParentType,
  set: SelectionSet,
  written: string,
): void {
  const { printer } = context;
  const { responseKey: key, name } = parseFieldKey(written);
  const isAliased = written !== name;
  if (isAliased) checkName(location, 'alias', key);
  const definition = lookUpField(printer, location, parent, name);
  const type =
    name === '__typename' ? TYPENAME_TYPE : definition && lookUpType(printer, location, definition.type.name);
  // `readFieldBody` checks that this is an object.
  const selection = (location.value ?? EMPTY) as Keyed;
  if (isClientOnly(context, selection)) return;

  if (selection.$each !== undefined) {
    const entries = printEntries(context, location, definition, key);
    // An empty `$each` prints nothing, so its body must not add variables or fragments to the operation.
    const body = entries.length > 0 ? readFieldBody(context, location, type) : NO_BODY;
    set.selections.push({ kind: 'batch', key, name, definition, type, ...body, entries });
    return;
  }

  const args = printFieldArguments(context, location, definition);
  const { directives, selections, catches, isRequired } = readFieldBody(context, location, type);
  const node: FieldNode = {
    kind: 'field',
    key,
    name,
    definition,
    type,
    directives,
    selections,
    catches,
    isRequired,
    isAliased,
    arguments: args,
  };
  if (definition && location.value === true && !isAliased) printer.plainLeaves.set(definition, node);
  set.selections.push(node);
}

// Inline fragments and spreads

export function readTypeCondition(printer: Printer, location: Location, name: string): TypeConditionNode {
  const type = lookUpType(printer, location, checkName(location, 'type', name));
  if (type && !isComposite(type)) fail(location, `${name} has no fields. Name an object, interface or union type.`);
  return { name, type };
}

/** Whether some objects of the parent type may not meet the condition. With no schema, that is always possible. */
const narrows = ({ name }: TypeConditionNode, parent: ParentType): boolean =>
  !parent || (isComposite(parent) && !covers(name, parent));

/** A user writes `'@unmask'` on an inline fragment, but GraphQL has it on each spread inside. */
function readUnmasked(context: PrintContext, location: Location, parent: ParentType, unmaskKey: string): SelectionSet {
  const { [unmaskKey]: value, ...others } = location.value as Keyed;
  const unmask = printDirective(context, { ...location, value }, unmaskKey);
  const inner = readSelectionSet(context, { ...location, value: others }, parent);
  const addUnmask = (node: SelectionNode): SelectionNode =>
    node.kind === 'spread' ? { ...node, directives: unmask + node.directives } : node;
  return { ...inner, selections: inner.selections.map(addUnmask) };
}

/** Reads an inline fragment that has no type condition. */
function readInline(context: PrintContext, location: Location, parent: ParentType, set: SelectionSet): void {
  const { printer } = context;
  const forSpreads = Object.keys(expectObject(location)).filter((key) => findDirective(printer, key)?.isForSpreads);
  const unmaskKey = forSpreads.find((key) => isUnmask(key) && findDirective(printer, key)?.isForClients);
  const inner =
    unmaskKey ? readUnmasked(context, location, parent, unmaskKey) : readSelectionSet(context, location, parent);
  const { directives, selections } = inner;
  const [first] = selections;

  set.narrows ||= inner.narrows;
  // Some directives are allowed only on spreads. Then `'...': { '@a': true, '@b': true, ...card }` prints `...Card@a@b`.
  if (forSpreads.length > 0 && selections.length === 1 && first?.kind === 'spread') {
    set.selections.push({ ...first, directives: first.directives + directives });
  } else set.selections.push({ kind: 'inline', condition: undefined, directives, selections });
}

function readInlineOnType(
  context: PrintContext,
  location: Location,
  parent: ParentType,
  set: SelectionSet,
  on: string,
): void {
  const condition = readTypeCondition(context.printer, location, on);
  // This counts even when the value is `false`, because the result's type is a union by `__typename` either way.
  set.narrows ||= narrows(condition, parent);
  if (isOff(location.value)) return;
  const inner = readSelectionSet(context, location, condition.type);
  set.narrows ||= inner.narrows;
  set.selections.push({ kind: 'inline', condition, directives: inner.directives, selections: inner.selections });
}

/** Records a fragment and those that it spreads. Two fragments may share a name only if their texts are equal. */
function recordFragment(context: PrintContext, location: Location, fragment: PrintedFragment): void {
  const getText = (printed: PrintedFragment): FragmentText => selectText(context.audience, printed);
  const sameName = context.reached.get(fragment.name) ?? new Set();
  if (sameName.has(fragment)) return;
  const [first = fragment] = sameName;
  if (getText(first).text !== getText(fragment).text) failTwoFragments(location, fragment.name);
  context.reached.set(fragment.name, sameName.add(fragment));
  for (const inner of getText(fragment).spreads ?? []) recordFragment(context, location, inner);
}

/** Throws if a spread in this object overwrote the key of a different fragment, or of the same with other values: see `createSpread`. */
function checkOverwrittenSpreads(context: PrintContext, location: Location): void {
  const selection = location.value as Record<string | symbol, FragmentMarker>;
  for (const symbol of Object.getOwnPropertySymbols(selection)) {
    const marker = selection[symbol] as FragmentMarker;
    if (getMarkerKind(marker) !== 'fragment') continue;
    const kept = descend(location, spreadKey(marker.name));
    if (kept.value === marker || isOff(kept.value)) continue;
    const { printed } = resolveSpread(context, kept, marker);
    if (printed.name !== resolveSpread(context, kept, kept.value as FragmentMarker).printed.name) {
      fail(
        kept,
        `"${marker.name}" is spread twice with different arguments. Spread each in a field with its own alias.`,
      );
    }
    recordFragment(context, kept, printed);
  }
}

function readSpread(context: PrintContext, location: Location, parent: ParentType, set: SelectionSet): void {
  if (getMarkerKind(location.value) !== 'fragment') failKind(location, 'a fragment');
  const fragment = resolveSpread(context, location, location.value as FragmentMarker);
  const { printed, condition, height } = fragment;

  context.deepest = Math.max(context.deepest, location.depth + height);
  if (context.deepest > MAX_DEPTH) failTooDeep(location);
  recordFragment(context, location, printed);
  context.spreads.add(printed);
  context.hasClientDirectives ||= printed.local !== undefined;
  context.hasErrorDirectives ||= printed.hasErrorDirectives === true;
  for (const use of selectText<FragmentText>(context.audience, printed).uses ?? []) {
    recordUse(context, { ...use, at: location });
  }

  set.narrows ||= narrows(condition, parent) || printed.narrows === true;
  set.selections.push({ kind: 'spread', fragment, directives: '' });
}
