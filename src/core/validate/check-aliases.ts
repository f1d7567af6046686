import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { CheckSelection } from './check-selection.js';
import type { BadName, Off, ResponseKey } from './keys.js';
import type { WrongKey } from './rejection.js';
import type { ArgumentsGoUnder, MisspacedAlias, NoSuchField } from './sentences.js';

/** The findings under the key `'Alias: Name'` of `Selected`. The key itself is one of them. */
export type CheckAliased<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Alias extends string,
  Name extends string,
  Path,
> =
  Alias extends `${string}(${string}` ? WrongKey<Path, ArgumentsGoUnder>
  : Alias extends BadName ?
    WrongKey<Path, Alias extends `${string} ` ? MisspacedAlias<Alias, Name> : `${Alias} is not a valid alias`>
  : In['has'][Name] extends true ?
    | Key
    | CheckSelection<In['fields'][Name], Selected[Key], Path>
    | CheckClash<Selected, Key, Alias, Name, (In['erased'] & KeysByResponseKey<keyof Selected>)[Alias], Path>
  : WrongKey<Path, Name extends ` ${string}` | `${string} ` ? MisspacedAlias<Alias, Name> : NoSuchField<In, Name>>;

type KeysByResponseKey<Keys> = { [Key in Keys & string as ResponseKey<Key>]: Key };

/** `Rivals` are all the keys that have this response key. Only one alias is blamed, so that there is one error. */
type CheckClash<Selected extends SomeSelection, Key, Alias extends string, Name, Rivals, Path> =
  [Rivals] extends [Key | (Name & Alias)] ? never
  : true extends IsSeveral<KeysOn<Selected, Rivals>> ?
    Key extends Last<Exclude<KeysOn<Selected, Rivals>, Alias>> ?
      WrongKey<Path, `Two different fields have the response key ${Alias}`>
    : never
  : never;

type KeysOn<Selected, Key> =
  Key extends keyof Selected ?
    Selected[Key] extends Off ?
      never
    : Key
  : never;
