import {
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLInputType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  parse,
  print,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { createBuilder } from '../../../core/builder/create-builder.js';
import { withArgs } from '../../../core/builder/with-args.js';
import { getPrinted } from '../../../core/operation/content.js';
import { print as printDefinition } from '../../../core/operation/document.js';
import type { AnySpread } from '../../../core/operation/fragment-types.js';
import { startAt } from '../../../core/operation/location.js';
import type { AnyOperation } from '../../../core/operation/operation.js';
import { type PrintedFragment, selectText } from '../../../core/operation/printed.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { isCopyOf, toPlaceholder } from '../../../core/print/lowering.js';
import type { LocatedUse } from '../../../core/print/printer.js';
import { inferType } from '../../../core/print/variables.js';
import { FORMAT } from '../../../core/schema/runtime-map.js';
import { $, enumValue } from '../../../core/validate/markers.js';
import { raw } from '../../../dynamic/raw.js';
import { emitRuntimeMap } from '../../schema/emit/runtime-map.js';
import { createHierarchy } from '../../schema/emit/schema-facts.js';
import { withFixedBuiltIns } from '../../schema/load/create-schema.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { cached } from '../../shared/cached.js';
import { fail, oneLine } from '../../shared/errors.js';
import type { BuilderInfo } from './builder-settings.js';
import { collectComments } from './comments.js';
import { chooseOperationName, getDefinitionKind, isFragment, listSpreads } from './definitions.js';
import { differences } from './equivalence.js';
import {
  type BuilderCall,
  type Expression,
  getSpreadName,
  listNameArguments,
  literal,
  object,
  type ObjectEntry,
} from './expression.js';
import { takesArguments } from './fragment-arguments.js';
import { convertDirectives, convertSet, convertValue, type ValueContext } from './selections.js';

/** Returns the built fragment with this name. */
type FragmentFinder = (name: string) => object | undefined;

/**
 * Runs a call through a real builder, and throws its `SelectionError`. This tells us which variable types the builder
 * infers, and lets us report a refusal at the document's location rather than when the new module is imported.
 */
export type Trial = (
  call: BuilderCall,
  findFragment: FragmentFinder,
) => { readonly built: object; readonly printed: readonly [ExecutableDefinitionNode, ...ExecutableDefinitionNode[]] };

/** A builder without its types. These selections are made at run time, so tsc cannot check them. */
type LooseBuilder = Record<
  'query' | 'mutation' | 'subscription' | 'fragment' | 'fields',
  (...args: unknown[]) => object
>;

function evaluateSpread(entry: ObjectEntry, findFragment: FragmentFinder): object {
  const fragment = findFragment(getSpreadName(entry)) ?? {};
  const giveValues = withArgs as (fragment: unknown, values: unknown) => object;
  return entry.args ? giveValues(fragment, evaluate(entry.args, findFragment)) : fragment;
}

function evaluate(expression: Expression, findFragment: FragmentFinder): unknown {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'array':
      return expression.items.map((item) => evaluate(item, findFragment));
    case 'call':
      if (expression.callee === 'raw') return raw(expression.argument);
      return expression.callee === '$' ? $(expression.argument) : enumValue(expression.argument);
    case 'object':
      return Object.fromEntries(
        expression.entries.flatMap((entry) =>
          entry.value ?
            [[entry.key, evaluate(entry.value, findFragment)]]
          : Object.entries(evaluateSpread(entry, findFragment)),
        ),
      );
  }
}

