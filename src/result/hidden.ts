import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { ResponseKey } from '../selection/keys.js';
import type { Parts, Unopened } from './collect-parts.js';
import type { Entries } from './entries.js';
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

/** The entries that `Masked` hides under the response keys `Keys`, in an object of one of the types `Objects`. */
export type HiddenTwins<Keys, Objects, Masked extends SomeParts> =
  Keys & string extends never ? never : TwinsIn<Masked['erased'] & Revealed<Masked>, Keys, Objects>;

type TwinsIn<Each extends SomeParts, Keys, Objects> =
  Each extends unknown ?
    ResponseKey<keyof Each['selection']> & Keys extends never ? never
    : Each['objects'] & (Objects | '*') extends never ? never
    : Extract<Entries<Each>, { key: Keys }> & HiddenEntry
  : never;
