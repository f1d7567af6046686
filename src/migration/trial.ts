import { type GraphQLSchema, type OperationDefinitionNode, parse, print } from 'graphql';
import { createBuilder } from '../builder/create-builder.js';
import { FORMAT } from '../schema/format.js';
import { $, enumValue } from '../selection/markers.js';
import { emitRuntimeMap } from '../generator/emit/runtime-map.js';
import { hierarchyOf } from '../generator/emit/schema-facts.js';
import { withFixedBuiltIns } from '../generator/load/create-schema.js';
import { type Expression, fragmentNameOf } from './expression.js';

/**
 * Runs converted selections through the real builder. So what the builder infers is asked of it and not worked out a
 * second time, and what it refuses is reported with the document's place, not when the module is imported.
 */
export interface Trial {
  /** A fragment must be defined before a selection spreads it. */
  defineFragment(name: string, on: string, selection: Expression): void;
  /** The type of each variable in the printed operation. Throws `SelectionError`. */
  variableTypes(node: OperationDefinitionNode, selection: Expression, variables: Expression): Map<string, string>;
}

/** The builder as JavaScript sees it, since these selections have no static type. */
type LooseBuilder = Record<'query' | 'mutation' | 'subscription' | 'fragment', (...args: unknown[]) => object>;

export function createTrial(schema: GraphQLSchema): Trial {
  const roots = {
    query: schema.getQueryType()?.name,
    mutation: schema.getMutationType()?.name,
    subscription: schema.getSubscriptionType()?.name,
  };
  const runtime = emitRuntimeMap(withFixedBuiltIns(schema), hierarchyOf(schema));
  const builder = (createBuilder as (map: unknown) => unknown)({ format: FORMAT, roots, runtime }) as LooseBuilder;
  const fragments = new Map<string, object>();

  function evaluate(expression: Expression): unknown {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'array':
        return expression.items.map(evaluate);
      case 'call':
        if (expression.standIn) return evaluate(expression.standIn);
        return expression.callee === '$' ? $(expression.argument) : enumValue(expression.argument);
      case 'object':
        return Object.fromEntries(
          expression.entries.flatMap((entry) =>
            entry.value ?
              [[entry.key, evaluate(entry.value)]]
            : Object.entries(fragments.get(fragmentNameOf(entry)) ?? {}),
          ),
        );
    }
  }

  return {
    defineFragment(name, on, selection) {
      fragments.set(name, builder.fragment(name, on, evaluate(selection)));
    },
    variableTypes({ operation, name }, selection, variables) {
      const text = String(builder[operation](name?.value, evaluate(selection), { variables: evaluate(variables) }));
      const [printed] = parse(text, { noLocation: true }).definitions as [OperationDefinitionNode];
      return new Map(printed.variableDefinitions?.map(({ variable, type }) => [variable.name.value, print(type)]));
    },
  };
}
