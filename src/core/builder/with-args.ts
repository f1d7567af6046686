import type { FragmentName } from '../infer/masks.js';
import { CONTENT, type Content, createSpread, type FragmentMarker } from '../operation/content.js';
import type { AnySpread } from '../operation/fragment-types.js';
import { spreadKey } from '../operation/keys.js';
import { descend, fail, type Location, startAt } from '../operation/location.js';
import type { PrintedFragment } from '../operation/printed.js';
import { printArgumentValues } from '../print/fragment-arguments.js';
import { copyFragment, printAlone } from '../print/lowering.js';
import { createContext, createPrinter, type Printer } from '../print/printer.js';
import { readInputs } from '../print/values.js';
import type { SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { TypeDefinition } from '../schema/definitions.js';
import type { ArgumentValues } from '../schema/inputs.js';
import { type RuntimeMap, readReference } from '../schema/runtime-map.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { ErrorsIn } from '../validate/findings.js';
import type { ArgumentDefinitions, CheckArgumentValues, SpreadWithValues } from '../validate/fragments.js';
import { type AnyFragment, MARKER, type Marker } from '../validate/markers.js';
import type { Text } from '../validate/messages.js';
import type { Mistake } from '../validate/rejection.js';
import { getFragmentMarker, getSourceContent } from './fragment-content.js';
import type { Parameter, RejectionIfAny } from './parameters.js';

/** A compiled fragment has no schema, but knows which of its arguments are enums or scalars that need no codec. */
function createLeafPrinter({ args = [] }: PrintedFragment, spread: Location): Printer {
  function get(name: string): TypeDefinition {
    const kind = args.find(({ type }) => type && readReference(type).name === name)?.leaf;
    const advice = "Give the argument a variable, such as $('name'), and pass the value among the variables.";
    return kind ?
        { kind, name }
      : fail(spread, `This fragment is compiled, and cannot print a ${name} by itself. ${advice}`);
  }
  const map = { types: { get } } as RuntimeMap;
  return createPrinter({ map, roots: {}, codecs: new Map(), strict: false, typename: false });
}

/** By copy. Equal values thus get one content, and so one document, which a cache needs from render to render. */
const contents = /* @__PURE__ */ new WeakMap<PrintedFragment, Content<PrintedFragment>>();

/** Prints a fragment with its values where no operation does, as for `toDocument`. */
function printWithValues(marker: FragmentMarker): Content<PrintedFragment> {
  const source = getSourceContent(marker);
  const { template = source.printed } = source.printed;
  const spread = descend(startAt(undefined), spreadKey(marker.name), marker);
  const context = createContext(source.printer ?? createLeafPrinter(template, spread), 'client');
  const values = printArgumentValues(context, spread, template, marker.values);
  if (!template.args) return source;

  const copy = copyFragment(template, values);
  const content = contents.get(copy) ?? { printed: printAlone(template, values), converter: source.converter };
  contents.set(copy, content);
  return content;
}

type ValuesParameter<Source extends SomeSelection, Values> = Parameter<
  Values,
  Source[keyof Source] | Values,
  true extends IsSeveral<keyof Source> ? Mistake<'withArgs takes one fragment'>
  : ExpectedValues<Source[keyof Source], FragmentName<keyof Source>, Values>
>;

type ExpectedValues<Of extends SomeFragment, Name, Values> =
  unknown extends Of['~args'] ? Mistake<`${Text<Name>} has no arguments: declare them in its option args`>
  : unknown extends Values ? Partial<ArgumentValues<Of['context'], ArgumentDefinitions<Of>, Marker>>
  : RejectionIfAny<Of['erased'] & ErrorsIn<CheckArgumentValues<Of, Name, Of['erased'] & Values>>, Values>;

/** The values of a second `withArgs` are added to those of the first. */
type WithValues<Spread extends SomeFragment, Values> =
  unknown extends Spread['~values'] ? SpreadWithValues<Spread, Spread['erased'] & Values>
  : SpreadWithValues<Spread['~fragment'], Spread['erased'] & Omit<Spread['~values'], keyof Values> & Values>;

/**
 * Gives a fragment's arguments their values: literals, or variables of the fragment or operation around the spread. The
 * result is spread like the fragment itself, and `toDocument` takes it too.
 *
 * @throws `SelectionError` if `fragment` is not one fragment. The values are checked when they are printed.
 * @example
 * const args = { size: { type: 'Int', default: 40 } } as const;
 * const avatar = fragment('Avatar', 'Actor', { avatarUrl: { $: { size: $('size') } } }, { args });
 * const me = query({ viewer: { ...withArgs(avatar, { size: 16 }) } });
 */
export function withArgs<Source extends AnySpread, const Values>(
  fragment: Source,
  values: ValuesParameter<Source, Values>,
): { readonly [Key in keyof Source]: WithValues<Extract<Source[Key], AnyFragment>, Values> };
export function withArgs(fragment: unknown, values: unknown): unknown {
  const given = getFragmentMarker(fragment, 'withArgs');
  const { name, on, source = given } = given;
  const location = descend(startAt(undefined), spreadKey(name), values ?? null);
  const marker: FragmentMarker = {
    [MARKER]: 'fragment',
    name,
    on,
    source,
    values: given.values ? { ...given.values, ...readInputs(location, undefined) } : (values as object),
    [CONTENT]: () => printWithValues(marker),
  };
  return createSpread(marker);
}
