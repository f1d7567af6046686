import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection, Table } from '../../schema/constraints.js';
import type { NamedScope } from '../../schema/scope.js';
import type { At, Root } from '../findings.js';
import type {
  AliasKey,
  FieldName,
  FragmentKey,
  Indexes,
  Off,
  OpenKey,
  Primitive,
  ResponseKey,
  SpreadKey,
  SureKeys,
  TypeConditionKey,
} from '../keys.js';

/** A union of `NamedFields` and `KeyedFields`. */
export type SomeFieldSets = Table;

/**
 * A field set: the fields that one object selects under their own names. `fields` and `values` are indexed by response
 * key.
 */
interface NamedFields<In extends SomeScope, Selected, Location, Choices> {
  /** Identifies it within its selection set. Only the alternatives of a choice share an id. */
  readonly id: Location;
  readonly scope: In;
  readonly selection: Selected;
  readonly location: Location;
  readonly choices: Choices;
  /** The one key that selects all of its fields, if there is one. */
  readonly via: never;
  readonly responseKeys: keyof Selected & In['names'];
  readonly fields: In['fields'];
  readonly values: Selected;
}

/** A field set for what an object selects with one key: an aliased field, or `'*'`. */
interface KeyedFields<
  In extends SomeScope,
  Selected extends SomeSelection,
  Location extends string,
  Choices,
  Key extends string,
> {
  readonly id: `${Location}/${Key}`;
  readonly scope: In;
  readonly selection: Selected;
  readonly location: Location;
  readonly choices: Choices;
  readonly via: Key;
  readonly responseKeys: Key extends '*' ? Exclude<In['starred'], ResponseKey<keyof Selected>> : ResponseKey<Key>;
  readonly fields: Key extends AliasKey<string, infer Name> ? Record<string, In['fields'][Name]> : In['fields'];
  readonly values: Record<string, Selected[Key]>;
}

/** The key that the user wrote for a response key of a field set. */
export type WrittenKey<Of extends SomeFieldSets, Key> = [Of['via']] extends [never] ? Key : Of['via'];

/**
 * The field sets of a selection set: its own, and those of its inline fragments and spreads.
 *
 *     { id: true, 'me: login': true, ...card }  gives  NamedFields<…, ''> | KeyedFields<…, 'me: login'> | NamedFields<…, '...Card'>
 */
export type FieldSets<
  In extends SomeScope,
  Selected extends SomeSelection,
  Location extends string,
  Choices,
  Sides = Selected,
> =
  Selected extends Primitive ? never
  : keyof Selected extends In['plainKeys'] ? NamedFields<In, Selected, Location, Choices | ChoicesOf<Sides, Selected>>
  : ObjectFieldSets<In, Selected, Location, Choices | ChoicesOf<Sides, Selected>>;

export type ObjectFieldSets<In extends SomeScope, Selected extends SomeSelection, Location extends string, Choices> =
  OpenKey extends keyof Selected ? FieldSets<In, Visible<Selected>, Location, Choices>
  : | NamedFields<In, Selected, Location, Choices>
    | FieldSetsAt<In, Selected, keyof Selected & (FragmentKey | AliasKey | '*'), Location, Choices>;

/** The keys that an open selection is known to have. The printer checks the rest. */
export type Visible<Selected extends SomeSelection> =
  null extends Selected[OpenKey] ? never : Pick<Selected, SureKeys<Selected>>;

type FieldSetsAt<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Location extends string,
  Choices,
> =
  Key extends TypeConditionKey ? FieldSets<TypeConditionScope<In, Key>, Selected[Key], `${Location}/${Key}`, Choices>
  : Key extends '...' ? InlineFieldSets<In, Selected[Key], `${Location}/...`, Choices>
  : Key extends FragmentKey ? SpreadFieldSets<In['context'], Selected[Key], Key, Choices>
  : FieldName<Key> extends '*' | In['names'] ? KeyedFields<In, Selected, Location, Choices, Key>
  : never;

export type TypeConditionScope<In extends SomeScope, Key> =
  Key extends TypeConditionKey<infer On> ? NamedScope<In['context'], On> : never;

