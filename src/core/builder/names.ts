import type { SomeContext, SomeSchema } from '../schema/constraints.js';
import type { IsIn, NamesIn } from '../schema/context.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import type { BadName } from '../validate/keys.js';
import type { Mistake } from '../validate/rejection.js';
import type { NoSuchType } from '../validate/sentences.js';
import type { Parameter } from './parameter.js';

export type ValidName<Name, What extends string> = Name extends BadName ? `${Name} is not a valid ${What} name` : Name;

/** The parameter for the name of a fragment. While that is a type parameter, any name will do. */
export type NewName<Name> = Inferring<Name, OnceKnown<Name, ValidName<Name, 'fragment'>, string>>;

/** The parameter for the name of a type. As a constraint, the names would have tsc check the signature for each. */
export type TypeName<C extends SomeContext, Name extends string> = Parameter<
  Name,
  Name,
  ExpectedTypeName<C['schema'], Name>
>;

type ExpectedTypeName<Schema extends SomeSchema, Name extends string> =
  Schema extends undefined ? string
  : string extends Name ? NamesIn<Schema, 'types'>
  : IsIn<Schema, 'types', Name> extends true ? Name
  : Mistake<NoSuchType<Name>>;
