/**
 * The key that sets a marker apart from data: JSON cannot hold a symbol, so parsed text never becomes a marker. It is
 * a registered symbol so that the ESM and CommonJS builds accept each other's markers.
 */
export const MARKER: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.marker');

/** A variable in an input position, made by `$`. */
export interface Variable<Name extends string = string> {
  readonly [MARKER]: 'variable';
  readonly name: Name;
}

/** An enum value where no schema says that the position is an enum, made by `enumValue`. */
export interface EnumValue<Name extends string = string> {
  readonly [MARKER]: 'enum';
  readonly name: Name;
}

/** A value written as GraphQL text, made by `raw` of `shapeql/dynamic`. */
export interface RawValue {
  readonly [MARKER]: 'raw';
}

/** The value that `fragment` puts under the key `...Name`. */
export interface Fragment<in out Context, in out On extends string, out Selected> {
  readonly [MARKER]: 'fragment';
  readonly name: string;
  readonly on: On;
  readonly selection: Selected;
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Context;
}

/** A variable: `$('id')` prints `$id`, and takes its type from where it stands. */
export const $ = <Name extends string>(name: Name): Variable<Name> => ({ [MARKER]: 'variable', name });

/** An enum value, for a builder with no schema: `enumValue('OPEN')` prints `OPEN`, where `'OPEN'` prints a string. */
export const enumValue = <Name extends string>(name: Name): EnumValue<Name> => ({ [MARKER]: 'enum', name });

/** Any fragment. Testing for it is cheaper than comparing the type arguments of `Fragment`. */
export interface AnyFragment {
  readonly [MARKER]: 'fragment';
}

/** Any marker that stands for a value. It has no key that the editor would offer. */
export interface Marker {
  readonly [MARKER]: 'variable' | 'enum' | 'raw';
}
