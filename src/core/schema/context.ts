import type { SomeContext, SomeSchema } from './constraints.js';
import type { Scalar } from './scalars.js';

/**
 * The state of some data:
 *
 * - `'value'`: as shapeql's client gives it, with custom scalars decoded and the items of `$each` in a list.
 * - `'partial'`: the same beside errors, where a field that is null only on error may be null.
 * - `'wire'`: raw JSON, as it travels.
 * - `'document'`: as Apollo Client or urql gives it with `decodedDocuments`. Only the custom scalars are decoded.
 */
export type Form = 'value' | 'partial' | 'wire' | 'document';

/** The forms in which shapeql has gathered `$each`, and applied `'@catch'` and `'@required'`. */
export type DecodedForm = 'value' | 'partial';

/**
 * What the types know of a builder. `Schema` is `undefined` if it has none. Use `ContextOf` to get a builder's context.
 *
 * @internal
 */
// `In` has no default. With one, tsc would make a new type wherever a context is named, and share no work between them.
export interface Context<out Schema, out Scalars, out In extends Form, out Modes = never> {
  readonly schema: Schema;
  readonly scalars: Scalars;
  readonly form: In;
  /** The builder's options that are on, such as `'strict' | 'masking'`. */
  readonly modes: Modes;
}

/** The same context for another form. The conditional keeps this type's name out of declaration files. */
export type ContextIn<Of extends SomeContext, In extends Form> =
  Of extends unknown ? Context<Of['schema'], Of['scalars'], In, Of['modes']> : never;

/** The context of raw JSON. */
export type WireContext<Of extends SomeContext> =
  Of extends unknown ? Context<Of['schema'], Of['scalars'], 'wire', Of['modes']> : never;

/** The context of the data that other clients send and receive. */
export type DocumentContext<Of extends SomeContext> =
  'decodedDocuments' extends Of['modes'] ? ContextIn<Of, 'document'> : WireContext<Of>;

export type WithoutMasking<C extends SomeContext> =
  'masking' extends C['modes'] ? Context<C['schema'], C['scalars'], C['form'], Exclude<C['modes'], 'masking'>> : C;

interface BuiltInOutputs {
  String: string;
  ID: string;
  Int: number;
  Float: number;
  Boolean: boolean;
}

interface BuiltInInputs extends Omit<BuiltInOutputs, 'ID'> {
  ID: string | number;
}

export type BuiltInScalar = keyof BuiltInOutputs;

/** The names in one of a schema's tables, such as `'enums'`. */
export type NamesIn<Schema extends SomeSchema, Kind extends string> =
  Schema extends undefined ? never : keyof Schema[Kind] & string;

/**
 * Whether one of a schema's tables has a name. A lookup costs far less than `keyof`, which is needed only for names
 * that `Object` has too, such as `toString`.
 */
export type IsIn<Schema extends SomeSchema, Kind extends 'types' | 'inputs' | 'enums', Name extends string> =
  Name extends keyof Object ?
    Name extends NamesIn<Schema, Kind> ?
      true
    : false
  : unknown extends Schema[Kind][Name] ? false
  : true;

type GivenValue<Given, In, Direction> =
  Given extends Scalar<infer Value, infer Wire, infer Input> ?
    In extends 'wire' ? Wire
    : Direction extends 'input' ? Input
    : Value
  : unknown;

interface BuiltIns {
  readonly output: BuiltInOutputs;
  readonly input: BuiltInInputs;
}

type LeafValue<C extends SomeContext, Name extends string, Direction extends keyof BuiltIns> =
  Name extends keyof C['scalars'] ? GivenValue<C['scalars'][Name], C['form'], Direction>
  : Name extends BuiltInScalar ? BuiltIns[Direction][Name]
  : IsIn<C['schema'], 'enums', Name> extends true ? C['schema']['enums'][Name]
  : unknown;

/** The type of a scalar or enum in a result. With `futureProof`, an enum's name has `FutureMark` after it. */
export type LeafOutput<C extends SomeContext, Name> =
  Name extends `${infer Enum}${FutureMark}` ? LeafValue<C, Enum, 'output'> | '%future added value'
  : LeafValue<C, Name & string, 'output'>;

export type FutureMark = '%';

/** The keys of the `scalars` option that name one field, input field or argument, such as `'Issue.meta'`. */
export type Coordinates<C extends SomeContext> = keyof C['scalars'] & `${string}.${string}`;

/** The type of a scalar or enum in an argument or variable. */
export type LeafInput<C extends SomeContext, Name> = LeafValue<C, Name & string, 'input'>;

/** The names of a schema's query, mutation and subscription types. */
export type RootName<C extends SomeContext> = C['schema']['roots'][keyof C['schema']['roots']];
