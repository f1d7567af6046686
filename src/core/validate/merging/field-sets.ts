import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection } from '../../schema/constraints.js';
import type { NamedScope } from '../../schema/scope.js';
import type { Table } from '../../schema/type-map.js';
import type { At, Root } from '../findings.js';
import type { BranchKey, FieldName, FragmentKey, Indexes, Off, OpenKey, Primitive, ResponseKey, SureKeys } from '../keys.js';
import type { AnyFragment } from '../markers.js';

/** One or more of `NameHolder` and `KeyHolder`. */
export type SomeHolders = Table;

export type AliasKey = `${string}: ${string}`;

/** The fields that an object holds under their own names. `fields` and `values` are looked up by response key. */
interface NameHolder<In extends SomeScope, Selected, Trail, Choices> {
  /** Tells it from the other holders of its set. Only the sides of a choice share one. */
  readonly id: Trail;
  readonly scope: In;
  readonly selection: Selected;
  readonly trail: Trail;
  readonly choices: Choices;
  /** The one key that selects all of its fields, if there is one. */
  readonly via: never;
  readonly responseKeys: keyof Selected & In['names'];
  readonly fields: In['fields'];
  readonly values: Selected;
}

/** The same for the fields that an object selects with one key: an alias, or `'*'`. */
interface KeyHolder<
  In extends SomeScope,
  Selected extends SomeSelection,
  Trail extends string,
  Choices,
  Key extends string,
> {
  readonly id: `${Trail}/${Key}`;
  readonly scope: In;
  readonly selection: Selected;
  readonly trail: Trail;
  readonly choices: Choices;
  readonly via: Key;
  readonly responseKeys: Key extends '*' ? Exclude<In['starred'], ResponseKey<keyof Selected>> : ResponseKey<Key>;
  readonly fields: Key extends `${string}: ${infer Name}` ? Record<string, In['fields'][Name]> : In['fields'];
  readonly values: Record<string, Selected[Key]>;
}

/** The key that a holder's object has for a response key. */
export type WrittenKey<Of extends SomeHolders, Key> = [Of['via']] extends [never] ? Key : Of['via'];

/**
 * The holders of a selection set: its own, and those of its branches, groups and spreads.
 *
 *     { id: true, 'me: login': true, ...card }  gives  Holder<…, ''> | KeyHolder<…, 'me: login'> | Holder<…, '...Card'>
 */
export type Holders<
  In extends SomeScope,
  Selected extends SomeSelection,
  Trail extends string,
  Choices,
  Sides = Selected,
> =
  Selected extends Primitive ? never
  : keyof Selected extends In['plainKeys'] ? NameHolder<In, Selected, Trail, Choices | ChoicesOf<Sides, Selected>>
  : ObjectHolders<In, Selected, Trail, Choices | ChoicesOf<Sides, Selected>>;

export type ObjectHolders<In extends SomeScope, Selected extends SomeSelection, Trail extends string, Choices> =
  OpenKey extends keyof Selected ? Holders<In, Visible<Selected>, Trail, Choices>
  : | NameHolder<In, Selected, Trail, Choices>
    | HoldersAt<In, Selected, keyof Selected & (FragmentKey | AliasKey | '*'), Trail, Choices>;

/** What tsc can see of an open selection. The rest is left to the printer. */
export type Visible<Selected extends SomeSelection> =
  null extends Selected[OpenKey] ? never : Pick<Selected, SureKeys<Selected>>;

type HoldersAt<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Trail extends string,
  Choices,
> =
  Key extends BranchKey ? Holders<BranchScope<In, Key>, Selected[Key], `${Trail}/${Key}`, Choices>
  : Key extends '...' ? GroupHolders<In, Selected[Key], `${Trail}/...`, Choices>
  : Key extends FragmentKey ? SpreadHolders<In['context'], Selected[Key], Key, Choices>
  : FieldName<Key> extends '*' | In['names'] ? KeyHolder<In, Selected, Trail, Choices, Key>
  : never;

export type BranchScope<In extends SomeScope, Key> =
  Key extends BranchKey<infer On> ? NamedScope<In['context'], On> : never;

type SpreadHolders<C extends SomeContext, Spread extends SomeFragment, Key extends string, Choices, Sides = Spread> =
  Spread extends AnyFragment ?
    Holders<NamedScope<C, Spread['on']>, Spread['selection'], Key, Choices | ChoicesOf<Sides, Spread>>
  : never;

/** Only the printer sees which items a list of unknown length holds, so their types count as the sides of a choice. */
type GroupHolders<In extends SomeScope, Groups extends SomeList, Trail extends string, Choices, Sides = Groups> =
  Groups extends readonly unknown[] ?
    number extends Groups['length'] ?
      Holders<In, Groups[number], Trail, Choices | ChoicesOf<Sides, Groups>>
    : ItemHolders<In, Groups, Indexes<Groups>, Trail, Choices | ChoicesOf<Sides, Groups>>
  : Holders<In, Groups, Trail, Choices, Sides>;

type ItemHolders<In extends SomeScope, List extends SomeList, Index extends string, Trail extends string, Choices> =
  Index extends unknown ? Holders<In, List[Index], `${Trail}/${Index}`, Choices> : never;

/** The holders in the selections that some holders have under a response key. */
export type InnerHolders<Each extends SomeHolders, Key extends string> =
  Each extends unknown ?
    Each['fields'][Key]['isLeaf'] extends true ?
      never
    : Holders<
        Each['fields'][Key]['scope'],
        Each['values'][Key],
        `${Each['trail']}/${WrittenKey<Each, Key>}`,
        Each['choices']
      >
  : never;

// A trail says where an object lies, as its keys joined by slashes. It starts from the selection that is being checked,
// as in '/me/... on User', or from the key of a spread, as in '...Card/owner'. So the objects of a fragment have the
// same trails wherever it is spread. tsc compares two strings far sooner than two paths.

/** The trail of the selection that is being checked. */
export type Start = '';

/** The name of the fragment that a trail lies in, or `never`: `'...Card/owner'` gives `'Card'`. */
export type FragmentOn<Trail> =
  Trail extends `...${infer Name}/${string}` ? Name
  : Trail extends `...${infer Name}` ? Name
  : never;

/** The path of a trail that lies in no fragment. */
export type PathOf<Trail, Path = Root> =
  Trail extends `/${infer Key}/${infer Rest}` ? PathOf<`/${Rest}`, At<Path, Key>>
  : Trail extends `/${infer Key}` ? At<Path, Key>
  : Path;

// `flag ? a : b` is a choice, and has the union of its sides as its type. Only one side is printed, so the fields of one
// cannot clash with those of the other.

/** Says that something lies in the side `Chosen` of a choice, and so is not printed with the side `Other`. */
interface Choice<in out Chosen, in out Other> {
  readonly chosen: Chosen;
  readonly other: Other;
}

/** `flag && a` has no other side, and gives `never`. */
export type ChoicesOf<Sides, Chosen> = Sides extends Chosen | Off ? never : Choice<Chosen, Sides>;

/** `true` if two things, given by their choices, lie on different sides of one of them. Otherwise `never`. */
export type OnOtherSides<First, Second> =
  First extends Choice<infer Chosen, infer Other> ?
    Second extends Choice<Other, Chosen> ?
      true
    : never
  : never;
