import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { NamedScope } from '../schema/scope.js';
import type { TypeConditionKey, NoList } from '../validate/keys.js';
import type { Unguarded } from './guards.js';
import type { Result } from './result.js';

// The usual selection on an abstract type has some leaves, and a branch for each of some object types. No two branches
// merge, so each has a result of its own, in which the leaves are implied:
//
//     { id: true, '... on User': { bio: true } }  gives  { __typename: 'User'; id; bio } | { __typename: 'Bot'; id }

/** What a key narrows to. As an interface, it is worked out once for each type and key. */
interface BranchTarget<In extends SomeScope, Key> {
  /** The object type, or `never` if the key is no branch, does not narrow, or leaves several types. */
  readonly name: string extends In['objects'] ? never : Exclude<BranchName<Key> & In['objects'], In['covering']>;
  readonly scope: NamedScope<In['context'], this['name']>;
  /** What the key must hold to be a plain branch. */
  readonly plain: this['name'] extends never ? never : Unguarded & NoList;
}

type BranchName<Key> = Key extends TypeConditionKey<infer Name> ? Name : never;

/** `false` if any of the keys `Key` is not a branch on an object type that is always there. Otherwise `never`. */
export type UnlessPlainBranch<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] | IsSeveral<Selected[Key]> extends BranchTarget<In, Key>['plain'] ?
      never
    : false
  : never;

/** The results of the branches under the keys `Key`, each with the leaves `Common`. */
export type PlainBranch<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends PropertyKey,
  Common extends PropertyKey,
> = Key extends unknown ? Result<BranchTarget<In, Key>['scope'], Selected[Key], Common> : never;

/** The result that the object types share for which none of the keys `Branched` is a branch. */
export type OtherObjects<
  In extends SomeScope,
  Branched,
  Keys extends keyof In['definitions'],
  Objects = Exclude<In['objects'], BranchName<Branched>>,
> = Objects & string extends never ? never : { [Key in Keys]: Key extends '__typename' ? Objects : In['values'][Key] };
