import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { AllEntries, SomeEntries } from '../infer/entries.js';
import type { SomeScope, SomeSelection, SomeParent } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { At, Root } from '../validate/findings.js';
import type { AliasKey, OpenKey } from '../validate/keys.js';
import type { ObjectError, SpreadError, WrongKey } from '../validate/rejection.js';

/** The error for a subscription that does not have exactly one root field. */
export type CheckSingleRoot<Parent extends SomeParent, Selected> =
  Parent['location'] extends 'SUBSCRIPTION' ? CheckAlternative<Parent['scope'], Parent['erased'] & Selected> : never;

type CheckAlternative<In extends SomeScope, Selected extends SomeSelection> =
  Selected extends unknown ?
    OpenKey extends keyof Selected ? never
    : AllEntries<In, Selected> extends infer All extends SomeEntries ? CheckRootFields<Selected, All>
    : never
  : never;

type CheckRootFields<Selected, All extends SomeEntries> =
  [All] extends [never] ? ObjectError<Root, 'A subscription selects exactly one root field'>
  : '__typename' extends All['name'] ?
    ErrorAtRootKey<Selected, '__typename', 'The root field of a subscription cannot be __typename'>
  : true extends IsSeveral<All['key']> ?
    ErrorAtRootKey<Selected, All['key'], 'A subscription selects exactly one root field'>
  : [Extract<All['value'], { $each: object }>] extends [never] ? never
  : ErrorAtRootKey<Selected, All['key'], 'A subscription selects exactly one root field, so it takes no $each'>;

type ErrorAtRootKey<Selected, Keys extends string, Message, Own = Extract<keyof Selected, Keys | AliasKey<Keys>>> =
  [Own] extends [never] ? SpreadError<Root, Message> : WrongKey<At<Root, Last<Own>>, Message>;
