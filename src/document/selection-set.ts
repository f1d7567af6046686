import { isComposite, isLeaf, type Member, type RuntimeType } from '../schema/runtime-map.js';
import { type Fragment, MARKER } from '../selection/markers.js';
import { isOff, printArguments, printDirectives, printEach } from './directives.js';
import { withStep, withSteps } from './plan.js';
import type { Printer } from './printer.js';
import {
  checkName,
  enter,
  type Fields,
  fail,
  isPlainObject,
  leave,
  memberNamed,
  prunedHint,
  typeNamed,
} from './trail.js';
import { failKind } from './values.js';

// Each function here gives its selections with a space in front of each, which `braces` drops from the first.

/** `undefined` stands for any type when the builder has no schema. */
type Parent = RuntimeType | undefined;

const NOTHING: Fields = {};

/** A set that flags have emptied selects `__typename`, because GraphQL has no empty set. */
const braces = (selections: string): string => `{${selections.slice(1) || '__typename'}}`;

const isFieldOption = (key: string): boolean => key === '$' || key === '$each';

const isSelectionKey = (key: string): boolean => key[0] !== '@' && !isFieldOption(key);

const asSelection = (printer: Printer, value: unknown): Fields =>
  isPlainObject(value) && !(MARKER in value) ? value : failKind(printer, 'a selection', value);

function printSelections(printer: Printer, parent: Parent, selection: Fields, keys: string[], inField?: true): string {
  let text = '';
  for (const key of keys) {
    if (key[0] === '@' || (inField && isFieldOption(key))) continue;
    const value = selection[key];
    enter(printer, key, value);
    if (key[0] === '.' && key.startsWith('...')) text += printFragmentKey(printer, parent, key, value);
    else if (key === '*') text += isOff(value) ? '' : printStar(printer, parent, value, keys);
    else if (!isOff(value)) text += printField(printer, parent, key, value, keys);
    leave(printer);
  }
  return text;
}

/** The set of a field or operation, with `__typename` if a type condition narrows it. */
function printSet(printer: Printer, type: Parent, selection: Fields, keys: string[], inField?: true): string {
  const { narrowed } = printer;
  printer.narrowed = false;
  const text = printSelections(printer, type, selection, keys, inField);
  const typename = printer.narrowed && selection.__typename !== true ? ' __typename' : '';
  printer.narrowed = narrowed;
  return braces(typename + text);
}

/** The directives and the set of an operation. */
export function printRoot(printer: Printer, type: Parent, value: unknown): string {
  const selection = asSelection(printer, value);
  const keys = Object.keys(selection);
  return printDirectives(printer, selection, keys) + printSet(printer, type, selection, keys);
}

/** The leaves that are not deprecated, need no argument, and have no key of their own among `siblings`. */
function printStar(printer: Printer, parent: Parent, value: unknown, siblings: string[]): string {
  if (value !== true) failKind(printer, 'a flag', value);
  if (!parent) fail(printer, "'*' needs a schema");
  if (printer.map?.pruned && !parent.members.has('*'))
    fail(printer, `${parent.name} may lack fields${prunedHint(`${parent.name}.*`)}`);
  const taken = siblings.map((key) => key.split(':')[0]);
  let text = '';
  for (const { name, typeName, mark, required } of parent.members.values()) {
    const wanted = /^\w/.test(name) && !mark && !required.length && !taken.includes(name);
    if (wanted && isLeaf(typeNamed(printer, typeName) as RuntimeType))
      text += printField(printer, parent, name, true, []);
  }
  return text;
}

function printField(printer: Printer, parent: Parent, key: string, value: unknown, siblings: string[]): string {
  let name = key;
  let responseKey = key;
  let field: Member | undefined = parent?.members.get(key);
  if (!field) {
    const colon = key.indexOf(': ');
    if (colon >= 0) {
      responseKey = checkName(printer, 'alias', key.slice(0, colon));
      name = key.slice(colon + 2);
    }
    if (name !== '__typename') field = memberNamed(printer, parent, 'field', checkName(printer, 'field', name));
  }
  const type = field && typeNamed(printer, field.typeName);
  const selection = value === true ? NOTHING : asSelection(printer, value);
  const keys = value === true ? [] : Object.keys(selection);
  const { $: args, $each: each } = selection;

  // With no schema, an object of nothing but arguments and directives is a leaf.
  const selects = keys.some(isSelectionKey);
  const leaf = parent ? !type || isLeaf(type) : !selects && (value === true || keys.length > 0);
  if (leaf ? selects : value === true) {
    fail(printer, `${name} of type ${field?.typeName ?? 'String'} ${leaf ? 'takes no' : 'needs a'} selection`);
  }

  const owner = field ?? (parent && { name, members: new Map(), required: [] });
  const heads = each === undefined ? undefined : printBatch(printer, owner, responseKey, args, each, siblings);
  let text = '';
  if (!heads && (args !== undefined || owner?.required.length)) {
    enter(printer, '$', args);
    text = printArguments(printer, args === undefined ? NOTHING : args, owner);
    leave(printer);
  }

  const outerPlan = printer.plan;
  printer.plan = undefined;
  // An empty batch prints nothing, so it must not leave variables or fragments behind either.
  if (heads?.length !== 0) {
    text += printDirectives(printer, selection, keys) + (leaf ? '' : printSet(printer, type, selection, keys, true));
  }
  const { plan } = printer;
  const scalar = leaf && type && printer.codecs.has(type.name) ? type.name : undefined;
  printer.plan = outerPlan;
  if (plan || scalar || heads) {
    const lists = (field?.reference.lastIndexOf('[') ?? -1) + 1;
    printer.plan = withStep(outerPlan, responseKey, { scalar, lists, plan, count: heads?.length });
  }

  if (heads) return heads.map((head, index) => ` ${responseKey}_${index}:${name}${head}${text}`).join('');
  return key === name ? ` ${name}${text}` : ` ${responseKey}:${name}${text}`;
}

