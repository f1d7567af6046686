type Off = false | undefined;

type On<Value> = Exclude<Value, Off>;

/** What is under a key, with `undefined` for a key that is missing. */
type At<Selected, Key> = Key extends keyof Selected ? Selected[Key] : undefined;

/**
 * The type of `merge`'s result.
 *
 *     [{ a: { b: true } }, false | { a: { c: true } }]  gives  { a: { b: true; c: true | undefined } }
 */
export type Merged<Selections extends readonly unknown[], Done = {}> =
  Selections extends readonly [] ? Done
  : Selections extends readonly [infer First, ...infer Rest] ? Merged<Rest, Both<Done, Unflagged<First>>>
  : Both<Done, Unflagged<Selections[number] | undefined>>;

/** Moves the flag of an object on to its keys. Leaving it on the object would double the alternatives with each flag. */
type Unflagged<Value> =
  [Extract<Value, object>] extends [never] ? {}
  : [Value] extends [object] ? Value
  : Flagged<Extract<Value, object>>;

/** Arguments and directives stay as they are, since they are checked, and their variables needed, either way. */
type Flagged<Selected> = {
  readonly [Key in keyof Selected]: Key extends '$' | `@${string}` ? Selected[Key] : Selected[Key] | undefined;
};

/** A type that does not list its keys, such as `Selection` or a `Record`, cannot be merged key by key. */
type Both<First, Second> =
  First extends unknown ?
    Second extends unknown ?
      [keyof First] extends [never] ? Second
      : '~selection' extends keyof First | keyof Second ? First & Second
      : ByKey<First, Second, ApartKeys<First, Second, keyof First & keyof Second>>
    : never
  : never;

/** The conditional keeps this type's name out of hovers. */
type ByKey<First, Second, Apart extends keyof Second> =
  unknown extends First ? never
  : {
      readonly [Key in keyof First | keyof Second | ([Apart] extends [never] ? never : '...')]: Key extends '...' ?
        [
          ...Groups<At<First, Key>>,
          ...Groups<At<Second, Key>>,
          ...([Apart] extends [never] ? [] : [Pick<Second, Apart>]),
        ]
      : Key extends Apart ? At<First, Key>
      : ValueOfBoth<Key, At<First, Key>, At<Second, Key>>;
    };

type ValueOfBoth<Key, First, Second> =
  [Second] extends [Off] ? First
  : [First] extends [Off] ? Second
  : Key extends '$' ? On<First> & On<Second>
  : [Extract<First | Second, object>] extends [never] ? true | OffInBoth<First, Second>
  : Key extends '$each' | `@${string}` ? On<First> | OffInBoth<First, Second>
  : Key extends `... on ${string}` ? Both<Unflagged<First>, Unflagged<Second>> | OffInBoth<First, Second>
  : Key extends `...${string}` ? On<First> | OffInBoth<First, Second>
  : Both<Unflagged<First>, Unflagged<Second>> | OffInBoth<First, Second>;

type OffInBoth<First, Second> = [Extract<Second, Off>] extends [never] ? never : Extract<First, Off>;

/** The keys whose second occurrence goes into a group, because one of the two has a condition. */
type ApartKeys<First, Second, Key extends keyof First & keyof Second> =
  Key extends '...' | '$' | `@${string}` ? never
  : [KeysOfEach<First[Key] | Second[Key]> & ('@include' | '@skip' | '@defer')] extends [never] ? never
  : Key;

type KeysOfEach<Value> = Value extends object ? keyof Value : never;

/** The value of a `'...'` key as a list. */
type Groups<Value> =
  [Value] extends [Off] ? []
  : [Value] extends [readonly unknown[]] ? Value
  : [Value extends readonly unknown[] ? Value[number] : Value];
