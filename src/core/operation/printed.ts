/*
 * What the printer makes of a selection. It is plain data: with the codecs of its builder, it is all that sending,
 * converting and spreading need, so a compiled build can hold it in place of the printer and the runtime map.
 */
import type { InputPlan, ResultPlan } from './plan.js';

/** The text of one operation or fragment. */
export interface Wording {
  /** The compact text of this definition alone: `fragment Card on User{name ...Avatar}`. */
  readonly text: string;
  /** The fragments that the text spreads, in the order in which it first does. */
  readonly spreads?: readonly PrintedFragment[] | undefined;
}

export interface OperationWording extends Wording {
  /** The names of the variables that the text defines. */
  readonly variables?: readonly string[] | undefined;
}

export interface FragmentWording extends Wording {
  /** The uses of variables, in order and each once, with those in the fragments that it spreads. */
  readonly uses?: readonly VariableUse[] | undefined;
}

/** A variable, and the type that its position asks for. With no schema, that is unknown. */
export interface VariableUse {
  readonly name: string;
  readonly type?: string | undefined;
}

/** Its own wording is what a server is sent. */
export interface PrintedOperation extends OperationWording {
  readonly name?: string | undefined;
  /** The wording that other clients read, if client directives make it differ. */
  readonly local?: OperationWording | undefined;
  /** Absent if nothing in the answer needs converting. */
  readonly resultPlan?: ResultPlan | undefined;
  /** Absent if no variable needs encoding. */
  readonly inputPlan?: InputPlan | undefined;
}

/** Its own wording is what a server is sent. */
export interface PrintedFragment extends FragmentWording {
  readonly name: string;
  readonly on: string;
  /** The wording that other clients read, if client directives make it differ. */
  readonly local?: FragmentWording | undefined;
  /** Absent if nothing in its data needs converting. */
  readonly resultPlan?: ResultPlan | undefined;
  /** Whether a type condition narrows its selection, so that the field which holds it must select `__typename`. */
  readonly narrows?: boolean | undefined;
}
