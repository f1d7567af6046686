// The syntax of a selection's keys, at the type level. No other type spells out or takes apart a key.

/** The values that leave a key out of the query, as in `bio: isLong && { … }`. */
export type Off = false | undefined;

/** A value that turns a key on or off. */
export type Flag = boolean | undefined;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

export type Method = (...args: never) => unknown;

/** Any object but an array. */
export interface NoList {
  [Symbol.iterator]?: never;
}

export type DirectiveKey = `@${string}`;

/** The directive that turns masking off for the spreads in an inline fragment. The schema need not declare it. */
export type UnmaskKey = '@unmask' | '@_unmask';

/** The keys for arguments and directives. They say how the enclosing object is selected, and select nothing. */
export type OptionKey = '$' | '$each' | DirectiveKey;

/** The key of an inline fragment (`'...'` or `'... on User'`) or of a spread (`'...Card'`). */
export type FragmentKey = `...${string}`;

/** An inline fragment with a type condition: `'... on User'`. */
export type TypeConditionKey<On extends string = string> = `... on ${On}`;

/** The key under which a fragment is spread: `'...Card'`. */
export type SpreadKey<Name extends string> = `...${Name}`;

/** A field with an alias: `'me: viewer'`. */
export type AliasKey<Alias extends string = string, Name extends string = string> = `${Alias}: ${Name}`;

/** `'... on User'` gives `'User'`. */
export type TypeCondition<Key> = Key extends TypeConditionKey<infer On> ? On : never;

/**
 * The key that marks the `Selection` type. A type that has this key is open, which means that it does not say which
 * fields are selected. An index signature and `any` have every key, so one test for this key finds all three.
 */
export type OpenKey = '~selection';

/**
 * Marks a result of `select` that has an error, which that call has reported. The mark makes it an open selection on no
 * particular type, so the places that use it do not report the error again.
 */
export type Reported = { readonly '~selection'?: null };

/** The keys that an open selection is known to have: `'id'` for `{ ...open, id: true }`. */
export type SureKeys<Selected> = keyof {
  [
    Key in keyof Selected as {} extends Record<Key, 0> ? never
    : undefined extends Selected[Key] ? never
    : Key
  ]: 0;
};

/** `'me: viewer'` gives `'me'`. */
export type ResponseKey<Key> = Key extends AliasKey<infer Alias> ? Alias : Key;

/** `'me: viewer'` gives `'viewer'`. */
export type FieldName<Key> = Key extends AliasKey<string, infer Name> ? Name : Key;

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

/** The invalid GraphQL names that people are likely to write. The printer refuses all other invalid names. */
export type BadName = '' | `${Digit}${string}` | `${string}${' ' | '-' | '.' | ':' | '/' | '$' | '@'}${string}`;

/** The keys of any member of a union. */
export type KeysOfEach<Given> = Given extends object ? keyof Given : never;

/** What any member of a union has under a key. */
export type ValueAt<Given, Key> =
  Given extends unknown ?
    Key extends keyof Given ?
      Given[Key]
    : never
  : never;

/** The keys of a tuple: `'0' | '1'` for a pair. */
export type Indexes<Tuple> = keyof Tuple & `${number}`;
