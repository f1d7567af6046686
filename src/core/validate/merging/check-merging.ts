import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeFragment, SomeScope, SomeSelection } from '../../schema/constraints.js';
import type { OpenKey, OptionKey, Primitive } from '../keys.js';
import type { AnyFragment } from '../markers.js';
import type { ClashFault } from './clash-fault.js';
import type { Visible } from './holders.js';
import type { Start } from './trail.js';
import type { ClashesIn, FragmentClashes, IsStrict } from './walk.js';

/**
 * The fault of a selection whose fields cannot merge, or `never`.
 *
 *     { me: { 'name: label': true, '...': { name: true } } }  gives  a fault on one of the two keys
 *
 * A clash shows from both of its sides, and from each level above it, so only one is reported.
 */
export type CheckMerging<In extends SomeScope, Selected extends SomeSelection> =
  [ClashesIn<In, Selected, Start>] extends [never] ? never
  : HoldsReported<In['context'], Selected> extends true ? never
  : ClashFault<In['erased'] & Last<ClashesIn<In, Selected, Start>>>;

/** Whether some values hold, at any depth, a fragment that has reported a clash. A spread does not repeat it. */
type HoldsReported<C extends SomeContext, Values extends SomeSelection> =
  [Values] extends [never] ? false
  : [ReportedClashes<C, Values>] extends [never] ? HoldsReported<C, C['erased'] & ObjectsIn<Values>>
  : true;

type ReportedClashes<C extends SomeContext, Value extends SomeFragment> =
  Value extends AnyFragment ?
    IsStrict<Value> extends true ?
      FragmentClashes<C, Value, Start>
    : never
  : never;

/** The selections, lists and fragments one level down. */
type ObjectsIn<Value extends SomeSelection> =
  Value extends AnyFragment ? OnlyObjects<Value['selection']>
  : Value extends readonly unknown[] ? OnlyObjects<Value[number]>
  : OpenKey extends keyof Value ? Visible<Value>
  : ObjectsAt<Value, Exclude<keyof Value, OptionKey>>;

type ObjectsAt<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? OnlyObjects<Selected[Key]> : never;

/** `any` is left out, since it would swallow the other members of a union. */
type OnlyObjects<Value> = unknown extends Value ? never : Exclude<Value, Primitive>;
