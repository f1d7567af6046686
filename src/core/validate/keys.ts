/** The values that leave a key out. */
export type Off = false | undefined;

export type Flag = boolean | undefined;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

export type Method = (...args: never) => unknown;

export interface NoList {
  [Symbol.iterator]?: never;
}

export type DirectiveKey = `@${string}`;

/** The directive that keeps a group's spreads from being masked. It needs no declaration. */
export type UnmaskKey = '@unmask' | '@_unmask';

/** The keys that say how a field or group is selected, and select nothing. */
export type OptionKey = '$' | '$each' | DirectiveKey;

/** A group, a branch or a spread. */
export type FragmentKey = `...${string}`;

export type BranchKey<Name extends string = string> = `... on ${Name}`;

/**
 * The mark of the `Selection` type. A type whose keys include it is open: it does not say which fields are selected.
 * An index signature and `any` include it too, so that one test finds all three.
 */
export type OpenKey = '~selection';

/** The mark of a piece whose mistake `select` has reported. It is open and names no type, so it is not checked again. */
export type Reported = { readonly '~selection'?: null };

/** The keys that an open selection is sure to have, as in `{ ...open, id: true }`. */
export type SureKeys<Selected> = keyof {
  [
    Key in keyof Selected as {} extends Record<Key, 0> ? never
    : undefined extends Selected[Key] ? never
    : Key
  ]: 0;
};

/** `'me: viewer'` gives `'me'`. */
export type ResponseKey<Key> = Key extends `${infer Alias}: ${string}` ? Alias : Key;

/** `'me: viewer'` gives `'viewer'`. */
export type FieldName<Key> = Key extends `${string}: ${infer Name}` ? Name : Key;

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

/** The invalid names that people write. The printer refuses the rest. */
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
