import type { SomeField, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { UnknownScope } from '../schema/scope.js';
import type { IsSeveral, Wrapped } from '../schema/type-map.js';
import type { FieldName, FragmentKey, Off, OptionKey, Primitive, ResponseKey } from '../validate/keys.js';
import type { DirectiveGuards, InheritedGuards, Perhaps, RepeatsGuard, Unguarded } from './conditions.js';
import type { Hidden, Revealed } from './masks.js';
import type { BranchResults } from './merge-parts.js';
import type { ImpliedPart, IsRequired, ObjectParts, Parts, Premise, SomeParts } from './parts.js';
import type { Result } from './result.js';

/** A union of `Entry`s. */
export type SomeEntries = Table;

/** One occurrence of a field under a response key. `In` is the scope in which it is written. */
export interface Entry<out Key, out Name, out In, out Value, out Guards> {
  readonly key: Key;
  readonly name: Name;
  readonly scope: In;
  readonly value: Value;
  readonly guards: Guards;
}

/** The fields of some parts: `{ 'me: viewer': …, id: flag }` gives `Entry<'me', 'viewer', …> | Entry<'id', 'id', …>`. */
export type Entries<All extends SomeParts> = All extends unknown ? KeyEntry<All, keyof All['selection']> : never;

type KeyEntry<Of extends SomeParts, Key extends PropertyKey> =
  Key extends OptionKey | FragmentKey ? never
  : Key extends '*' ? StarEntry<Of, Of['scope']['starred'], Of['selection']>
  : FieldEntry<Of, ResponseKey<Key>, FieldName<Key>, Of['selection'][Key]>;

/** `'*'` leaves out a field that has a key of its own. If that key may be missing, the field may be printed. */
type StarEntry<Of extends SomeParts, Name, Selected extends SomeSelection> =
  Name extends ResponseKey<keyof Selected> ?
    {} extends Pick<Selected, Extract<keyof Selected, Name | `${Name & string}: ${string}`>> ?
      FieldEntry<Of, Name, Name, Of['erased'] & (Selected['*'] | false)>
    : never
  : FieldEntry<Of, Name, Name, Selected['*']>;

type FieldEntry<Of extends SomeParts, Key, Name, Value extends SomeSelection> =
  unknown extends Value ? Entry<Key, Name, Of['scope'], Value, Of['guards'] | Perhaps<Key, true>>
  : Value | false extends Off ? never
  : Value | true extends true | Unguarded ? Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Value, Of['guards']>
  : Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Exclude<Value, Off>, Of['guards'] | OwnGuards<Key, Value>>;

type OwnGuards<Key, Value extends SomeSelection> =
  | (Extract<Value, Off> extends never ? never : Perhaps<Key, Exclude<Value, Off>>)
  | DirectiveGuards<Key, Exclude<Value, Off>>;

/** On the wire, the answers of `$each` have numbered keys. */
type KeyIn<Of extends SomeParts, Key, Value> =
  Of['scope']['context']['form'] extends 'value' ? Key
  : Value extends { $each: object } ? `${Key & string}_${number}`
  : Value extends Off ? never
  : Key;

/**
 * The entries of one selection object, with those of all that it spreads, whether or not that is masked. Without the
 * conditional, TypeScript 5.4 expands this where it is declared, and gives up.
 */
export type AllEntries<In extends SomeScope, Selected extends SomeSelection> =
  ObjectParts<In, Selected, '*', 'always'> extends infer All extends SomeParts ? Entries<In['erased'] & Revealed<All>>
  : never;

/** Entries by their response key. */
type SomeEntriesByKey = Table;

/**
 * One object of a result, from its entries. A key is required if it is in every answer that has the object. `Twins` are
 * the hidden entries under the same keys.
 */
export type EntriesObject<
  In extends SomeScope,
  Objects,
  All extends SomeEntries,
  Premises extends SomeParts,
  Twins extends SomeEntries = never,
  ByKey extends SomeEntriesByKey = { [Each in All | Twins as Each['key']]: Each },
  Required = All['guards'] extends 'always' ? All['key'] : RequiredKeys<ByKey, Premises, All['key']>,
> = KeyedObject<
  In,
  Objects,
  ByKey,
  Shape<In['definitions'], In['erased'] & Required, In['erased'] & Exclude<All['key'], Required>>
>;

type RequiredKeys<ByKey extends SomeEntriesByKey, Premises extends SomeParts, Key extends PropertyKey> =
  Key extends unknown ?
    IsRequired<ByKey[Key], Premises> extends true ?
      Key
    : never
  : never;

/** Which keys an object has, which of them are optional, and their descriptions. */
type Shape<Definitions, Required extends keyof Definitions, Optional extends keyof Definitions> = Pick<
  Definitions,
  Required
> & { [Key in Optional]?: Definitions };

type KeyedObject<In extends SomeScope, Objects, ByKey extends SomeEntriesByKey, Keys> =
  unknown extends Keys ? never : { [Key in keyof Keys]: KeyResult<In, Objects, ByKey[Key]> };

type KeyResult<In extends SomeScope, Objects, Each extends SomeEntries> =
  Each['name'] extends '__typename' ? Objects
  : unknown extends Each['value'] ? unknown
  : Each['name'] | Each['value'] extends (Each['name'] & In['leaves']) | true ? In['values'][Each['name']]
  : Each['value'] extends { $each: object } ? BatchResult<In['context']['form'], MergedField<In, Each>>
  : MergedField<In, Each>;

/** On the wire, each answer of a batch has a key of its own. */
type BatchResult<Form, Answer> = Form extends 'value' ? Answer[] : Answer;

/** The value of a field that occurs once for each of `Each`, in an object of the type of `In`. */
export type MergedField<
  In extends SomeScope,
  Each extends SomeEntries,
  Field extends SomeField = EntryField<In, Each>,
> =
  true extends Field['isLeaf'] ? Field['value']
  : true extends IsSeveral<Each> | RepeatsGuard<Each> ?
    Wrapped<Field['wrapping'], PartsInside<Field, In['erased'] & Occurrences<Each>>>
  : WrittenScope<Each>['name'] extends Field['scope']['name'] ?
    Wrapped<Field['wrapping'], Result<Field['scope'], Each['value'], Field['implied']>>
  : Wrapped<Field['wrapping'], NarrowedResult<Field, WrittenScope<Each>, Each['value']>>;

/** An object type may narrow the type of an interface's field, so its own definition is preferred. */
type EntryField<In extends SomeScope, Each extends SomeEntries> =
  Each extends unknown ?
    Each['name'] extends In['names'] ? In['fields'][Each['name']]
    : Each['name'] extends Each['scope']['names'] ? Each['scope']['fields'][Each['name']]
    : SchemalessField<In['context'], Each['value']>
  : never;

/** With no schema, an object that selects something is taken for an object, and anything else for a leaf. */
interface SchemalessField<C, Value> {
  readonly isLeaf: [Value] extends [Primitive] ? true
  : string extends keyof Value ? true
  : keyof Value extends OptionKey ? true
  : false;
  readonly value: unknown;
  readonly wrapping: '!';
  readonly scope: UnknownScope<C>;
  readonly implied: never;
}

/** The scope in which the printer reads an entry's selection, which decides what `'*'` means and what narrows. */
type WrittenScope<Each extends SomeEntries> = EntryField<Each['scope'], Each>['scope'];

type PartsInside<Field extends SomeField, All> = BranchResults<
  Field['scope'],
  Field['erased'] & (All | ImpliedPart<Field['scope'], Field['implied']>)
>;

/** The result of a selection that is written on a wider type than its field has. */
type NarrowedResult<Field extends SomeField, Written extends SomeScope, Selected extends SomeSelection> =
  Selected extends Primitive ? unknown : PartsInside<Field, ObjectParts<Written, Selected, '*', 'always'>>;

/**
 * The parts of all of a field's occurrences. Each keeps the guards of its occurrence, and those are a premise, unless one
 * occurrence has none. If all have the same guards, and nothing below repeats one, it is cheaper to drop them.
 */
type Occurrences<All extends SomeEntries> =
  true extends LacksGuard<All, All['guards']> | RepeatsGuard<All> ?
    GuardedParts<All> | (Extract<All, { guards: 'always' }> extends never ? Premises<All> : never)
  : UnguardedParts<All>;

type LacksGuard<Each extends SomeEntries, Guards> =
  Each extends unknown ?
    [Guards] extends [Each['guards']] ?
      false
    : true
  : never;

type UnguardedParts<Each extends SomeEntries> = Each extends unknown ? PartsOf<Each, 'always'> : never;

type GuardedParts<Each extends SomeEntries> =
  Each extends unknown ? PartsOf<Each, InheritedGuards<Each['guards']>> : never;

type PartsOf<One extends SomeEntries, Guards> =
  One['hidden'] extends true ? Hidden<WrittenScope<One>, One['value'], '*', Guards>
  : Parts<WrittenScope<One>, One['value'], '*', Guards>;

type Premises<Each extends SomeEntries> = Each extends unknown ? Premise<InheritedGuards<Each['guards']>> : never;
