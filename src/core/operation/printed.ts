/*
 * The printed form of an operation or fragment: its text, and plans for converting its data. It is plain data, and with
 * the builder's codecs it is all that sending, decoding and spreading need. So a compiled build holds printed forms, and
 * leaves out the printer and the runtime map.
 */

/** The text of one operation or fragment. */
export interface DefinitionText {
  /** The compact text of this definition alone: `fragment Card on User{name ...Avatar}`. */
  readonly text: string;
  /** The fragments that the text spreads, in order of first appearance. */
  readonly spreads?: readonly PrintedFragment[] | undefined;
}

export interface OperationText extends DefinitionText {
  /** The names of the variables that the text defines. */
  readonly variables?: readonly string[] | undefined;
}

export interface FragmentText extends DefinitionText {
  /** The uses of variables, in order and without repeats, including those in the fragments that it spreads. */
  readonly uses?: readonly VariableUse[] | undefined;
}

/** A variable, and the type that is expected where it is used. With no schema, the type is unknown. */
export interface VariableUse {
  readonly name: string;
  readonly type?: string | undefined;
  /** The type that the server expects there, if the client's schema has retyped that input. */
  readonly serverType?: string | undefined;
  /** The coordinate of that input, if the `scalars` option has an entry for it. */
  readonly coordinate?: string | undefined;
}

/** `text` is what a server is sent. */
export interface PrintedOperation extends OperationText {
  readonly name?: string | undefined;
  /** The text that other clients read, if client directives make it differ from the server's. */
  readonly local?: OperationText | undefined;
  /** Absent if nothing in the response needs converting. */
  readonly resultPlan?: ResultPlan | undefined;
  /** Whether the result plan has `'@catch'` or `'@required'` at any depth. */
  readonly hasErrorDirectives?: boolean | undefined;
  /** Absent if no variable needs encoding. */
  readonly inputPlan?: InputPlan | undefined;
  /** Set if it has a plan and its builder has `decodedDocuments`, so that other clients are to run its codecs. */
  readonly decoded?: boolean | undefined;
}

/** `text` is what a server is sent. */
export interface PrintedFragment extends FragmentText {
  readonly name: string;
  readonly on: string;
  /** The text that other clients read, if client directives make it differ from the server's. */
  readonly local?: FragmentText | undefined;
  /** Absent if nothing in its data needs converting. */
  readonly resultPlan?: ResultPlan | undefined;
  /** Whether the result plan has `'@catch'` or `'@required'` at any depth. */
  readonly hasErrorDirectives?: boolean | undefined;
  /** Whether it has a type condition that only some objects meet. The parent field must then select `__typename`. */
  readonly narrows?: boolean | undefined;
  /** Makes this a template, which no document contains: its text has a placeholder for each of these arguments. */
  readonly args?: readonly PrintedArgument[] | undefined;
  /**
   * The template that this is a copy of, if it may have to be copied again: for a fragment that a user holds, and for one
   * that another template spreads with placeholders among its `values`.
   */
  readonly template?: PrintedFragment | undefined;
  readonly values?: readonly ArgumentValue[] | undefined;
}

/** An entry of a fragment's `args` option. */
export interface PrintedArgument {
  readonly name: string;
  /** Absent if the fragment does not use it. */
  readonly type?: string | undefined;
  /** The type that the server expects where it is used, if the client's schema has retyped that input. */
  readonly serverType?: string | undefined;
  /** As GraphQL text. */
  readonly default?: string | undefined;
  /** Whether it is used where `null` is not allowed, which a nullable type with a default may be. */
  readonly refusesNull?: boolean | undefined;
  /** Set if the named type is a leaf with no codec. Its values can then be printed with no schema. */
  readonly leaf?: 'enum' | 'scalar' | undefined;
}

/** The value of a fragment's argument at one spread. */
export interface ArgumentValue {
  readonly name: string;
  /** As GraphQL text. */
  readonly text: string;
  /** The variables in the text. */
  readonly uses?: readonly VariableUse[] | undefined;
}

/**
 * How to convert one object of a response. It mirrors the selection, without the parts that need no converting, so one
 * response key may have several steps. They are merged when data reaches them, as a server merges fields.
 */
export type ResultPlan = readonly Step[];

export type Step = FieldStep | BranchStep | SpreadStep;

/** A field that has a codec, `$each`, `'@catch'` or `'@required'`, or that contains such a field. */
export interface FieldStep {
  readonly key: string;
  /** The type of a leaf that has a codec, with no `!`: `DateTime`, `[DateTime]`. A coordinate may stand for the name. */
  readonly scalar?: string | undefined;
  /** The plan for the field's object, or for each object in its lists. */
  readonly plan?: ResultPlan | undefined;
  /** For `$each`, the number of entries. Their response keys are `key_0`, `key_1` and so on. */
  readonly batchSize?: number | undefined;
  /** Whether it has `'@catch'`. Its `plan` is then that of the `CatchResult`, with at most one step, for `value`. */
  readonly catches?: boolean | undefined;
  /** Whether it has `'@required'`. */
  readonly isRequired?: boolean | undefined;
}

/** Steps under a type condition. They also apply to any object that has no `__typename`. */
export interface BranchStep {
  /** The one object type that meets the condition. */
  readonly only?: string | undefined;
  /** The object types that do not. Listing these lets a type that the server adds later meet it. */
  readonly except?: readonly string[] | undefined;
  readonly branch: ResultPlan;
}

/** Refers to a fragment's plan, so that it is not repeated at each spread. */
export interface SpreadStep {
  readonly spread: PrintedFragment;
}

/** Variables or input fields by name, each with its type, with no `!`: `{ since: 'DateTime', and: '[Filter]' }`. */
export type InputTypes = Readonly<Record<string, string>>;

/** How to encode the variables. It lists only those that may contain a scalar with a codec. */
export interface InputPlan {
  readonly variables: InputTypes;
  /** The fields of each input object that those reach. Any other type is a scalar. */
  readonly objects: Readonly<Record<string, InputTypes>>;
}

/** Who reads a text. A server is not sent the directives and fields that only a client such as Apollo's knows. */
export type Audience = 'server' | 'client';

export const selectText = <Text extends DefinitionText>(
  audience: Audience,
  printed: Text & { readonly local?: Text | undefined },
): Text => (audience === 'client' && printed.local) || printed;

/** Writes a whole document: the definition, then every fragment that it reaches, each after those that it spreads. */
export function writeDocument(audience: Audience, printed: PrintedOperation | PrintedFragment): string {
  const defined = new Set<string>();

  function writeFragments({ spreads = [] }: DefinitionText): string {
    let text = '';
    for (const fragment of spreads) {
      if (defined.has(fragment.name)) continue;
      defined.add(fragment.name);
      const definition = selectText<DefinitionText>(audience, fragment);
      text += writeFragments(definition) + definition.text;
    }
    return text;
  }

  const definition = selectText<DefinitionText>(audience, printed);
  return definition.text + writeFragments(definition);
}

/** FNV-1a, as seven characters. It is part of fragments' names in trusted documents, so its output must never change. */
export function hashText(text: string): string {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return (state >>> 0).toString(36).padStart(7, '0');
}
