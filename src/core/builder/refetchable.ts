import { createOperation } from '../operation/content.js';
import type { AnySpread } from '../operation/fragment-types.js';
import type { Keyed } from '../operation/location.js';
import type { PrintedArgument, PrintedFragment } from '../operation/printed.js';
import { SelectionError } from '../operation/selection-error.js';
import { adviseOnPruning } from '../print/checks.js';
import { printOperation } from '../print/definitions.js';
import { type Printer, recordUse } from '../print/printer.js';
import type { SelfPrinting } from '../print/values.js';
import { asComposite } from '../schema/definitions.js';
import { $, MARKER } from '../validate/markers.js';
import { getFragmentMarker, getSourceContent } from './fragment-content.js';
import type { QueryName, Refetchable, RefetchOperation } from './refetch-types.js';
import { withArgs } from './with-args.js';

function refuse(name: string, reason: string): never {
  throw new SelectionError(`${name} cannot be refetched. ${reason}`);
}

const toRaw = (print: SelfPrinting['print']): object => ({ [MARKER]: 'raw', print });

/** A variable with the argument's own type and default. Unlike `$(name)` it may be optional, since the defaults agree. */
const toVariable = ({ name, type, serverType }: PrintedArgument): object =>
  toRaw((context, at) => {
    recordUse(context, { name, type, serverType, at });
    return `$${name}`;
  });

const toDeclaration = ({ default: text }: PrintedArgument): Keyed => ({
  default: text && toRaw(() => text),
});

/** Wraps a spread in `node(id: $id)`. It selects `id` too, by which a normalised cache finds the object. */
function selectThroughNode(printer: Printer, { name, on }: PrintedFragment, spread: object): Keyed {
  const { map, roots } = printer;
  const findType = (typeName = '') => asComposite(map?.types.get(typeName));
  const field = findType(roots.query)?.fields.get('node');
  if (map && !field?.inputs.has('id')) {
    refuse(name, `It is not on the query type, and that has no field node(id:).${adviseOnPruning(printer, 'node')}`);
  }

  const nodeType = findType(field?.type.name);
  const members = [...(findType(on)?.members ?? [])];
  if (members.length > 0 && nodeType?.members && !members.some((member) => nodeType.members?.has(member))) {
    refuse(name, `node(id:) gives a ${nodeType.name}, and no ${on} is one.`);
  }
  const hasId = !nodeType || nodeType.fields.get('id') !== undefined;
  return { node: { $: { id: $('id') }, __typename: true, id: hasId, ...spread } };
}

/**
 * Makes a query for one fragment, so that a component can load its own data again, or its next page. The query goes
 * through `node(id:)`, unless the fragment is on the query type. Its variables are `id`, the fragment's arguments with
 * their defaults, and the operation's variables that the fragment uses.
 *
 * @throws `SelectionError` if `node(id:)` cannot give the fragment's type, or if two of those variables have one name.
 * @example
 * const args = { after: 'String' } as const;
 * const page = fragment('Page', 'Issue', { comments: { $: { first: 10, after: $('after') }, totalCount: true } }, { args });
 * const nextPage = refetchable(page, 'NextPage');
 */
export function refetchable<Source extends AnySpread, Name extends string>(
  this: Refetchable<Source>,
  fragment: Source,
  name: QueryName<Name>,
): RefetchOperation<Source>;
export function refetchable(fragment: AnySpread, name: string): unknown {
  const marker = getFragmentMarker(fragment, 'refetchable');
  if (marker.source) refuse(marker.name, 'Pass the fragment without withArgs: its arguments become variables.');
  const { printed, printer, converter } = getSourceContent(marker);
  if (!printer) refuse(marker.name, 'It is compiled, and this call is not. Pass it directly, with a literal name.');

  const { template = printed } = printed;
  const args = template.args?.filter(({ type }) => type) ?? [];
  const isOnRoot = printed.on === printer.roots.query;
  const used = new Set((template.local ?? template).uses?.map((use) => use.name));
  const names = [...(isOnRoot ? [] : ['id']), ...args.map((argument) => argument.name), ...used];
  const repeated = names.find((each, index) => names.indexOf(each) < index);
  if (repeated) refuse(marker.name, `Its query would have two variables called $${repeated}. Rename one of them.`);

  const byName = (make: (argument: PrintedArgument) => object): Keyed =>
    Object.fromEntries(args.map((argument) => [argument.name, make(argument)]));
  const spread = withArgs(fragment as never, byName(toVariable) as never);
  const selection = isOnRoot ? spread : selectThroughNode(printer, printed, spread);
  const declarations = { ...(!isOnRoot && !printer.map && { id: 'ID!' }), ...byName(toDeclaration) };
  return createOperation(printOperation(printer, { kind: 'query', name, selection, declarations }), converter);
}
