import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { Fault, NoDemand, SomeUses } from './findings.js';
import type { BadName } from './keys.js';
import type { Text } from './sentences.js';
import type { DeclarationOf, DemandedType, Demands, InferredType, SomeDemands } from './variables.js';

/** The declarations of a fragment's variables, which the operation that spreads it will give. */
export type DeclaredLater = null;

/** The faults of the variables that have no declared type. They lie in the selection. */
export type CheckUses<Uses extends SomeUses, Declared> = CheckVariable<Uses, Demands<Uses>, Declared, Uses['name']>;

type CheckVariable<Uses extends SomeUses, Demanded extends SomeDemands, Declared, Name extends string> =
  Name extends BadName ? BlameOneUse<Extract<Uses, { name: Name }>, `${Name} is not a valid variable name`>
  : string extends Name ? never
  : [InferredType<Demanded[Name]>] extends [never] ?
    DeclarationOf<Declared, Name> extends { type: string } ?
      never
    : WhyNoType<Extract<Uses, { name: Name }>, Name, Declared, Exclude<Demanded[Name], NoDemand>>
  : never;

/** `Known` are the demands of the positions that have a type. */
type WhyNoType<
  Uses extends SomeUses,
  Name extends string,
  Declared,
  Known,
  Other = Last<Clashing<Known, Last<Known>>>,
> =
  [Clashing<Known, Last<Known>>] extends [never] ?
    Declared extends DeclaredLater ?
      never
    : BlameOneUse<Uses, `The type of $${Name} cannot be inferred: give it in the variables option`>
  : BlameOneUse<
      Extract<Uses, { demand: Last<Known> }>,
      `$${Name} is used as ${Text<DemandedType<Last<Known>>>} here, and as ${Text<DemandedType<Other>>} elsewhere`
    >;

type Clashing<Demand, With> =
  Demand extends unknown ?
    [InferredType<Demand | With>] extends [never] ?
      Demand
    : never
  : never;

/** One use is blamed, so that there is one error. */
type BlameOneUse<Uses extends SomeUses, Sentence> = Fault<Last<Uses['path']>, Sentence>;
