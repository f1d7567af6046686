import type { SomeScope, SomeSite } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';

// What several checks say. No sentence has double quotes, which tsc would escape.

/** A name or a type as a part of a sentence. */
export type Text<Part> = Part extends string | number ? `${Part}` : '?';

export type SiteName<Site extends SomeSite> =
  Site['reference'] extends string ? `${Site['name']} of type ${Site['reference']}` : `${Site['scope']['name']}`;

export type NeedsSelection<Site extends SomeSite> = `${SiteName<Site>} needs a selection of fields`;

export type TakesNoSelection<Site extends SomeSite> = `${SiteName<Site>} takes no selection: write true`;

export type NoSuchField<In extends SomeScope, Name> =
  In['names'] extends '__typename' ? `${In['name']} is a union: select ${Text<Name>} under '... on Type'`
  : `${In['name']} has no field ${Text<Name>}`;

export type NoSuchType<Name> = `The schema has no object, interface or union ${Text<Name>}`;

export type WrongCondition<In extends SomeScope, On> =
  IsIn<In['context']['schema'], 'types', On & string> extends true ? `${In['name']} can never be of type ${Text<On>}`
  : NoSuchType<On>;
