// Fragment arguments in documents. A fragment has them as its `variableDefinitions`, and a spread gives them values in the
// directive `ARGUMENTS_DIRECTIVE`, whether they were written in the specification's syntax or in Relay's.
import {
  type ArgumentNode,
  type ConstValueNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLSchema,
  Kind,
  type ObjectFieldNode,
  parseType,
  type ValueNode,
  type VariableDefinitionNode,
  visit,
} from 'graphql';
import { ARGUMENTS_DIRECTIVE } from '../../analysis/tags/parse-operations.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { fail } from '../../shared/errors.js';
import { indexFragments, isFragment } from './definitions.js';

const isArguments = ({ name }: DirectiveNode): boolean => name.value === ARGUMENTS_DIRECTIVE;

export const takesArguments = (node: ExecutableDefinitionNode): node is FragmentDefinitionNode =>
  isFragment(node) && (node.variableDefinitions?.length ?? 0) > 0;

/** Separates the values that a spread gives from its real directives. */
export function splitArguments({ directives = [] }: FragmentSpreadNode): {
  values: readonly ArgumentNode[] | undefined;
  directives: DirectiveNode[];
} {
  return {
    values: directives.find(isArguments)?.arguments,
    directives: directives.filter((each) => !isArguments(each)),
  };
}

/** Reads one argument of `@argumentDefinitions`, such as `size: { type: "Int", defaultValue: 50 }`. */
function readRelayDefinition(argument: ArgumentNode): VariableDefinitionNode {
  const { name, value } = argument;
  const fields = new Map(
    (value.kind === Kind.OBJECT ? value.fields : []).map((field) => [field.name.value, field.value]),
  );
  const type = fields.get('type');
  const unknown = [...fields.keys()].find((key) => key !== 'type' && key !== 'defaultValue');
  if (unknown)
    fail(locateNode(argument), `Relay's "${unknown}" has no counterpart. Pass "${name.value}" a value instead.`);
  if (
    type?.kind !== Kind.STRING ||
    !/^(\[\s*)*\w+\s*!?(\s*\]\s*!?)*$/.test(type.value) ||
    type.value.split('[').length !== type.value.split(']').length
  ) {
    return fail(locateNode(argument), `"${name.value}" needs a type, as in { type: "Int" }.`);
  }
  const defaultValue = fields.get('defaultValue') as ConstValueNode | undefined;
  const variable = { kind: Kind.VARIABLE, name } as const;
  return { kind: Kind.VARIABLE_DEFINITION, variable, type: parseType(type.value, { noLocation: true }), defaultValue };
}

/** Translates Relay's `@argumentDefinitions` and `@arguments`, unless the schema has directives of its own by those names. */
export function readRelayArguments(
  schema: GraphQLSchema,
  definition: ExecutableDefinitionNode,
): ExecutableDefinitionNode {
  const isRelays = ({ name }: DirectiveNode, names: readonly string[]): boolean =>
    names.includes(name.value) && !schema.getDirective(name.value)?.args.length;
  return visit(definition, {
    FragmentDefinition(node) {
      const found = node.directives?.find((each) => isRelays(each, ['argumentDefinitions']));
      const directives = node.directives?.filter((each) => each !== found);
      return found && { ...node, directives, variableDefinitions: found.arguments?.map(readRelayDefinition) };
    },
    Directive: (node) =>
      isRelays(node, ['arguments', 'uncheckedArguments_DEPRECATED']) ?
        { ...node, name: { ...node.name, value: ARGUMENTS_DIRECTIVE } }
      : undefined,
  });
}

/**
 * The fragment with values in place of its variables. One that is not given gets its default. Without one, what it would
 * fill is left out, unless it is required: then the variable stays.
 */
function substitute(fragment: FragmentDefinitionNode, given: readonly ArgumentNode[]): FragmentDefinitionNode {
  const values = new Map(
    fragment.variableDefinitions?.map(({ variable, type, defaultValue }): [string, ValueNode | undefined] => {
      const value = given.find(({ name }) => name.value === variable.name.value)?.value ?? defaultValue;
      return [variable.name.value, value ?? (type.kind === Kind.NON_NULL_TYPE ? variable : undefined)];
    }),
  );
  const dropIfMissing = ({ value }: ArgumentNode | ObjectFieldNode): null | undefined =>
    value.kind === Kind.VARIABLE && values.has(value.name.value) && !values.get(value.name.value) ? null : undefined;
  return visit({ ...fragment, variableDefinitions: [] } as FragmentDefinitionNode, {
    Argument: dropIfMissing,
    ObjectField: dropIfMissing,
    // On leaving, so that the variables inside a given value, which belong to the caller, are not replaced in turn.
    Variable: {
      leave: ({ name }) => (values.has(name.value) ? (values.get(name.value) ?? { kind: Kind.NULL }) : undefined),
    },
  });
}

/**
 * Replaces each spread of one of the `inlined` fragments with its content, so that the result is plain GraphQL with the
 * same meaning. A fragment that takes arguments gets its defaults. A cycle is left for validation to report.
 */
export function inlineArguments(
  definitions: readonly ExecutableDefinitionNode[],
  inlined: readonly ExecutableDefinitionNode[] = definitions.filter(takesArguments),
): ExecutableDefinitionNode[] {
  const fragments = indexFragments(inlined);
  function inline<Definition extends ExecutableDefinitionNode>(
    definition: Definition,
    outer: readonly string[],
  ): Definition {
    return visit(definition, {
      FragmentSpread: {
        leave(node) {
          const { values, directives } = splitArguments(node);
          const fragment = outer.includes(node.name.value) ? undefined : fragments.get(node.name.value);
          if (!fragment) return values && { ...node, directives };
          const { typeCondition, selectionSet } = inline(substitute(fragment, values ?? []), [
            ...outer,
            node.name.value,
          ]);
          const selections = [
            { kind: Kind.INLINE_FRAGMENT, loc: node.loc, typeCondition, directives: [], selectionSet },
          ];
          // A directive such as `@unmask` may not be allowed on an inline fragment, so only conditions are carried over.
          const conditions = directives.filter(({ name }) => /^(include|skip|defer)$/.test(name.value));
          return {
            kind: Kind.INLINE_FRAGMENT,
            directives: conditions,
            selectionSet: { kind: Kind.SELECTION_SET, selections },
          };
        },
      },
    });
  }
  return definitions.map((node) =>
    inline(takesArguments(node) ? substitute(node, []) : node, isFragment(node) ? [node.name.value] : []),
  );
}
