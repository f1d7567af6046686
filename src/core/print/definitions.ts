// The printer's entry points: from the selection of an operation or a fragment to its printed form.
import { CONTENT, type FragmentMarker } from '../operation/content.js';
import { descend, fail, type Keyed, type Location, startAt } from '../operation/location.js';
import type { Audience, FragmentText, OperationText, PrintedFragment, PrintedOperation } from '../operation/printed.js';
import { asComposite } from '../schema/definitions.js';
import { checkName, failTwoFragments, lookUpType } from './checks.js';
import { checkMerging } from './merging.js';
import { type FragmentNode, type SelectionSet, writeSelections } from './nodes.js';
import { parseFragmentNode } from './parsed-nodes.js';
import { planResult, planVariables } from './plans.js';
import { createContext, type OperationKind, type PrintContext, type Printer } from './printer.js';
import { addTypename, hasClientDirective, readSelectionSet, readTypeCondition } from './selections.js';
import { printVariableDefinitions, resolveVariableTypes } from './variables.js';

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
  readonly types: ReadonlyMap<string, string>;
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
    const types = resolveVariableTypes(context, declarations);
    const variables = printVariableDefinitions(context, location, types, declarations);
    const text = head + variables + set.directives + writeSelections(set.selections);
    return { context, set, types, output: { text, spreads: [...context.spreads], variables: [...types.keys()] } };
  }

  const client = printFor('client');
  checkMerging(printer, location, root, client.set.selections);
  const server = client.context.hasClientDirectives ? printFor('server') : client;
  return {
    name,
    ...server.output,
    local: server.output.text === client.output.text ? undefined : client.output,
    resultPlan: planResult(client.context, root, client.set.selections),
    inputPlan: planVariables(printer, server.types),
  };
}

const isSameText = (first: FragmentText, second: FragmentText): boolean =>
  first === second || (first.text === second.text && JSON.stringify(first.uses) === JSON.stringify(second.uses));

function readFragment(printer: Printer, spread: Location, marker: FragmentMarker): FragmentNode {
  const condition = readTypeCondition(printer, spread, marker.on);
  const name = checkName(spread, 'fragment', marker.name, ['on']);
  const location = { ...spread, value: marker.selection };

  function printFor(audience: Audience): PrintPass<FragmentText> {
    const context = createContext(printer, audience);
    const set = readSelectionSet(context, location, condition.type);
    // A cache reads and writes objects by a fragment's own document, so that needs `__typename` too.
    if (printer.typename && !Object.values(printer.roots).includes(condition.name)) addTypename(set, location.value);
    const uses = [...context.uses.values()].flat().map((use) => ({ name: use.name, type: use.type }));
    const text = `fragment ${name} on ${condition.name}${set.directives}${writeSelections(set.selections)}`;
    return { context, set, output: { text, spreads: [...context.spreads], uses } };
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
  };
  return { printed, condition, selections: set.selections, height: context.deepest - spread.depth };
}

/** A builder reads a fragment when it is first spread, so an error's path goes through that spread. */
export function getFragmentNode(printer: Printer, spread: Location, marker: FragmentMarker): FragmentNode {
  const compiled = 'selection' in marker ? undefined : marker[CONTENT]?.();
  if (compiled) return parseFragmentNode(printer, compiled.printed);
  const node = printer.fragments.get(marker) ?? readFragment(printer, spread, marker);
  printer.fragments.set(marker, node);
  return node;
}
