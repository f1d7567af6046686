import type { SomeScope } from '../schema/constraints.js';
import type { Table } from '../schema/type-map.js';
import type { SomeEntries } from './entries.js';
import type { MergedField } from './merged-field.js';
import type { IsRequired, SomeParts } from './parts.js';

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
