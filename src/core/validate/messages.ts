import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeInputs, SomeScope, SomeSite } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';

// What several checks say. No sentence has double quotes, which tsc would escape.

/** A name or a type as a part of a sentence. */
export type Text<Part> = Part extends string | number ? `${Part}` : '?';

export type SiteName<Site extends SomeSite> =
  Site['reference'] extends string ? `${Site['name']} of type ${Site['reference']}` : `${Site['scope']['name']}`;

export type NeedsSelection<Site extends SomeSite> = `${SiteName<Site>} needs a selection of fields`;

export type TakesNoSelection<Site extends SomeSite> = `${SiteName<Site>} takes no selection: write true`;

/** For what `null`, `count && …` and `text && …` leave. */
export type IsNoFlag<
  Site extends SomeSite,
  Value,
> = `To leave out ${Site['name']}, write false or undefined, not ${Value extends '' ? 'an empty string' : Value & (null | 0)}`;

/** A field may have the name of an argument, as in `user: { id: 1 }`. */
export type IsNoValue<Site extends SomeSite> =
  Site['isLeaf'] extends true ? `${SiteName<Site>} takes true, false or undefined. An argument goes under $`
  : `${NeedsSelection<Site>}. An argument goes under $`;

export type TakesArguments<Of extends SomeInputs> =
  Of['takesAny'] extends true ? `${Of['owner']} takes an object of arguments, such as { ${Text<Example<Of>>}: … }`
  : `${Of['owner']} takes no arguments: write true`;

type Example<Of extends SomeInputs> = Last<[Of['required']] extends [never] ? Of['names'] : Of['required']>;

export type IsAnArgument<
  Site extends SomeSite,
  Name,
> = `${Text<Name>} is an argument of ${Site['name']}: write $: { ${Text<Name>}: … }`;

export type ArgumentsGoUnder = 'Arguments go in an object under the key $ of their field';

export type IsAFragment<Name> = `${Text<Name>} holds a fragment, which is spread: write ...${Text<Name>}`;

export type MisspacedAlias<
  Alias extends string,
  Name extends string,
> = `An alias has one space, after the colon: write '${Trimmed<Alias>}: ${Trimmed<Name>}'`;

type Trimmed<Word extends string> =
  Word extends ` ${infer Rest}` ? Trimmed<Rest>
  : Word extends `${infer Rest} ` ? Trimmed<Rest>
  : Word;

export type NoSuchField<In extends SomeScope, Name> =
  Name extends In['conditions'] ? `${Text<Name>} is a type: write '... on ${Text<Name>}'`
  : In['names'] extends '__typename' ? `${In['name']} is a union: select ${Text<Name>} under '... on Type'`
  : `${In['name']} has no field ${Text<Name>}`;

export type NoSuchType<Name> = `The schema has no object, interface or union ${Text<Name>}`;

export type WrongCondition<In extends SomeScope, On> =
  IsIn<In['context']['schema'], 'types', On & string> extends true ? `${In['name']} can never be of type ${Text<On>}`
  : NoSuchType<On>;
