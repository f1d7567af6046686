import type { IsIn } from '../schema/context.js';
import type { Table } from '../schema/type-map.js';

// What several checks say. No sentence has double quotes, which tsc would escape.

/** A name or a type as a part of a sentence. */
export type Text<Part> = Part extends string | number ? `${Part}` : '?';

export type PlaceName<Place extends Table> =
  Place['reference'] extends string ? `${Place['name']} of type ${Place['reference']}` : `${Place['scope']['name']}`;

export type NeedsSelection<Place extends Table> = `${PlaceName<Place>} needs a selection of fields`;

export type TakesNoSelection<Place extends Table> = `${PlaceName<Place>} takes no selection: write true`;

export type NoSuchField<In extends Table, Name> =
  In['names'] extends '__typename' ? `${In['name']} is a union: select ${Text<Name>} under '... on Type'`
  : `${In['name']} has no field ${Text<Name>}`;

export type NoSuchType<Name> = `The schema has no object, interface or union ${Text<Name>}`;

export type WrongCondition<In extends Table, On> =
  IsIn<In['context']['schema'], 'types', On & string> extends true ? `${In['name']} can never be of type ${Text<On>}`
  : NoSuchType<On>;
