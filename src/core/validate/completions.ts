import type { SomeContext, SomeDefinition, SomeDefinitions } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { Conditions } from '../schema/scope.js';
import type { NamedType } from '../schema/type-map.js';
import type { AliasKey, Flag, TypeConditionKey } from './keys.js';
import type { ArgumentOptions, DirectiveOptions, UnmaskOptions } from './selection.js';

// The types from which the editor offers completions. Nothing is ever assigned to them, so they leave out flags, and
// avoid unions and intersections, which tsc would have to search.

/** The keys of a selection on a type. `Options` are its arguments and directives. */
export type Completions<C extends SomeContext, Name extends string, Options extends object> = Flat<
  FieldCompletions<C, C['schema']['types'][Name]['fields']>,
  LeafCompletions<C['schema']['types'][Name]['leaves'], FieldOptions<C>>,
  AliasCompletions<C, C['schema']['types'][Name]['fields']>,
  TypeConditionCompletions<C, Conditions<Name, C['schema']['types'][Name]>>,
  Options,
  CommonCompletions<C, Name>
>;

type FieldOptions<C extends SomeContext> = Flat<DirectiveOptions<C, 'FIELD'>, ErrorOptions>;

export interface ErrorOptions {
  /** Makes the errors at or below this field its value, so that they do not fail the request. */
  readonly '@catch'?: Flag;
  /** Makes this field non-null in the result. A null is an error, which a `'@catch'` above may take. */
  readonly '@required'?: Flag;
}

type LeafCompletions<Leaves, Directives> = { readonly [Name in keyof Leaves]?: Directives };

type FieldCompletions<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields]?: FieldCompletion<C, Fields[Name]>;
};

type FieldCompletion<C extends SomeContext, Defined extends SomeDefinition> =
  Defined extends string ? Completions<C, NamedType<Defined> & string, FieldOptions<C>>
  : TypeCompletion<C, NamedType<Defined['type']> & string, Flat<ArgumentOptions<C, Defined['args']>, FieldOptions<C>>>;

type TypeCompletion<C extends SomeContext, Name extends string, Options extends object> =
  IsIn<C['schema'], 'types', Name> extends true ? Completions<C, Name, Options> : Options;

type AliasCompletions<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields & string as AliasKey<string, Name>]: AliasCompletion<C, Fields[Name]>;
};

/** tsc computes the values of all pattern keys of a type at once, but the base of an interface only when it is read. */
interface AliasCompletion<C extends SomeContext, Defined extends SomeDefinition> extends Flat<
  FieldCompletion<C, Defined>
> {}

type TypeConditionCompletions<C extends SomeContext, Names> = {
  readonly [Key in TypeConditionKey<Names & string>]?: Key extends TypeConditionKey<infer On> ?
    Completions<C, On, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
  : never;
};

interface CommonCompletions<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: FieldOptions<C>;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** An inline fragment with no type condition, or a list of them. Their fields merge with those beside them. */
  readonly '...'?: InlineFragmentCompletions<C, Name> | readonly InlineFragmentCompletions<C, Name>[];
  readonly [aliasedLeaf: AliasKey]: FieldOptions<C>;
}

type InlineFragmentCompletions<C extends SomeContext, Name extends string> = Completions<
  C,
  Name,
  Flat<UnmaskOptions, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
>;

// While the user is typing a key, as in `{ log }`, its value has tsc's error type. That turns the findings of the whole
// selection into `any`, so validating it would only delay the completions.

/**
 * tsc's error type if a value at any depth of a selection has it, and otherwise `unknown`. A conditional type that
 * tests the error type gives the error type back, and takes neither branch. `Otherwise` absorbs whatever else is found,
 * such as a type parameter, which would make tsc defer the test.
 *
 * The search uses inference, which is many times cheaper than a walk. Inference does not enter lists or interfaces
 * here, so it stops at a fragment or a `Selection`.
 */
export type HalfTypedIn<Selected, Otherwise = unknown> =
  Selected extends {} | Searched<infer Found> ? Found | Otherwise : Otherwise;

/** It is an intersection so that tsc infers from each object without first comparing the object with it. */
type Searched<Found> = Values<Found> & AnyObject<Found>;

/** A value that tsc cannot enter is inferred as `Found`. If one is the error type, that wins over all others. */
interface Values<Found> {
  // The pattern matches keys of two or more characters, since each placeholder but the last takes one. That leaves out
  // `$`, whose types may be large. Without `any`, tsc would reduce the pattern to `string`. It is written in place
  // because the bundler of declarations would lose an alias here.
  // biome-ignore lint/suspicious/noExplicitAny: see above
  readonly [key: `${string}${string}${any}`]: Searched<Found> | Found;
}

/**
 * Gives every object something to infer. No object is then itself a candidate, which tsc would compare with the others.
 */
interface AnyObject<Found> {
  readonly toString: Found;
}
