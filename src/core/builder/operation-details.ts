import type { PartialContext } from '../infer/errors.js';
import type { Result } from '../infer/result.js';
import type { SomeContext, SomeSelection } from '../schema/constraints.js';
import type { WireContext, WithoutMasking } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { Declarations, Variables } from '../validate/variables.js';
import type { OperationFindings } from './builder.js';

/**
 * The types of an operation that few programs need. As members of an interface, they are computed only when read.
 *
 * @internal
 */
export interface OperationDetails<
  in out C extends SomeContext,
  in out Kind extends string,
  in out Selected extends SomeSelection,
  in out Options,
> {
  readonly modes: C['modes'];
  /** The raw JSON, as the members `wireResult` and `wireVariables`. */
  readonly wire: this;
  readonly wireResult: RootResult<WireContext<C>, Kind, Selected>;
  readonly wireVariables: Variables<
    WireContext<C>,
    OperationFindings<C, Kind, Selected, Options>,
    Declarations<Options>
  >;
  readonly partialResult: RootResult<PartialContext<C, Selected>, Kind, Selected>;
  readonly wholeResult: RootResult<WithoutMasking<C>, Kind, Selected>;
  readonly wholeWireResult: RootResult<WithoutMasking<WireContext<C>>, Kind, Selected>;
}

type RootResult<C extends SomeContext, Kind extends string, Selected extends SomeSelection> = Result<
  NamedScope<C, C['schema']['roots'][Kind]>,
  Selected
>;
