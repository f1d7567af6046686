/**
 * The key that distinguishes a variable, enum value, raw value or fragment from data. JSON has no symbols, so parsed
 * input can never pass for one. The symbol is registered so that the ESM and CommonJS builds accept each other's
 * values.
 */
export const MARKER: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.marker');

/** A variable in an input position, made by `$`. */
export interface Variable<Name extends string = string> {
  readonly [MARKER]: 'variable';
  readonly name: Name;
}

/** An enum value at a position that no schema declares as an enum, made by `enumValue`. */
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

/**
 * A variable. Its GraphQL type is inferred from the position where it stands.
 *
 * @example
 * const user = query('User', { user: { $: { login: $('login') }, name: true } });
 */
export const $ = <Name extends string>(name: Name): Variable<Name> => ({ [MARKER]: 'variable', name });

/**
 * An enum value, for a builder with no schema. `enumValue('OPEN')` is printed as `OPEN`, and `'OPEN'` as a string.
 *
 * @example
 * const open = createBuilder().query({ issues: { $: { state: enumValue('OPEN') }, title: true } });
 */
export const enumValue = <Name extends string>(name: Name): EnumValue<Name> => ({ [MARKER]: 'enum', name });

/** Any fragment. Testing for it is cheaper than comparing the type arguments of `Fragment`. */
export interface AnyFragment {
  readonly [MARKER]: 'fragment';
}

/** A variable, an enum value or a raw value. It has no key that the editor would offer as a completion. */
export interface Marker {
  readonly [MARKER]: 'variable' | 'enum' | 'raw';
}
