import type { SomeContext, SomeDefinitions } from '../schema/constraints.js';
import type { ArgumentValues } from '../schema/input-value.js';
import type { Flag } from './keys.js';
import type { Marker } from './markers.js';

// What may stand under the keys that select nothing. The hints and the `Selection` type share it.

export interface ArgumentOptions<C extends SomeContext, Definitions> {
  /** The arguments of the field. */
  readonly $?: Partial<ArgumentValues<C, Definitions, Marker>> | undefined;
  /** Selects the field once for each set of arguments, and gives the answers as a list. */
  readonly $each?: readonly Partial<ArgumentValues<C, Definitions, Marker>>[];
}

/** The directives that are allowed at a location such as `'FIELD'`. */
export type DirectiveOptions<C extends SomeContext, Location> = DirectivesAmong<
  C,
  C['schema']['directives'],
  DirectivesAt<C['schema']['directives'], Location>
>;

type DirectivesAt<Directives extends SomeDefinitions, Location, Key extends keyof Directives = keyof Directives> =
  Key extends unknown ?
    [Location & Directives[Key]['on']] extends [never] ?
      never
    : Key
  : never;

type DirectivesAmong<C extends SomeContext, Directives extends SomeDefinitions, Keys extends keyof Directives> = {
  readonly [Key in Keys]?: Repeatable<
    ArgumentValues<C, Directives[Key]['args'], Marker> | Flag,
    Directives[Key]['repeatable']
  >;
};

type Repeatable<Value, Repeats> = Repeats extends true ? Value | readonly Value[] : Value;

/** What `@unmask` takes. The mode is Apollo Client's. */
export type UnmaskValue = Flag | { readonly mode: 'migrate' };

export interface UnmaskOptions {
  /** Keeps the fields of the fragments that this group spreads in the type of the object that holds it. */
  readonly '@unmask'?: UnmaskValue;
  /** The same as `@unmask`, under a name that urql does not send. */
  readonly '@_unmask'?: UnmaskValue;
}
