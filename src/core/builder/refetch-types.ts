import type { AnySpread } from '../operation/fragment-types.js';
import type { AnyOperation } from '../operation/operation.js';
import type {
  SomeContext,
  SomeField,
  SomeFragment,
  SomeScope,
  SomeSelection,
  SomeParent,
} from '../schema/constraints.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { SpreadWithValues } from '../validate/fragments.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import type { Variable } from '../validate/markers.js';
import type { OperationOf, Roots } from './builder.js';
import type { ValidName } from './parameters.js';

/**
 * The query that `refetchable` makes. In a function that is generic in the fragment, it is any operation.
 *
 * @internal
 */
export type RefetchOperation<Source extends AnySpread> = OnceKnown<
  Source,
  Refetch<Source>,
  { operation: AnyOperation }
>['operation'];

/** Refuses a fragment that cannot be refetched. It is used as the type of `this`, which gives a short message. */
export type Refetchable<Source extends AnySpread> = OnceKnown<Source, Refetch<Source>, { refusal: unknown }>['refusal'];

export type QueryName<Name> = Inferring<Name, OnceKnown<Name, ValidName<Name, 'operation'>, string>>;

/** The types of a call of `refetchable`. They come from the same selection that it builds at run time. */
interface Refetch<in out Source extends SomeSelection, in out Held extends SomeFragment = Source[keyof Source]> {
  readonly root: Roots<Held['context'], 'query'>['parent'];
  /** The fragment, with a variable of the same name for each argument. */
  readonly spread: unknown extends Held['~args'] ? Source
  : {
      readonly [Key in keyof Source]: SpreadWithValues<
        Held,
        { [Name in keyof Held['~args']]: Variable<Name & string> }
      >;
    };
  readonly isOnRoot: Held['on'] extends RootTypeName<Held['context']> ? true : false;
  readonly selection: this['isOnRoot'] extends true ? this['spread'] : ThroughNode<this['root'], this['spread']>;
  readonly declarations: (unknown extends Held['~args'] ? {} : Held['~args']) &
    ([Held['context']['schema'], this['isOnRoot']] extends [undefined, false] ? { id: 'ID!' } : {});
  readonly operation: OperationOf<
    Held['context'],
    'query',
    this['selection'],
    Record<'variables', this['declarations']>
  >;
  readonly refusal: true extends IsSeveral<keyof Source> ? 'refetchable takes one fragment'
  : Held['passed'] extends object ? 'Pass the fragment without withArgs: its arguments become variables'
  : this['isOnRoot'] extends true ? unknown
  : Held['context']['schema'] extends undefined ? unknown
  : NodeRefusal<this['root'], Held>;
}

/** With no schema, the printer takes the query type to be called `Query`. */
type RootTypeName<C extends SomeContext> = C['schema'] extends undefined ? 'Query' : C['schema']['roots']['query'];

/** The conditional keeps this type's name out of declaration files. */
type ThroughNode<Root extends SomeParent, Spread> =
  Root extends unknown ?
    {
      readonly node: Spread & {
        readonly $: { readonly id: Variable<'id'> };
        readonly __typename: true;
        readonly id: SelectsId<Root['fields']['node']['scope']>;
      };
    }
  : never;

/** With no schema, `In` is `unknown`. */
type SelectsId<In extends SomeScope> =
  unknown extends In ? true
  : 'id' extends In['names'] ? true
  : false;

type NodeRefusal<Root extends SomeParent, Held extends SomeFragment, Node extends SomeField = Root['fields']['node']> =
  Node['inputs']['has']['id'] extends true ?
    Held['on'] extends Node['scope']['conditions'] ?
      'id' extends keyof Held['~args'] | keyof Held['variableTypes'] ?
        'Its query would have two variables called id: rename that of the fragment'
      : unknown
    : `node(id:) gives a ${Node['scope']['name']}, and no ${Held['on']} is one`
  : 'The fragment is not on the query type, and that has no field node(id:)';
