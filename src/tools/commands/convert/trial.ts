import { type ExecutableDefinitionNode, type GraphQLSchema, parse } from 'graphql';
import { createBuilder } from '../../../core/builder/create-builder.js';
import { raw } from '../../../dynamic/raw.js';
import { emitRuntimeMap } from '../../schema/emit/runtime-map.js';
import { createHierarchy } from '../../schema/emit/schema-facts.js';
import { withFixedBuiltIns } from '../../schema/load/create-schema.js';
import { print } from '../../../core/operation/index.js';
import type { AnyOperation } from '../../../core/operation/operation.js';
import { FORMAT } from '../../../core/schema/format.js';
import { $, enumValue } from '../../../core/validate/markers.js';
import { builderFunctionOf } from './definitions.js';
import { type BuilderCall, type Expression, fragmentNameOf, namesOf } from './expression.js';

/** The options of a builder that decide what it refuses. */
export interface Modes {
  readonly strict?: boolean;
}

/** What the builder made of the fragment with this name. */
type FragmentFinder = (name: string) => object | undefined;

/**
 * Runs a call through the real builder. So what the builder infers is asked of it and not worked out a second time, and
 * what it refuses is reported with the document's place, not when the module is imported. Throws `SelectionError`.
 */
export type Trial = (
  call: BuilderCall,
  fragmentNamed: FragmentFinder,
) => { readonly built: object; readonly printed: ExecutableDefinitionNode };

/** The builder as JavaScript sees it, since these selections have no static type. */
type LooseBuilder = Record<'query' | 'mutation' | 'subscription' | 'fragment', (...args: unknown[]) => object>;

function evaluate(expression: Expression, fragmentNamed: FragmentFinder): unknown {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'array':
      return expression.items.map((item) => evaluate(item, fragmentNamed));
    case 'call':
      if (expression.callee === 'raw') return raw(expression.argument);
      return expression.callee === '$' ? $(expression.argument) : enumValue(expression.argument);
    case 'object':
      return Object.fromEntries(
        expression.entries.flatMap((entry) =>
          entry.value ?
            [[entry.key, evaluate(entry.value, fragmentNamed)]]
          : Object.entries(fragmentNamed(fragmentNameOf(entry)) ?? {}),
        ),
      );
  }
}

export function createTrial(schema: GraphQLSchema, modes: Modes): Trial {
  const roots = {
    query: schema.getQueryType()?.name,
    mutation: schema.getMutationType()?.name,
    subscription: schema.getSubscriptionType()?.name,
  };
  const runtime = emitRuntimeMap(withFixedBuiltIns(schema), createHierarchy(schema));
  const create = createBuilder as (map: unknown, options: Modes) => unknown;
  const builder = create({ format: FORMAT, roots, runtime }, modes) as LooseBuilder;

  return ({ node, selection, options }, fragmentNamed) => {
    const values = [selection, ...(options ? [options] : [])].map((each) => evaluate(each, fragmentNamed));
    const built = builder[builderFunctionOf(node)](...namesOf(node), ...values);
    const [printed] = parse(print(built as AnyOperation), { noLocation: true }).definitions;
    return { built, printed: printed as ExecutableDefinitionNode };
  };
}
