import type { At } from '../findings.js';
import type { SpreadFault, WrongKey } from '../rejection.js';
import type { SomeClash } from './clashes.js';
import type { SomeHolders, WrittenKey } from './holders.js';
import type { FragmentOn, PathOf } from './trail.js';
import type { SomeLocated } from './walk.js';

/** The fault lies on a key of the selection itself if it can, and else on the object where the two fragments meet. */
export type ClashFault<Found extends SomeLocated, Clash extends SomeClash = Found['clash']> =
  IsWritten<Clash['first']> extends true ? KeyFault<Clash, Clash['first'], Clash['second']>
  : IsWritten<Clash['second']> extends true ? KeyFault<Clash, Clash['second'], Clash['first']>
  : SpreadFault<PathOf<Found['trail']>, Sentence<Clash, Clash['first'], Clash['second']>>;

/** Whether a holder lies in the selection itself, and not in a fragment that it spreads. */
type IsWritten<Of extends SomeHolders> = [FragmentOn<Of['trail']>] extends [never] ? true : false;

type KeyFault<Clash extends SomeClash, Blamed extends SomeHolders, Other extends SomeHolders> = WrongKey<
  At<PathOf<Blamed['trail']>, WrittenKey<Blamed, Clash['key']>>,
  Sentence<Clash, Blamed, Other>
>;

type Sentence<
  Clash extends SomeClash,
  First extends SomeHolders,
  Second extends SomeHolders,
> = `The key ${Clash['key']} ${Accounts<Clash['key'], First, Second>[Clash['difference']]}: give one an alias`;

/** What to say of each difference. */
interface Accounts<Key extends string, First extends SomeHolders, Second extends SomeHolders> {
  readonly field: `stands for both ${FieldAccount<First, Key>} and ${FieldAccount<Second, Key>}`;
  readonly type: `is ${TypeAccount<First, Key>} but ${TypeAccount<Second, Key>}`;
  readonly arguments: IsWritten<Second> extends true ? 'is selected twice with different arguments'
  : `has different arguments${Where<First, ' here'>} and${Where<Second>}`;
}

type FieldAccount<Of extends SomeHolders, Key extends string> = `${Of['fields'][Key]['name']}${Where<Of>}`;

type TypeAccount<
  Of extends SomeHolders,
  Key extends string,
> = `${Of['fields'][Key]['reference']} on ${Of['scope']['name']}${Where<Of>}`;

type Where<Of extends SomeHolders, Written extends string = ''> =
  IsWritten<Of> extends true ? Written : ` in ${FragmentOn<Of['trail']>}`;