export function createTrial(schema: GraphQLSchema, { strict }: BuilderInfo): Trial {
  const roots = {
    query: schema.getQueryType()?.name,
    mutation: schema.getMutationType()?.name,
    subscription: schema.getSubscriptionType()?.name,
  };
  const runtime = emitRuntimeMap(withFixedBuiltIns(schema), createHierarchy(schema));
  const create = createBuilder as (map: unknown, options: object) => unknown;
  const builder = create({ format: FORMAT, roots, runtime }, { strict }) as LooseBuilder;

  return ({ node, selection, options, isLazy }, findFragment) => {
    const selected = evaluate(selection, findFragment);
    const values = [
      isLazy ? () => builder.fields(selected) : selected,
      ...(options ? [evaluate(options, findFragment)] : []),
    ];
    const built = builder[getDefinitionKind(node)](...listNameArguments(node), ...values);
    const { definitions } = parse(printDefinition(built as AnyOperation), { noLocation: true });
    return { built, printed: definitions as [ExecutableDefinitionNode] };
  };
}

function declareVariable(context: ValueContext, node: VariableDefinitionNode, withType: boolean): ObjectEntry[] {
  const type = typeFromAST(context.schema, node.type) as GraphQLInputType;
  const entries = [
    ...(withType ? [{ key: 'type', value: literal(print(node.type)) }] : []),
    ...(node.defaultValue ? [{ key: 'default', value: convertValue(context, node.defaultValue, type) }] : []),
    ...convertDirectives(context, node.directives),
  ];
  return entries.length === 0 ? [] : [{ key: node.variable.name.value, value: object(entries) }];
}

/**
 * Returns the options that an operation needs, if any: the variables' defaults and directives, and each type that the
 * builder would not infer. `printWith` builds the operation with trial options, or throws `SelectionError`.
 */
export function declareVariables(
  context: ValueContext,
  operation: OperationDefinitionNode,
  printWith: (options: Expression | undefined) => ExecutableDefinitionNode,
): Expression | undefined {
  const variables = operation.variableDefinitions ?? [];

  function declare(typed: readonly VariableDefinitionNode[]): Expression | undefined {
    const entries = variables.flatMap((node) => declareVariable(context, node, typed.includes(node)));
    return entries.length === 0 ? undefined : object([{ key: 'variables', value: object(entries) }]);
  }

  function inferTypes(typed: readonly VariableDefinitionNode[]): Map<string, string> | undefined {
    try {
      const printed = printWith(declare(typed)) as OperationDefinitionNode;
      return new Map(printed.variableDefinitions?.map(({ variable, type }) => [variable.name.value, print(type)]));
    } catch (error) {
      if (error instanceof SelectionError) return undefined;
      throw error;
    }
  }

  const together = variables.length > 0 ? inferTypes([]) : undefined;
  const typed = variables.filter((node) => {
    // If inference fails for the operation as a whole, try each variable with all the others declared.
    const inferred = together ?? inferTypes(variables.filter((other) => other !== node));
    return inferred?.get(node.variable.name.value) !== print(node.type);
  });
  return declare(typed);
}

/** The option `args` of a fragment, if it takes any. `'Int'` is short for `{ type: 'Int' }`. */
function declareArguments(
  context: ValueContext,
  { variableDefinitions = [] }: FragmentDefinitionNode,
): Expression | undefined {
  const entries = variableDefinitions.flatMap((node) =>
    node.defaultValue || node.directives?.length ?
      declareVariable(context, node, true)
    : { key: node.variable.name.value, value: literal(print(node.type)) },
  );
  return entries.length === 0 ? undefined : object([{ key: 'args', value: object(entries) }]);
}

/** The operation's variables that a fragment uses, each with the strictest type of its uses. Throws `SelectionError`. */
export function inferFragmentVariables(printed: PrintedFragment): Map<string, string> {
  const usesByName = new Map<string, LocatedUse[]>();
  for (const use of selectText('client', printed.template ?? printed).uses ?? []) {
    if (use.name.startsWith(toPlaceholder(''))) continue;
    cached(usesByName, use.name, () => []).push({ ...use, at: startAt(undefined) });
  }
  return new Map(Array.from(usesByName, ([name, uses]) => [name, inferType(uses, 'variables')]));
}