type SpreadFieldSets<C extends SomeContext, Spread extends SomeFragment, Key extends string, Choices, Sides = Spread> =
  Spread extends Off ? never
  : unknown extends Spread['variableTypes'] ?
    FieldSets<NamedScope<C, Spread['on']>, Spread['selection'], Key, Choices | ChoicesOf<Sides, Spread>>
  : IsUnread<C, Spread> extends true ? never
  : FieldSets<
      NamedScope<C, Spread['on']>,
      Spread['selection'],
      Key,
      Choices | ChoicesOf<Sides, Spread> | (Spread['~args'] extends object ? InFragmentWithArguments : never)
    >;

/** Added to a context's modes for the check of an operation that reads lazy fragments too. */
export type ReadsLazy = 'reads lazy fragments';

/** Whether a spread is a lazy fragment that this check does not read. */
export type IsUnread<C extends SomeContext, Spread extends SomeFragment> =
  unknown extends Spread['~lazy'] ? false
  : ReadsLazy extends C['modes'] ? false
  : true;

/**
 * Among the choices of a field set, says that it is in a fragment that has arguments. A variable there may stand for any
 * value, so only the printer can compare its fields' arguments.
 */
export type InFragmentWithArguments = 'in a fragment with arguments';

/** tsc cannot tell which items an array of unknown length has, so their types count as alternatives. */
type InlineFieldSets<In extends SomeScope, Inline extends SomeList, Location extends string, Choices, Sides = Inline> =
  Inline extends readonly unknown[] ?
    number extends Inline['length'] ?
      FieldSets<In, Inline[number], Location, Choices | ChoicesOf<Sides, Inline>>
    : ItemFieldSets<In, Inline, Indexes<Inline>, Location, Choices | ChoicesOf<Sides, Inline>>
  : FieldSets<In, Inline, Location, Choices, Sides>;

type ItemFieldSets<
  In extends SomeScope,
  List extends SomeList,
  Index extends string,
  Location extends string,
  Choices,
> = Index extends unknown ? FieldSets<In, List[Index], `${Location}/${Index}`, Choices> : never;

/** The field sets one level down, in the subselections of the response key `Key`. */
export type InnerFieldSets<Each extends SomeFieldSets, Key extends string> =
  Each extends unknown ?
    Each['fields'][Key]['isLeaf'] extends true ?
      never
    : FieldSets<
        Each['fields'][Key]['scope'],
        Each['values'][Key],
        `${Each['location']}/${WrittenKey<Each, Key>}`,
        Each['choices']
      >
  : never;

// A location is the keys that lead to an object, joined by slashes, since tsc compares two strings much faster than two
// paths. It starts at the selection that is being checked, as in '/me/... on User', or at a spread, as in
// '...Card/owner'. So a fragment's objects have the same locations wherever it is spread, and tsc can cache their
// checks.

/** The location of the selection that is being checked. */
export type Start = '';

/** The name of the fragment that a location is in, or `never`: `'...Card/owner'` gives `'Card'`. */
export type EnclosingFragment<Location> =
  Location extends `${SpreadKey<infer Name>}/${string}` ? Name
  : Location extends SpreadKey<infer Name> ? Name
  : never;

/** The path for a location that is not in a fragment. */
export type PathOf<Location, Path = Root> =
  Location extends `/${infer Key}/${infer Rest}` ? PathOf<`/${Rest}`, At<Path, Key>>
  : Location extends `/${infer Key}` ? At<Path, Key>
  : Path;

// `flag ? a : b` is a choice, and its type is the union of its alternatives. Only one alternative is printed, so the
// fields of one cannot conflict with those of the other.

/** Says that a field set is in the alternative `Chosen`, and so is never printed together with `Other`. */
interface Choice<in out Chosen, in out Other> {
  readonly chosen: Chosen;
  readonly other: Other;
}

/** `flag && a` has no other alternative, and gives `never`. */
export type ChoicesOf<Sides, Chosen> = Sides extends Chosen | Off ? never : Choice<Chosen, Sides>;

/** `true` if two field sets, given by their choices, are in different alternatives of one choice. Otherwise `never`. */
export type OnOtherSides<First, Second> =
  First extends Choice<infer Chosen, infer Other> ?
    Second extends Choice<Other, Chosen> ?
      true
    : never
  : never;
