import type { IsSeveral, Wrapped } from '../schema/references.js';
import type { UnknownScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { OptionKey, Primitive } from '../selection/keys.js';
import type { Branches } from './branches.js';
import type { Parts } from './parts.js';
import type { Result } from './result.js';

/** One object of a result, from its entries. A key is required if any of its entries is sure. */
export type EntriesObject<In extends Table, Objects, All extends Table> = KeyedObject<
  In,
  Objects,
  { [Each in All as Each['key']]: Each },
  Shape<In['definitions'], In['erased'] & RequiredKeys<All>, In['erased'] & Exclude<All['key'], RequiredKeys<All>>>
>;

type RequiredKeys<Each extends Table> =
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
  : unknown extends Each['value'] ? unknown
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

/** The value of a field that occurs once for each of `Each`. */
export type MergedField<In extends Table, Each extends Table, Field extends Table = FieldOf<In, Each>> =
  true extends Field['isLeaf'] ? Field['value']
  : true extends IsSeveral<Each> ?
    Wrapped<Field['wrapping'], Branches<Field['scope'], In['erased'] & Occurrences<In, Each>>>
  : Wrapped<Field['wrapping'], Result<Field['scope'], Each['value']>>;

type Occurrences<In extends Table, Each extends Table> =
  Each extends unknown ?
    Parts<FieldOf<In, Each>['scope'], Each['value'], '*', Each['sure'] extends true ? 'always' : 'flag'>
  : never;
