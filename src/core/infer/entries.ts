import type { SomeField, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { DecodedForm } from '../schema/context.js';
import type { UnknownScope } from '../schema/scope.js';
import type { IsSeveral, Wrapped } from '../schema/type-map.js';
import type { FieldName, FragmentKey, Off, OptionKey, Primitive, ResponseKey } from '../validate/keys.js';
import type {
  DirectiveConditions,
  InheritedConditions,
  RepeatsCondition,
  Unconditional,
  UnknownCondition,
} from './conditions.js';
import type { CaughtScope, WithErrorDirectives } from './errors.js';
import type { Hidden, Revealed } from './masks.js';
import type { MergedParts } from './merge-parts.js';
import type { ImpliedPart, IsRequired, ObjectParts, ParentCondition, Parts, SomeParts, Unwrapped } from './parts.js';
import type { Result } from './result.js';

/** A union of `Entry`s. */
export type SomeEntries = Table;

/** One occurrence of the field `Name` under the response key `Key`. `In` is the scope in which it is written. */
export interface Entry<out Key, out Name, out In, out Value, out When> {
  readonly key: Key;
  readonly name: Name;
  readonly scope: In;
  readonly value: Value;
  readonly when: When;
}

/** The fields of some parts: `{ 'me: viewer': …, id: flag }` gives `Entry<'me', 'viewer', …> | Entry<'id', 'id', …>`. */
export type Entries<All extends SomeParts> = All extends unknown ? KeyEntry<All, keyof All['selection']> : never;

type KeyEntry<Of extends SomeParts, Key extends PropertyKey> =
  Key extends OptionKey | FragmentKey ? never
  : Key extends '*' ? StarEntry<Of, Of['scope']['starred'], Of['selection']>
  : WrittenEntry<Of, ResponseKey<Key>, FieldName<Key>, Of['selection'][Key]>;

/** `'*'` does not select a field that the object has a key for. If that key is optional, `'*'` may select it. */
type StarEntry<Of extends SomeParts, Name, Selected extends SomeSelection> =
  Name extends ResponseKey<keyof Selected> ?
    {} extends Pick<Selected, Extract<keyof Selected, Name | `${Name & string}: ${string}`>> ?
      WrittenEntry<Of, Name, Name, Of['erased'] & (Selected['*'] | false)>
    : never
  : WrittenEntry<Of, Name, Name, Selected['*']>;

type WrittenEntry<Of extends SomeParts, Key, Name, Value extends SomeSelection> =
  unknown extends Value ? Entry<Key, Name, Of['scope'], Value, Of['when'] | UnknownCondition<Key, true>>
  : Value | false extends Off ? never
  : Value | true extends true | Unconditional ? Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Value, Of['when']>
  : Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Exclude<Value, Off>, Of['when'] | OwnConditions<Key, Value>>;

type OwnConditions<Key, Value extends SomeSelection> =
  | (Extract<Value, Off> extends never ? never : UnknownCondition<Key, Exclude<Value, Off>>)
  | DirectiveConditions<Key, Exclude<Value, Off>>;

/** In the raw response, the items of `$each` have numbered keys such as `repos_0`. */
type KeyIn<Of extends SomeParts, Key, Value> =
  Of['scope']['context']['form'] extends DecodedForm ? Key
  : Value extends { $each: object } ? `${Key & string}_${number}`
  : Value extends Off ? never
  : Key;

/**
 * The entries of one selection object and of all the fragments that it spreads, masked or not. Without the conditional,
 * TypeScript 5.4 expands this where it is declared, and gives up.
 */
export type AllEntries<In extends SomeScope, Selected extends SomeSelection> =
  ObjectParts<In, Selected, '*', 'always'> extends infer All extends SomeParts ? Entries<In['erased'] & Revealed<All>>
  : never;

/** Entries by their response key. */
type SomeEntriesByKey = Table;

/**
 * One object of a result, from its entries. `Duplicates` are the masked entries with the same response keys. Without
 * the conditional, tsc would expand the defaults of `GroupedEntries` wherever this is named, at a cost of thousands of
 * instantiations after each edit.
 */
export type EntriesObject<
  In extends SomeScope,
  Objects,
  All extends SomeEntries,
  ParentConditions extends SomeParts,
  Duplicates extends SomeEntries = never,
> = unknown extends All ? never : GroupedEntries<In, Objects, All, ParentConditions, Duplicates>;

/** A key is required if every response that has the object has it. */
type GroupedEntries<
  In extends SomeScope,
  Objects,
  All extends SomeEntries,
  ParentConditions extends SomeParts,
  Duplicates extends SomeEntries,
  ByKey extends SomeEntriesByKey = { [Each in All | Duplicates as Each['key']]: Each },
  Required = All['when'] extends 'always' ? All['key'] : RequiredKeys<ByKey, ParentConditions, All['key']>,
> = KeyedObject<
  In,
  Objects,
  ByKey,
  Shape<In['definitions'], In['erased'] & Required, In['erased'] & Exclude<All['key'], Required>>
>;

type RequiredKeys<ByKey extends SomeEntriesByKey, ParentConditions extends SomeParts, Key extends PropertyKey> =
  Key extends unknown ?
    IsRequired<ByKey[Key], ParentConditions> extends true ?
      Key
    : never
  : never;

/** The keys of an object, with their optional marks and their descriptions. */
type Shape<Definitions, Required extends keyof Definitions, Optional extends keyof Definitions> = Pick<
  Definitions,
  Required
> & { [Key in Optional]?: Definitions };

type KeyedObject<In extends SomeScope, Objects, ByKey extends SomeEntriesByKey, Keys> =
  unknown extends Keys ? never : { [Key in keyof Keys]: KeyResult<In, Objects, ByKey[Key]> };

type KeyResult<In extends SomeScope, Objects, Each extends SomeEntries> =
  Each['name'] extends '__typename' ?
    Each['value'] extends true ?
      Objects
    : WithErrorDirectives<In['context'], Each, Objects, Objects>
  : unknown extends Each['value'] ? unknown
  : Each['name'] | Each['value'] extends (Each['name'] & In['plainLeaves']) | true ? In['values'][Each['name']]
  : Each['value'] extends true | (object & Unwrapped) ? MergedField<In, Each>
  : Each['value'] extends { $each: object } ? EachResult<In['context']['form'], HandledField<In, Each>>
  : HandledField<In, Each>;

type HandledField<In extends SomeScope, Each extends SomeEntries> = WithErrorDirectives<
  In['context'],
  Each,
  MergedField<In, Each>,
  MergedField<CaughtScope<In>, Each>
>;

/** Decoding gathers the items of `$each` into a list. Before that, each has a key of its own. */
type EachResult<Form, Item> = Form extends DecodedForm ? Item[] : Item;

/** The value of a field with the occurrences `Each`, in an object of the type of `In`. */
export type MergedField<
  In extends SomeScope,
  Each extends SomeEntries,
  Field extends SomeField = EntryField<In, Each>,
> =
  true extends Field['isLeaf'] ? Field['value']
  : true extends IsSeveral<Each> | RepeatsCondition<Each> ?
    Wrapped<Field['wrapping'], PartsInside<Field, In['erased'] & Occurrences<Each>>>
  : WrittenScope<Each>['name'] extends Field['scope']['name'] ?
    Wrapped<Field['wrapping'], Result<Field['scope'], Each['value'], Field['implied']>>
  : Wrapped<Field['wrapping'], NarrowedResult<Field, WrittenScope<Each>, Each['value']>>;

/** An object type may narrow the type of an interface's field, so its own definition is preferred, unless a coordinate may name the field. */
type EntryField<In extends SomeScope, Each extends SomeEntries> =
  Each extends unknown ?
    Each['name'] extends In['plainKeys'] ? In['fields'][Each['name']]
    : Each['name'] extends Each['scope']['names'] ? Each['scope']['fields'][Each['name']]
    : SchemalessField<In['context'], Each['value']>
  : never;

/** With no schema, a field that selects subfields is taken for an object, and any other for a leaf. */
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

/**
 * The type on which an entry's subfields are written. It decides what `'*'` selects, and which type conditions narrow.
 */
type WrittenScope<Each extends SomeEntries> = EntryField<Each['scope'], Each>['scope'];

type PartsInside<Field extends SomeField, All> = MergedParts<
  Field['scope'],
  Field['erased'] & (All | ImpliedPart<Field['scope'], Field['implied']>)
>;

/** The result of a selection that is written on a wider type than its field has. */
type NarrowedResult<Field extends SomeField, Written extends SomeScope, Selected extends SomeSelection> =
  Selected extends Primitive ? unknown : PartsInside<Field, ObjectParts<Written, Selected, '*', 'always'>>;

/**
 * The parts of all of a field's occurrences. Each part keeps the conditions of its occurrence. Unless one occurrence is
 * unconditional, those are also the `ParentCondition`s. If all occurrences have the same conditions and nothing below
 * repeats one, the conditions change nothing and are dropped.
 */
type Occurrences<All extends SomeEntries> =
  true extends LacksCondition<All, All['when']> | RepeatsCondition<All> ?
    ConditionalParts<All> | (Extract<All, { when: 'always' }> extends never ? ParentConditionParts<All> : never)
  : UnconditionalParts<All>;

type LacksCondition<Each extends SomeEntries, When> =
  Each extends unknown ?
    [When] extends [Each['when']] ?
      false
    : true
  : never;

type UnconditionalParts<Each extends SomeEntries> = Each extends unknown ? PartsOf<Each, 'always'> : never;

type ConditionalParts<Each extends SomeEntries> =
  Each extends unknown ? PartsOf<Each, InheritedConditions<Each['when']>> : never;

type PartsOf<One extends SomeEntries, When> =
  One['hidden'] extends true ? Hidden<WrittenScope<One>, One['value'], '*', When>
  : Parts<WrittenScope<One>, One['value'], '*', When>;

type ParentConditionParts<Each extends SomeEntries> =
  Each extends unknown ? ParentCondition<InheritedConditions<Each['when']>> : never;
