// The printer's entry points: from the selection of an operation or a fragment to its printed form.
import { CONTENT, type FragmentMarker } from '../operation/content.js';
import { descend, fail, type Keyed, type Location, startAt } from '../operation/location.js';
import type { Audience, FragmentText, OperationText, PrintedFragment, PrintedOperation } from '../operation/printed.js';
import { asComposite } from '../schema/definitions.js';
import type { MARKER } from '../validate/markers.js';
import { checkName, expectObject, failTwoFragments, getMarkerKind, lookUpType } from './checks.js';
import {
  copyFragmentNode,
  defineArguments,
  listUses,
  printArgumentValues,
  readFragmentOptions,
} from './fragment-arguments.js';
import { checkMerging } from './merging.js';
import { type FragmentNode, type SelectionSet, writeSelections } from './nodes.js';
import { parseFragmentNode } from './parsed-nodes.js';
import { planResult, planVariables } from './plans.js';
import { createContext, type OperationKind, type PrintContext, type Printer } from './printer.js';
import { addTypename, hasClientDirective, readSelectionSet, readTypeCondition } from './selections.js';
import { printVariableDefinitions, type ResolvedVariable, resolveVariables } from './variables.js';

/** The arguments of `query`, `mutation` or `subscription`. */
export interface WrittenOperation {
  readonly kind: OperationKind;
  readonly name: string | undefined;
  readonly selection: unknown;
  /** The `variables` option. */
  readonly declarations: Keyed;
}

/** The outcome of reading a selection for one audience. The client's pass comes first, and usually serves both. */
interface PrintPass<Text> {
  readonly context: PrintContext;
  readonly set: SelectionSet;
  readonly output: Text;
}

interface OperationPass extends PrintPass<OperationText> {
  /** The types of the variables that the text uses. GraphQL does not allow defining others. */
  readonly types: ReadonlyMap<string, ResolvedVariable>;
}

export function printOperation(printer: Printer, written: WrittenOperation): PrintedOperation {
  const { kind, name, declarations } = written;
  const location = startAt(written.selection);
  const rootName = printer.roots[kind] ?? fail(location, `The schema has no ${kind} type, so it takes no ${kind}.`);
  const root = asComposite(lookUpType(printer, location, rootName));
  const head = name === undefined ? kind : `${kind} ${checkName(location, 'operation', name)}`;

  function printFor(audience: Audience): OperationPass {
    const context = createContext(printer, audience);
    // `__typename` is never added at the root, where a subscription could not take it.
    const set = readSelectionSet(context, location, root);
    const types = resolveVariables(context, declarations);
    const variables = printVariableDefinitions(context, location, types, declarations);
    const text = head + variables + set.directives + writeSelections(set.selections);
    return { context, set, types, output: { text, spreads: [...context.spreads], variables: [...types.keys()] } };
  }

  const client = printFor('client');
  checkMerging(printer, location, root, client.set.selections);
  const server = client.context.hasClientDirectives ? printFor('server') : client;
  const resultPlan = planResult(client.context, root, client.set.selections);
  const inputPlan = planVariables(printer, server.types);
  return {
    name,
    ...server.output,
    local: server.output.text === client.output.text ? undefined : client.output,
    resultPlan,
    inputPlan,
    ...(client.context.hasErrorDirectives && { hasErrorDirectives: true }),
    ...(printer.decodedDocuments && (resultPlan || inputPlan) && { decoded: true }),
  };
}

const isSameText = (first: FragmentText, second: FragmentText): boolean =>
  first === second || (first.text === second.text && JSON.stringify(first.uses) === JSON.stringify(second.uses));

/** What `fields` returns. */
export interface FieldsMarker {
  readonly [MARKER]: 'fields';
  readonly selection: unknown;
}

