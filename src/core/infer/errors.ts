import type { SomeContext, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { Context, ContextIn, DecodedForm } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { Off } from '../validate/keys.js';
import type { SomeEntries } from './entries.js';

/** One entry of a response's `errors`. */
export interface ServerError {
  readonly message: string;
  readonly path?: readonly (string | number)[] | undefined;
  readonly locations?: readonly { readonly line: number; readonly column: number }[] | undefined;
  readonly extensions?: Record<string, unknown> | undefined;
}

/**
 * The value of a field that has `'@catch'`: its data, or the errors at and below it.
 *
 * @example
 * const show = (bio: CatchResult<string | null>) => (bio.ok ? bio.value : bio.errors[0].message);
 */
export type CatchResult<Value> = { ok: true; value: Value } | { ok: false; errors: [ServerError, ...ServerError[]] };

/**
 * Applies `'@catch'` and `'@required'` to the value of a field with the occurrences `Each`. `Caught` is that value where
 * no error can be beside it.
 */
export type WithErrorDirectives<C extends SomeContext, Each extends SomeEntries, Value, Caught> = CatchIf<
  IsApplied<C, '@catch'> extends true ? Catches<Each['value']> : false,
  IsApplied<C, '@required'> extends true ? IsRequiredField<Each> : false,
  Value,
  Caught
>;

/** A directive is the server's if the schema declares it, or if there is no schema. Other clients apply neither. */
type IsApplied<C extends SomeContext, Directive> =
  C['form'] extends DecodedForm ?
    C['schema'] extends undefined ? false
    : Directive extends keyof C['schema']['directives'] ? false
    : true
  : false;

/** A flag in place of `true` gives both outcomes. */
type CatchIf<IsCaught, IsNonNull, Value, Caught> =
  IsCaught extends true ? CatchResult<NonNullIf<IsNonNull, Caught>> : NonNullIf<IsNonNull, Value>;

type NonNullIf<IsNonNull, Value> = IsNonNull extends true ? NonNullable<Value> : Value;

/** `true`, `false`, or `boolean` if a flag decides. */
type Catches<Selected extends SomeSelection> =
  Selected extends { '@catch': true } ? true
  : '@catch' extends keyof Selected ?
    true extends Selected['@catch'] ?
      boolean
    : false
  : false;

/** One occurrence with the directive is enough, unless it may be left out. */
type IsRequiredField<Each extends SomeEntries> =
  Each['value'] extends { '@required': true } ? true
  : [Extract<Each, { when: 'always'; value: { '@required': true } }>] extends [never] ? false
  : true;

/** The scope of a caught field's value. It is there only if it has no error, so it has the types that `request` gives. */
export type CaughtScope<In extends SomeScope, C extends SomeContext = In['context']> =
  C['form'] extends 'partial' ?
    NamedScope<Context<C['schema'], C['scalars'], 'value', Exclude<C['modes'], 'nullOnError'>>, In['name']>
  : In;

/** The context of the data that comes beside errors, for an operation with the selection `Selected`. */
export type PartialContext<C extends SomeContext, Selected extends SomeSelection> =
  DisablesPropagation<Selected> extends false ?
    'semanticNonNull' extends C['modes'] ?
      ContextIn<C, 'partial'>
    : C
  : Context<C['schema'], C['scalars'], 'partial', C['modes'] | 'nullOnError'>;

type DisablesPropagation<Selected extends SomeSelection> =
  Selected extends { '@experimental_disableErrorPropagation': Off } ? false
  : '@experimental_disableErrorPropagation' extends keyof Selected ? true
  : false;
