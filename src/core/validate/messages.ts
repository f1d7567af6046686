import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeInputs, SomeScope, SomeParent } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';

// The messages that several checks share. None has double quotes, which tsc would escape.

/** A name or a type, as a part of a message. */
export type Text<Part> = Part extends string | number ? `${Part}` : '?';

/** The members of a union as a list: `'a' | 'b'` gives `'a, b'`. */
export type Joined<Parts, Rest extends string = '', Part = Last<Parts>> =
  [Exclude<Parts, Part>] extends [never] ? `${Text<Part>}${Rest}`
  : Joined<Exclude<Parts, Part>, `, ${Text<Part>}${Rest}`>;

export type MissingFields = 'A lazy fragment needs fields: write () => fields({ … })';

export type ParentName<Parent extends SomeParent> =
  Parent['reference'] extends string ? `${Parent['name']} of type ${Parent['reference']}`
  : `${Parent['scope']['name']}`;

export type NeedsSelection<Parent extends SomeParent> = `${ParentName<Parent>} needs a selection of fields`;

export type TakesNoSelection<Parent extends SomeParent> = `${ParentName<Parent>} takes no selection: write true`;

/** For `null`, and for the `0` and `''` that `count && …` and `text && …` can give. */
export type IsNoFlag<
  Parent extends SomeParent,
  Value,
> = `To leave out ${Parent['name']}, write false or undefined, not ${Value extends '' ? 'an empty string' : Value & (null | 0)}`;

/** For a value in place of a selection. It may be meant as an argument, as in `user: { id: 1 }`. */
export type IsNoValue<Parent extends SomeParent> =
  Parent['isLeaf'] extends true ? `${ParentName<Parent>} takes true, false or undefined. An argument goes under $`
  : `${NeedsSelection<Parent>}. An argument goes under $`;

export type TakesArguments<Of extends SomeInputs> =
  Of['takesAny'] extends true ? `${Of['owner']} takes an object of arguments, such as { ${Text<Example<Of>>}: … }`
  : `${Of['owner']} takes no arguments: write true`;

type Example<Of extends SomeInputs> = Last<[Of['required']] extends [never] ? Of['names'] : Of['required']>;

export type IsAnArgument<
  Parent extends SomeParent,
  Name,
> = `${Text<Name>} is an argument of ${Parent['name']}: write $: { ${Text<Name>}: … }`;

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