/** Gives the location of a fragment's selection. For a lazy fragment, it runs the function. */
function readBody(spread: Location, { selection }: FragmentMarker): Location {
  const isLazy = typeof selection === 'function';
  const body = isLazy ? selection() : selection;
  if (isLazy !== (getMarkerKind(body) === 'fields')) {
    fail(spread, 'A lazy fragment needs both a function and fields(). Write () => fields({ … }).');
  }
  return { ...spread, value: isLazy ? (body as FieldsMarker).selection : body };
}

/** Reads a fragment's definition. If it has arguments, the printed form is a template. */
function readFragment(printer: Printer, spread: Location, marker: FragmentMarker): FragmentNode {
  const condition = readTypeCondition(printer, spread, marker.on);
  const name = checkName(spread, 'fragment', marker.name, ['on']);
  const options = readFragmentOptions(spread, marker.options, typeof marker.selection === 'function');
  const argumentNames = Object.keys(expectObject(options.args));
  const location = readBody(spread, marker);

  function printFor(audience: Audience): PrintPass<FragmentText> {
    const context = createContext(printer, audience, argumentNames);
    const set = readSelectionSet(context, location, condition.type);
    // A cache reads and writes objects by a fragment's own document, so that needs `__typename` too.
    if (printer.typename && !Object.values(printer.roots).includes(condition.name)) addTypename(set, location.value);
    const text = `fragment ${name} on ${condition.name}${set.directives}${writeSelections(set.selections)}`;
    return {
      context,
      set,
      output: { text, spreads: [...context.spreads], uses: listUses(context, options.variables) },
    };
  }

  const { context, set, output } = printFor('client');
  // Apollo Client removes only the directive from a fragment's definition, and would send the fields to the server.
  if (hasClientDirective(printer, location.value as Keyed)) {
    fail(descend(location, '@client'), 'Apollo Client ignores this on a whole fragment. Put it on each field.');
  }
  if (context.reached.has(name)) failTwoFragments(spread, name);
  checkMerging(printer, location, condition.type, set.selections);
  const sent = context.hasClientDirectives ? printFor('server').output : output;

  const printed: PrintedFragment = {
    name,
    on: condition.name,
    ...sent,
    local: isSameText(sent, output) ? undefined : output,
    resultPlan: planResult(context, condition.type, set.selections),
    narrows: set.narrows,
    ...(context.hasErrorDirectives && { hasErrorDirectives: true }),
    ...(argumentNames.length > 0 && { args: defineArguments(context, options.args) }),
  };
  return { printed, condition, selections: set.selections, height: context.deepest - spread.depth };
}

/** A builder reads a fragment when it is first spread, so an error's path goes through that spread. */
export function getFragmentNode(printer: Printer, spread: Location, marker: FragmentMarker): FragmentNode {
  const compiled = 'selection' in marker ? undefined : marker[CONTENT]?.().printed;
  if (compiled) return parseFragmentNode(printer, compiled.template ?? compiled);
  const { fragments, unfinished } = printer;
  const known = fragments.get(marker);
  if (known) return known;

  if (unfinished.includes(marker)) {
    const cycle = [...unfinished.slice(unfinished.indexOf(marker)), marker].map(({ name }) => name).join(' > ');
    fail(spread, `Fragments cannot form a cycle, and these do: ${cycle}. Take out one of the spreads.`);
  }
  unfinished.push(marker);
  try {
    const node = readFragment(printer, spread, marker);
    fragments.set(marker, node).set(node.printed, node);
    return node;
  } finally {
    unfinished.pop();
  }
}

/** Gives the fragment that a spread adds to a document. For a fragment with arguments, that is the copy for its values. */
export function resolveSpread(context: PrintContext, spread: Location, marker: FragmentMarker): FragmentNode {
  const { printer } = context;
  const node = getFragmentNode(printer, spread, marker.source ?? marker);
  const values =
    marker.source || node.printed.args ? printArgumentValues(context, spread, node.printed, marker.values) : [];
  return node.printed.args ? copyFragmentNode(printer, node, values) : node;
}
