// Reads the `args` and `variables` options of a fragment, and the values that a spread gives its arguments.
import { descend, fail, getProperty, type Keyed, type Location } from '../operation/location.js';
import type { ArgumentValue, PrintedArgument, PrintedFragment, VariableUse } from '../operation/printed.js';
import { isLeaf } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import { checkKeys, checkName, expectObject, failUnknown } from './checks.js';
import { addDefaults, copyFragment, createSubstitution, isRequired, toPlaceholder } from './lowering.js';
import type { FragmentNode, SelectionNode } from './nodes.js';
import { parseFragmentNode } from './parsed-nodes.js';
import type { LocatedUse, PrintContext, Printer } from './printer.js';
import { printValue, readInputs } from './values.js';
import { inferType, printDeclaration, readDeclaration, resolveVariable, toNonNull } from './variables.js';

/** The locations of a fragment's options. `variables` is undefined if the fragment need not list its variables. */
export interface FragmentOptionLocations {
  readonly args: Location;
  readonly variables: Location | undefined;
}

export function readFragmentOptions(spread: Location, options: unknown, isLazy: boolean): FragmentOptionLocations {
  const location = { ...spread, value: options ?? {} };
  checkKeys(location, "A fragment's options object", ['args', 'variables']);
  const { args = {}, variables = isLazy ? {} : undefined } = location.value as Keyed;
  return {
    args: descend(location, 'args', args),
    variables: variables ? descend(location, 'variables', variables) : undefined,
  };
}

/** Gives the definitions of a fragment's arguments, sorted by name, once its selection has been read with `context`. */
export function defineArguments(context: PrintContext, args: Location): PrintedArgument[] {
  const { printer } = context;
  return [...context.args].sort().map((name) => {
    const location = readDeclaration(descend(args, checkName(args, 'argument', name)));
    checkKeys(location, 'An argument', ['type', 'default']);
    const uses = context.uses.get(toPlaceholder(name))?.map((use) => ({ ...use, name }));
    // tsc refuses an argument that is never used. Here it may only be unused because a condition is false.
    if (!uses) return { name };

    const variable = resolveVariable(printer, uses, location.value as Keyed, 'args');
    const { type, coordinate } = variable;
    // tsc checks the values of `withArgs` against the argument's type alone, so the coordinate's codec must not get them.
    if (coordinate) fail(location, `This is used at ${coordinate}, which has its own scalar. Declare its type.`);
    const refusesNull = context.nonNullArgs.has(name);
    const written = printDeclaration(context, location, { ...variable, type: refusesNull ? toNonNull(type) : type });
    const named = printer.map?.types.get(readReference(type).name);
    const leaf = named && isLeaf(named) && !printer.codecs.has(named.name) ? named.kind : undefined;
    return { name, ...variable, default: written.slice('='.length) || undefined, refusesNull, leaf };
  });
}

const toPrintedUse = ({ at: _, ...use }: LocatedUse): VariableUse => use;

/**
 * Lists the uses of variables in a fragment. If it lists its `variables`, each use must fit the list and gets the listed
 * type, so that an operation declares what tsc has promised it.
 */
export function listUses(context: PrintContext, variables: Location | undefined): VariableUse[] {
  const placeholders = [...context.args].map(toPlaceholder);
  return [...context.uses].flatMap(([name, uses]) => {
    if (!variables || placeholders.includes(name)) return uses.map(toPrintedUse);
    const listed = getProperty(expectObject(variables), name);
    if (listed === undefined) failUnlisted(uses);
    const location = readDeclaration(descend(variables, name, listed));
    checkKeys(location, "A fragment's variable", ['type']);
    return [{ name, ...resolveVariable(context.printer, uses, location.value as Keyed, 'variables') }];
  });
}

function failUnlisted(uses: readonly LocatedUse[]): never {
  const [{ name, at }] = uses as [LocatedUse];
  const typed = uses.filter(({ type }) => type);
  const entry = `${name}: '${typed.length > 0 ? inferType(typed, 'variables') : 'its type'}'`;
  return fail(at, `This fragment does not list $${name}. Add ${entry} to its variables option, or to its args.`);
}

/** Prints the values that `withArgs` was given, and checks them against the arguments of `template`. */
export function printArgumentValues(
  context: PrintContext,
  spread: Location,
  template: PrintedFragment,
  values: unknown = {},
): ArgumentValue[] {
  const { name: owner, args = [] } = template;
  const location = descend(spread, '$', values);
  const given = readInputs(location, undefined);
  const known = args.map(({ name }) => name);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || known.includes(name)) continue;
    failUnknown(descend(location, name), { owner, what: 'argument', name, known });
  }

  return args.flatMap((argument) => {
    const { name, type } = argument;
    const value = getProperty(location.value as object, name);
    if (value === undefined && isRequired(argument)) {
      fail(spread, `${owner} needs the argument "${name}" of type ${type}. Give it with withArgs.`);
    }
    if (value === undefined || !type) return [];

    const uses: PrintContext['uses'] = new Map();
    const text = printValue({ ...context, uses }, descend(location, name, value), {
      type: readReference(argument.refusesNull ? toNonNull(type) : type),
      // If a variable were not sent, the default should apply, which plain GraphQL cannot say. So it must be sent.
      variableType: argument.default ? toNonNull(type) : type,
      serverType: argument.serverType,
    });
    return [{ name, text, uses: [...uses.values()].flat().map(toPrintedUse) }];
  });
}

/** Gives the nodes of a template's copy, so that the merge check compares fields after the values are put in. */
export function copyFragmentNode(
  printer: Printer,
  template: FragmentNode,
  given: readonly ArgumentValue[],
): FragmentNode {
  const printed = copyFragment(template.printed, given);
  const known = printer.fragments.get(printed);
  if (known) return known;
  const substitution = createSubstitution(template.printed, addDefaults(template.printed, given));

  function copyNode(node: SelectionNode): SelectionNode {
    if (node.kind === 'spread') {
      const { template: inner, values } = node.fragment.printed;
      if (!inner) return node;
      return {
        ...node,
        fragment: copyFragmentNode(printer, parseFragmentNode(printer, inner), substitution.values(values)),
      };
    }
    if (node.kind === 'inline') return { ...node, selections: node.selections.map(copyNode) };
    const selections = node.selections?.map(copyNode);
    if (node.kind === 'batch') return { ...node, selections, entries: node.entries.map(substitution.text) };
    return { ...node, selections, arguments: substitution.text(node.arguments) };
  }

  const node = { ...template, printed, selections: template.selections.map(copyNode) };
  printer.fragments.set(printed, node);
  return node;
}
