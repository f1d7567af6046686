import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { NoList, OpenKey, ResponseKey, UnmaskKey } from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { Parts, Unopened } from './collect-parts.js';
import type { Entries } from './entries.js';
import type { Unguarded } from './guards.js';
import type { SomeParts } from './parts.js';

// What a mask hides adds no key to a type, but it is in the answer, and may bring an object that the type does show:
//
//     { status: flag && { emoji: true }, ...card }  gives  { status?: { emoji?: string } }  if card selects a status

/** A selection that a mask hides. */
export interface Hidden<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> {
  readonly opened: this;
  readonly masked: true;
  readonly objects: Objects;
  readonly guards: Guards;
  readonly plain: false;
  readonly parts: Parts<In, Selected, Objects, Guards>;
}

export type MaskedIn<All> = Extract<All, { masked: true }>;

/** Some parts, with the parts that they spread or hide in place of each spread and mask. */
export type Revealed<All extends SomeParts> =
  Unopened extends All['objects'] ? Revealed<All['opened']>
  : true extends All['masked'] ? Revealed<All['erased'] & RevealedOnce<All>>
  : All;

type RevealedOnce<Each extends SomeParts> = Each extends { masked: true } ? Each['parts'] : Each;

/** The mark of an entry that is hidden. */
interface HiddenEntry {
  readonly hidden: true;
}

/**
 * Whether a flag or a directive may leave out anything that the keys `Key` of an object show, at any depth. If not,
 * nothing that is hidden matters to them, and the masks need not be opened.
 */
export type ShowsGuard<Selected extends SomeSelection, Key extends PropertyKey> = HasGuard<ShownUnder<Selected, Key>>;

/** It takes a whole level of objects at a time, in a loop, so that depth is no limit. */
type HasGuard<Level> =
  Level | false extends false ? false
  : Level | object extends object ? HasGuard<ShownIn<Level>>
  : true;

type ShownIn<Selected> = Selected extends SomeSelection ? ShownUnder<Selected, Exclude<keyof Selected, '$'>> : never;

/** The object under each key, or `'guarded'` for what may be more than an object that is always there. */
type ShownUnder<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] extends true | AnyFragment ? never
    : OpenKey extends keyof Selected[Key] ? 'guarded'
    : Selected[Key] | IsSeveral<Selected[Key]> extends SureObject ? Selected[Key]
    : 'guarded'
  : never;

type SureObject = Unguarded & NoList & { [Key in UnmaskKey]?: never };

/** The entries that `Masked` hides under the response keys `Keys`, in an object of one of the types `Objects`. */
export type HiddenTwins<Keys, Objects, Masked extends SomeParts> =
  Keys & string extends never ? never : TwinsIn<Masked['erased'] & Revealed<Masked>, Keys, Objects>;

type TwinsIn<Each extends SomeParts, Keys, Objects> =
  Each extends unknown ?
    ResponseKey<keyof Each['selection']> & Keys extends never ? never
    : Each['objects'] & (Objects | '*') extends never ? never
    : Extract<Entries<Each>, { key: Keys }> & HiddenEntry
  : never;
