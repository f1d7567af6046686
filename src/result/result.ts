import type { IsSeveral, Wrapped } from '../schema/references.js';
import type { NamedScope, UnknownScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { OptionKey, Primitive } from '../selection/keys.js';
import type { Entries } from './entries.js';
import type { AlternativeParts, Parts, PlainValue } from './parts.js';

/**
 * What a selection on a type gives. A union of selections gives a union of results.
 *
 *     { login: true, status: { emoji: true } }  gives  { login: string; status: { emoji: string | null } | null }
 */
export type Result<In extends Table, Selected extends Table> =
  Selected extends Primitive ? NoSelection<Selected>
  : keyof Selected extends In['plainKeys'] ? FieldsResult<In, Selected>
  : PartsResult<In, Selected>;

/** A field that lacks its selection is `unknown`. `any` takes every branch, and is left to the others. */
type NoSelection<Selected> = unknown extends Selected ? never : unknown;

/**
 * The fast path, for an object of nothing but fields. The constraint of `Keys` makes tsc carry each field's
 * description over.
 */
type FieldsResult<
  In extends Table,
  Selected extends Table,
  Keys extends keyof In['definitions'] = keyof Selected & In['names'],
> =
  Selected[keyof Selected] extends PlainValue ?
    { [Key in Keys]: Key extends In['leaves'] ? In['values'][Key] : FieldResult<In['fields'][Key], Selected[Key]> }
  : PartsResult<In, Selected>;

type FieldResult<Field extends Table, Selected extends Table> =
  Field['isLeaf'] extends true ? Field['value'] : Wrapped<Field['wrapping'], Result<Field['scope'], Selected>>;

type PartsResult<In extends Table, Selected extends Table> = Branches<
  In,
  In['erased'] & AlternativeParts<In, Selected, '*', 'always'>
>;

/** A branch for each object type that a condition reaches, and one that the other types share. */
type Branches<In extends Table, All extends Table> =
  All['objects'] extends '*' ? MergedObject<In, In['objects'], All>
  : // An object type has nothing to tell apart, so its result promises no `__typename`.
  In['objects'] extends In['name'] ? MergedObject<In, In['name'], In['erased'] & Applying<All, In['name']>>
  : BranchesOf<In, All['reached'] & In['objects'], { [Each in All as Each['objects']]: Each }>;

type Applying<Part extends Table, Name> =
  Part extends { reached: never } ?
    Part['objects'] extends '*' ? Part
    : Name extends Part['objects'] ? Part
    : never
  : never;

type BranchesOf<In extends Table, Reached extends PropertyKey, ByObject extends Table> =
  In['objects'] extends Reached ? ObjectBranch<In['context'], Reached, ByObject>
  : ObjectBranch<In['context'], Reached, ByObject> | MergedObject<In, Exclude<In['objects'], Reached>, ByObject['*']>;

type ObjectBranch<C extends Table, Name extends PropertyKey, ByObject extends Table> =
  Name extends unknown ? MergedObject<NamedScope<C, Name>, Name, ByObject[Name | '*']> : never;

type MergedObject<
  In extends Table,
  Objects,
  Applied extends Table,
  Keys extends keyof In['definitions'] = Applied['names'],
> =
  Applied['plain'] extends true ?
    {
      [Key in Keys]: Key extends '__typename' ? Objects
      : Key extends In['leaves'] ? In['values'][Key]
      : PlainField<In, Key, In['erased'] & Holding<Applied, Key>>;
    }
  : EntriesObject<In, Objects, In['erased'] & Entries<Applied>>;

type Holding<Part extends Table, Key> =
  Part extends unknown ?
    Key extends Part['names'] ?
      Part
    : never
  : never;

type PlainField<In extends Table, Key extends PropertyKey, Holders extends Table> =
  true extends IsSeveral<Holders['selection'][Key]> ?
    MergedField<In, In['erased'] & Extract<Entries<Holders>, { key: Key }>>
  : In['has'][Key] extends true ? FieldResult<In['fields'][Key], Holders['selection'][Key]>
  : MergedField<In, In['erased'] & Extract<Entries<Holders>, { key: Key }>>;

type EntriesObject<In extends Table, Objects, All extends Table> = KeyedObject<
  In,
  Objects,
  { [Each in All as Each['key']]: Each },
  Shape<In['definitions'], In['erased'] & SureKeys<All>, In['erased'] & Exclude<All['key'], SureKeys<All>>>
>;

type SureKeys<Each extends Table> =
  Each extends unknown ?
    Each['sure'] extends true ?
      Each['key']
    : never
  : never;

/** Which keys an object has, which of them are optional, and their descriptions. */
type Shape<Definitions, Sure extends keyof Definitions, Unsure extends keyof Definitions> = Pick<Definitions, Sure> & {
  [Key in Unsure]?: Definitions;
};

type KeyedObject<In extends Table, Objects, ByKey extends Table, Keys> =
  unknown extends Keys ? never : { [Key in keyof Keys]: KeyResult<In, Objects, ByKey[Key]> };

type KeyResult<In extends Table, Objects, Each extends Table> =
  Each['name'] extends '__typename' ? Objects
  : [In['context']['form'], Each['value']] extends ['value', { $each: object }] ? MergedField<In, Each>[]
  : MergedField<In, Each>;

/** An object type may narrow the type of an interface's field, so its own definition is preferred. */
type FieldOf<In extends Table, Each extends Table> =
  Each extends unknown ?
    Each['name'] extends In['names'] ? In['fields'][Each['name']]
    : Each['name'] extends Each['scope']['names'] ? Each['scope']['fields'][Each['name']]
    : UnknownField<In['context'], Each['value']>
  : never;

/** With no schema, an object that selects something is taken for an object, and anything else for a leaf. */
interface UnknownField<C, Value> {
  readonly isLeaf: [Value] extends [Primitive] ? true
  : string extends keyof Value ? true
  : keyof Value extends OptionKey ? true
  : false;
  readonly value: unknown;
  readonly wrapping: '!';
  readonly scope: UnknownScope<C>;
}

type MergedField<In extends Table, Each extends Table, Field extends Table = FieldOf<In, Each>> =
  true extends Field['isLeaf'] ? Field['value']
  : true extends IsSeveral<Each> ?
    Wrapped<Field['wrapping'], Branches<Field['scope'], In['erased'] & Occurrences<In, Each>>>
  : Wrapped<Field['wrapping'], Result<Field['scope'], Each['value']>>;

type Occurrences<In extends Table, Each extends Table> =
  Each extends unknown ?
    Parts<FieldOf<In, Each>['scope'], Each['value'], '*', Each['sure'] extends true ? 'always' : 'flag'>
  : never;