/** A lazy fragment must list its variables, so one stays plain if a variable has no known type, as inside a JSON scalar. */
function makeCallLazy(call: BuilderCall, built: object): BuilderCall {
  try {
    const variables = Array.from(
      inferFragmentVariables(getPrinted(built as AnySpread) as PrintedFragment),
      ([key, type]) => ({ key, value: literal(type) }),
    );
    const entries = [
      ...(call.options?.kind === 'object' ? call.options.entries : []),
      ...(variables.length > 0 ? [{ key: 'variables', value: object(variables) }] : []),
    ];
    return { ...call, isLazy: true, options: entries.length > 0 ? object(entries) : undefined };
  } catch (error) {
    if (error instanceof SelectionError) return call;
    throw error;
  }
}

/** A GraphQL definition, converted to a call of the builder. */
export interface Converted extends BuilderCall {
  readonly comments: readonly string[];
  /** The result of the call, which is needed to build the definitions that spread it. */
  readonly built: object;
  /** The fragments with arguments that it spreads, directly or through others with arguments. */
  readonly argumentFragments: readonly FragmentDefinitionNode[];
}

/**
 * Converts a valid definition, given the converted fragments that it spreads. Throws a `GeneratorError` unless the
 * builder prints an equivalent definition.
 */
export type DefinitionConverter = (
  node: ExecutableDefinitionNode,
  fragments: ReadonlyMap<string, Converted>,
) => Converted;

/** Names an anonymous operation after its file. It is used for an operation that needs options. */
const withName = (node: OperationDefinitionNode): OperationDefinitionNode =>
  node.name ? node : { ...node, name: { kind: Kind.NAME, value: chooseOperationName(node) } };

export const findParentType = (schema: GraphQLSchema, node: ExecutableDefinitionNode): GraphQLCompositeType =>
  (isFragment(node) ?
    schema.getType(node.typeCondition.name.value)
  : schema.getRootType(node.operation)) as GraphQLCompositeType;

export function createConverter(values: ValueContext): DefinitionConverter {
  const { schema } = values;
  const trial = createTrial(schema, values.settings);

  function convert(original: ExecutableDefinitionNode, fragments: ReadonlyMap<string, Converted>): Converted {
    const context = {
      ...values,
      comments: collectComments(original),
      findFragment: (name: string) => fragments.get(name)?.node,
    };
    const selection = object([
      ...convertDirectives(context, original.directives),
      ...convertSet(context, original.selectionSet, findParentType(schema, original)),
    ]);
    const run = (call: BuilderCall) => trial(call, (name) => fragments.get(name)?.built);

    let call: BuilderCall = { node: original, selection, options: undefined };
    if (isFragment(original)) {
      call = { ...call, options: declareArguments(context, original) };
      if (values.settings.hasLazyFragments) call = makeCallLazy(call, run(call).built);
    } else {
      const variables = declareVariables(context, original, (options) => run({ ...call, options }).printed[0]);
      if (variables) call = { node: withName(original), selection, options: variables };
    }

    const { built, printed } = run(call);
    const below = new Set(
      listSpreads(original)
        .flatMap((name) => fragments.get(name) ?? [])
        .filter(({ node }) => takesArguments(node))
        .flatMap(({ node, argumentFragments }) => [node as FragmentDefinitionNode, ...argumentFragments]),
    );
    const [root, ...others] = printed;
    const copies = others.filter((node) => [...below].some(({ name }) => isCopyOf(node.name?.value ?? '', name.value)));
    const [difference] = differences(
      schema,
      { definitions: [call.node, ...below] },
      { definitions: [root, ...copies] },
    );
    if (difference)
      fail(locateNode(original), `as a selection, this would mean something else: ${oneLine(difference)}.`);
    return { ...call, comments: context.comments.get(original) ?? [], built, argumentFragments: [...below] };
  }

  return (node, fragments) => {
    try {
      return convert(node, fragments);
    } catch (error) {
      if (!(error instanceof SelectionError)) throw error;
      return fail(locateNode(node), `this cannot be a selection: ${error.message.replace(/\.?$/, '.')}`);
    }
  };
}
