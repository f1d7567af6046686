import type { SomeContext, SomeDefinition, SomeDefinitions } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { BranchKey, Flag } from './keys.js';
import type { ArgumentOptions, DirectiveOptions, UnmaskOptions } from './selection.js';

// What the editor completes from. Nothing is assigned to these types, so they leave out the flags, and have no unions
// or intersections that tsc would have to look through.

/** The keys of a selection on a type. `Options` are its arguments and directives. */
export type Hints<C extends SomeContext, Name extends string, Options extends object> = Flat<
  FieldHints<C, C['schema']['types'][Name]['fields']>,
  LeafHints<C['schema']['types'][Name]['leaves'], DirectiveOptions<C, 'FIELD'>>,
  AliasHints<C, C['schema']['types'][Name]['fields']>,
  BranchHints<C, Conditions<Name, C['schema']['types'][Name]>>,
  Options,
  CommonHints<C, Name>
>;

type LeafHints<Leaves, Directives> = { readonly [Name in keyof Leaves]?: Directives };

type FieldHints<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields]?: FieldHint<C, Fields[Name]>;
};

type FieldHint<C extends SomeContext, Defined extends SomeDefinition> =
  Defined extends string ? Hints<C, NamedType<Defined> & string, DirectiveOptions<C, 'FIELD'>>
  : TypeHint<
      C,
      NamedType<Defined['type']> & string,
      Flat<ArgumentOptions<C, Defined['args']>, DirectiveOptions<C, 'FIELD'>>
    >;

type TypeHint<C extends SomeContext, Name extends string, Options extends object> =
  IsIn<C['schema'], 'types', Name> extends true ? Hints<C, Name, Options> : Options;

type AliasHints<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields & string as `${string}: ${Name}`]: AliasHint<C, Fields[Name]>;
};

/** tsc makes the values of all of a type's pattern keys at once, but an interface's base only when it is read. */
interface AliasHint<C extends SomeContext, Defined extends SomeDefinition> extends Flat<FieldHint<C, Defined>> {}

type BranchHints<C extends SomeContext, Names> = {
  readonly [Key in BranchKey<Names & string>]?: Key extends BranchKey<infer On> ?
    Hints<C, On, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
  : never;
};

interface CommonHints<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: DirectiveOptions<C, 'FIELD'>;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** A group, or a list of groups, merged with its siblings. */
  readonly '...'?: GroupHints<C, Name> | readonly GroupHints<C, Name>[];
  readonly [aliasedLeaf: `${string}: ${string}`]: DirectiveOptions<C, 'FIELD'>;
}

type GroupHints<C extends SomeContext, Name extends string> = Hints<
  C,
  Name,
  Flat<UnmaskOptions, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
>;

// While a key is being typed, its value has tsc's error type. That turns the findings of the whole selection into `any`,
// so a walk would only keep the editor's completions waiting.

/**
 * tsc's error type, if a value at any depth of a selection has it. A conditional that tests the error type gives it
 * back, and takes neither branch. `Otherwise` swallows all else, such as a type parameter, which tsc would wait for.
 *
 * It is found by inference, which is many times cheaper than a walk. That enters no list and no interface, so it stops
 * at a fragment or a `Selection`.
 */
export type HalfTypedIn<Selected, Otherwise = unknown> =
  Selected extends {} | Searched<infer Found> ? Found | Otherwise : Otherwise;

/** As an intersection, it is not compared with each object before tsc infers from that. */
type Searched<Found> = Values<Found> & AnyObject<Found>;

/** What tsc cannot enter, it infers as `Found`. If that is the error type, nothing else counts. */
interface Values<Found> {
  // A key of two or more characters, so not `$`, whose types may be large: each placeholder but the last takes one. With
  // only `string` in it, tsc would take the pattern for `string`. The bundler of declarations would lose an alias here.
  // biome-ignore lint/suspicious/noExplicitAny: see above
  readonly [key: `${string}${string}${any}`]: Searched<Found> | Found;
}

/** Something is inferred from every object, so none is itself inferred, and tsc need not compare them with each other. */
interface AnyObject<Found> {
  readonly toString: Found;
}
