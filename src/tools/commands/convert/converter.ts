import {
  type ExecutableDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
} from 'graphql';
import { fail, oneLine } from '../../shared/errors.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { commentsOf } from './comments.js';
import { graphqlNameOf } from './constant-names.js';
import { declarationsOf } from './declarations.js';
import { isFragment } from './definitions.js';
import { differences } from './equivalence.js';
import { type BuilderCall, object } from './expression.js';
import { convertSet } from './selections.js';
import { createTrial, type Modes } from './trial.js';
import { convertDirectives, type ValueContext } from './values.js';

/** A definition as a call of the builder. */
export interface Converted extends BuilderCall {
  readonly comments: readonly string[];
  /** What the builder made of the call, for the calls that spread it. */
  readonly built: object;
}

/**
 * Converts a valid definition, given the fragments that it spreads, and checks that the builder prints what it asks
 * for. If not, it throws a `GeneratorError`.
 */
export type DefinitionConverter = (
  node: ExecutableDefinitionNode,
  fragments: ReadonlyMap<string, Converted>,
) => Converted;

/** The builder takes declarations only after a name, so an operation that needs them is named after its file. */
const withName = (node: OperationDefinitionNode): OperationDefinitionNode =>
  node.name ? node : { ...node, name: { kind: Kind.NAME, value: graphqlNameOf(node) } };

const typeOf = (schema: GraphQLSchema, node: ExecutableDefinitionNode): GraphQLCompositeType =>
  (isFragment(node) ?
    schema.getType(node.typeCondition.name.value)
  : schema.getRootType(node.operation)) as GraphQLCompositeType;

export function createConverter(values: ValueContext, modes: Modes = {}): DefinitionConverter {
  const { schema } = values;
  const trial = createTrial(schema, modes);

  function convert(original: ExecutableDefinitionNode, fragments: ReadonlyMap<string, Converted>): Converted {
    const context = { ...values, comments: commentsOf(original) };
    const selection = object([
      ...convertDirectives(context, original.directives),
      ...convertSet(context, original.selectionSet, typeOf(schema, original)),
    ]);
    const run = (call: BuilderCall) => trial(call, (name) => fragments.get(name)?.built);

    let call: BuilderCall = { node: original, selection, options: undefined };
    if (!isFragment(original)) {
      const variables = declarationsOf(context, original, (options) => run({ ...call, options }).printed);
      if (variables) call = { node: withName(original), selection, options: variables };
    }

    const { built, printed } = run(call);
    const [difference] = differences(schema, { definitions: [call.node] }, { definitions: [printed] });
    if (difference)
      fail(locateNode(original), `as a selection, this would mean something else: ${oneLine(difference)}.`);
    return { ...call, comments: context.comments.get(original) ?? [], built };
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
