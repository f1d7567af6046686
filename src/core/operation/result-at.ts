import type { FragmentKey, KeysOfEach, ValueAt } from '../validate/keys.js';
import type { AnyDefinition, AnyOperation, ResultOf } from './operation.js';

/**
 * The type of a nested selection, named by the response keys that lead to it. Each step leaves out `null` and `undefined`,
 * enters lists, and keeps the members of a union that have the next key. The editor completes each key.
 *
 * `Source` is an operation, a fragment, or the type of some data, such as a `ResultOf` or another `ResultAt`.
 *
 * @example
 * const page = query({ viewer: { issues: { $: { first: 10 }, nodes: { title: true } } } });
 * type Issue = ResultAt<typeof page, 'viewer', 'issues', 'nodes'>; // { title: string }
 */
// With one string for the path, as in 'viewer.issues', the editor could complete it only from a union of all paths. That has
// no end for a `Selection` or a recursive scalar. With a parameter for each key, tsc looks at one level at a time.
export type ResultAt<
  Source,
  K1 extends NextKey<Source, []>,
  K2 extends NextKey<Source, [K1]> = never,
  K3 extends NextKey<Source, [K1, K2]> = never,
  K4 extends NextKey<Source, [K1, K2, K3]> = never,
  K5 extends NextKey<Source, [K1, K2, K3, K4]> = never,
  K6 extends NextKey<Source, [K1, K2, K3, K4, K5]> = never,
  K7 extends NextKey<Source, [K1, K2, K3, K4, K5, K6]> = never,
  K8 extends NextKey<Source, [K1, K2, K3, K4, K5, K6, K7]> = never,
> = FollowKeys<SourceData<Source>, [K1, K2, K3, K4, K5, K6, K7, K8]>;

/** Data fits `AnyDefinition` too, so a fragment is recognised by its key. */
type SourceData<Source> =
  Source extends AnyOperation ? ResultOf<Source>
  : Source extends AnyDefinition ?
    keyof Source extends FragmentKey ?
      ResultOf<Source>
    : Source
  : Source;

/** The keys of masks start with a space, and are not fields. */
type NextKey<Source, Keys> = Exclude<KeysOfEach<FollowKeys<SourceData<Source>, Keys>> & string, ` ${string}`>;

/** A key that was not given is `never`, and ends the path. */
type FollowKeys<Data, Keys> =
  Keys extends [infer Key, ...infer Rest] ?
    [Key] extends [never] ?
      InnermostItem<Data>
    : FollowKeys<ValueAt<InnermostItem<Data>, Key>, Rest>
  : InnermostItem<Data>;

/** `(X | null)[] | null` gives `X`. It enters at most four lists, since a JSON type is a list of itself. */
type InnermostItem<Value> = NonNullItem<NonNullItem<NonNullItem<NonNullItem<Value>>>>;

type NonNullItem<Value> = Exclude<Value extends readonly (infer Item)[] ? Item : Value, null | undefined>;
