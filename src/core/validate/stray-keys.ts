import type { SomeScope, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { At, Fault } from './findings.js';
import type { BranchKey, FragmentKey } from './keys.js';
import type { AnyFragment, Marker } from './markers.js';
import type { FieldsOf, UnknownKey, WrongKey } from './rejection.js';
import type {
  ArgumentsGoUnder,
  IsAFragment,
  IsAnArgument,
  IsNoValue,
  MisspacedAlias,
  NeedsSelection,
  NoSuchField,
  TakesNoSelection,
} from './sentences.js';

// The faults of keys that select nothing where they stand. Each says what was most likely meant.

/** The fault of a key that is no field of its site. */
export type StrayKey<Site extends SomeSite, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Selected extends readonly unknown[] ? Fault<Path, NeedsSelection<Site>>
  : Selected extends Marker ? Fault<Path, IsNoValue<Site>>
  : Site['inputs']['has'][Key] extends true ? MisplacedArgument<Site, Path, Key>
  : HoldsFragment<Selected[Key]> extends true ? WrongKey<At<Path, Key>, IsAFragment<Key>>
  : Key extends ArgumentsElsewhere ? WrongKey<At<Path, Key>, ArgumentsGoUnder>
  : Key extends `${infer Alias}:${infer Name}` ? WrongKey<At<Path, Key>, MisspacedAlias<Alias, Name>>
  : MisspeltField<Site['scope'], Path, Key, NoSuchField<Site['scope'], Key>>;

/** How other libraries take arguments. */
type ArgumentsElsewhere = 'args' | '__args' | `$${string}`;

/** The fault of a key in the object of a leaf, which takes only arguments and directives. */
export type KeyOfLeaf<Site extends SomeSite, Selected, Path, Key extends PropertyKey> =
  Selected extends Marker ? Fault<Path, IsNoValue<Site>>
  : Site['inputs']['has'][Key] extends true ? MisplacedArgument<Site, Path, Key>
  : Key extends '...' | BranchKey ? Fault<Path, TakesNoSelection<Site>>
  : Key extends FragmentKey ? WrongKey<Path, IsAFragment<Site['name']>>
  : Fault<Path, TakesNoSelection<Site>>;

type MisplacedArgument<Site extends SomeSite, Path, Key> = WrongKey<At<Path, Key>, IsAnArgument<Site, Key>>;

/** Whether a value is what `fragment` returns. */
type HoldsFragment<Value> =
  unknown extends Value ? false
  : [keyof Value] extends [never] ? false
  : [Value[keyof Value]] extends [AnyFragment] ? true
  : false;

type MisspeltField<In extends SomeScope, Path, Key, Sentence> = UnknownKey<
  Path,
  Key,
  Sentence,
  FieldsOf<Sentence, In['context']['schema'], In['name']>
>;
