import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { AllEntries, SomeEntries } from '../infer/entries.js';
import type { SomeScope, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { At, Root } from '../validate/findings.js';
import type { OpenKey } from '../validate/keys.js';
import type { ObjectFault, SpreadFault, WrongKey } from '../validate/rejection.js';

/** The fault of a subscription that has not exactly one root field. */
export type CheckSingleRoot<Site extends SomeSite, Selected> =
  Site['location'] extends 'SUBSCRIPTION' ? CheckAlternative<Site['scope'], Site['erased'] & Selected> : never;

type CheckAlternative<In extends SomeScope, Selected extends SomeSelection> =
  Selected extends unknown ?
    OpenKey extends keyof Selected ? never
    : AllEntries<In, Selected> extends infer All extends SomeEntries ? CheckRootFields<Selected, All>
    : never
  : never;

type CheckRootFields<Selected, All extends SomeEntries> =
  [All] extends [never] ? ObjectFault<Root, 'A subscription selects exactly one root field'>
  : '__typename' extends All['name'] ?
    BlameRootKey<Selected, '__typename', 'The root field of a subscription cannot be __typename'>
  : true extends IsSeveral<All['key']> ?
    BlameRootKey<Selected, All['key'], 'A subscription selects exactly one root field'>
  : [Extract<All['value'], { $each: object }>] extends [never] ? never
  : BlameRootKey<Selected, All['key'], 'A subscription selects exactly one root field, so it takes no $each'>;

type BlameRootKey<Selected, Keys extends string, Sentence, Own = Extract<keyof Selected, Keys | `${Keys}: ${string}`>> =
  [Own] extends [never] ? SpreadFault<Root, Sentence> : WrongKey<At<Root, Last<Own>>, Sentence>;
