import type { SomeContext } from './constraints.js';
import type { IsIn, LeafInput } from './context.js';

/**
 * What an object seems to hold under a name such as `toString` when it leaves that name out. An optional key of that
 * name must allow it.
 */
export type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/**
 * The value of an input type: `'[ID!]'` gives `readonly (string | number)[] | null`. `Also` is allowed at every
 * position inside it.
 */
export type InputValue<C extends SomeContext, Reference, Also = never> =
  Reference extends `${infer Bare}!` ? NonNullInput<C, Bare, Also> | Also
  : NonNullInput<C, Reference, Also> | Also | null;

export type NonNullInput<C extends SomeContext, Bare, Also = never> =
  Bare extends `[${infer Item}]` ? readonly InputValue<C, Item, Also>[]
  : IsIn<C['schema'], 'inputs', Bare & string> extends true ?
    Bare extends C['schema']['oneOf'] ?
      OneOfObject<C, C['schema']['inputs'][Bare & string], Also>
    : InputObject<C, C['schema']['inputs'][Bare & string], Also>
  : LeafInput<C, Bare>;

/** All input objects share it, so tsc sees a comparison of two recursive ones repeat itself, and ends it. */
// biome-ignore lint/suspicious/noEmptyInterface: only its identity matters
interface Recursive {}

/** A list of arguments or input fields. The conditional keeps this type's name out of hovers. */
export type InputObject<C extends SomeContext, Fields, Also = never> =
  Fields extends unknown ?
    { [Name in keyof (Fields & Recursive)]: FieldInput<C, Name, Fields[Name & keyof Fields], Also> }
  : never;

type FieldInput<C extends SomeContext, Name, Reference, Also> =
  Reference extends undefined ? Inherited<Name> | undefined : InputValue<C, Reference, Also>;

/** One object type for each field, which forbids the others. */
type OneOfObject<C extends SomeContext, Fields, Also, Chosen extends keyof Fields = keyof Fields> =
  Chosen extends unknown ?
    {
      [Name in keyof (Required<Pick<Fields, Chosen>> & Omit<Fields, Chosen>)]: Name extends Chosen ?
        NonNullInput<C, Required<Fields>[Name], Also> | Also
      : Inherited<Name>;
    }
  : never;