/** The arguments of each entry of `$each`, over those of `$`. */
function printBatch(
  printer: Printer,
  owner: Parameters<typeof printArguments>[2],
  responseKey: string,
  shared: unknown,
  each: unknown,
  siblings: string[],
): string[] {
  const numbered = new RegExp(`^${responseKey}_\\d+(:|$)`);
  const clash = siblings.find((key) => numbered.test(key));
  if (clash) fail(printer, `"${clash}" clashes with the numbered keys of $each`);
  enter(printer, '$each', each);
  if (!Array.isArray(each)) return failKind(printer, 'a list of arguments', each);
  const heads = Array.from(each, (args, index) => {
    enter(printer, index, args);
    const text = printArguments(printer, shared && isPlainObject(args) ? { ...shared, ...args } : args, owner);
    leave(printer);
    return text;
  });
  leave(printer);
  return heads;
}

/** Looks up a type condition, and notes whether it narrows `parent`. */
function conditionType(printer: Printer, parent: Parent, name: string): Parent {
  const type = typeNamed(printer, checkName(printer, 'type', name));
  if (type && !isComposite(type)) fail(printer, `${name} is not an object, interface or union`);
  if (!parent || (parent.kind === 'a' && type !== parent && !parent.members.has(`...${name}`))) printer.narrowed = true;
  return type;
}

/** A key that starts with three dots: a group, a branch or a spread. */
function printFragmentKey(printer: Printer, parent: Parent, key: string, value: unknown): string {
  if (key === '...')
    return isOff(value) ? '' : printEach(printer, value, (group) => printInline(printer, parent, key, group));
  if (!key.startsWith('... on ')) return isOff(value) ? '' : printSpread(printer, parent, key, value);
  // A branch narrows even when its flag is off, so that the result is discriminated either way.
  const type = conditionType(printer, parent, key.slice(7));
  return isOff(value) ? '' : printInline(printer, type, `...on ${key.slice(7)}`, value);
}

function printInline(printer: Printer, type: Parent, head: string, value: unknown): string {
  const selection = asSelection(printer, value);
  const keys = Object.keys(selection);
  const directives = printDirectives(printer, selection, keys);
  const text = printSelections(printer, type, selection, keys);
  // A directive that is declared for spreads alone goes on the group's one spread.
  const onSpread =
    head === '...' &&
    directives &&
    /^ \.\.\.\w+$/.test(text) &&
    keys.some((key) => printer.map?.find(key)?.kind === 'f');
  return onSpread ? text + directives : ` ${head}${directives}${braces(text)}`;
}

function printSpread(printer: Printer, parent: Parent, key: string, value: unknown): string {
  const fragment = value as Fragment<unknown, string, unknown> | null;
  if (fragment?.[MARKER] !== 'fragment') return failKind(printer, 'a fragment', value);
  const { name, on } = fragment;
  if (key !== `...${name}`) fail(printer, `the key of this fragment must be "...${name}"`);
  const type = conditionType(printer, parent, on);

  let printed = printer.fragments.get(name);
  if (printed?.source !== fragment) {
    const { plan, narrowed } = printer;
    printer.plan = undefined;
    printer.narrowed = false;
    const selection = asSelection(printer, fragment.selection);
    const keys = Object.keys(selection);
    const head = `fragment ${checkName(printer, 'fragment', name, /^on$/)} on ${on}`;
    const text =
      head + printDirectives(printer, selection, keys) + braces(printSelections(printer, type, selection, keys));
    if ((printer.fragments.get(name)?.text ?? text) !== text)
      fail(printer, `two different fragments are named "${name}"`);
    printed = { source: fragment, text, plan: printer.plan, narrowed: printer.narrowed };
    printer.fragments.set(name, printed);
    printer.plan = plan;
    printer.narrowed = narrowed;
  }
  printer.plan = withSteps(printer.plan, printed.plan);
  printer.narrowed ||= printed.narrowed;
  return ` ${key}`;
}
