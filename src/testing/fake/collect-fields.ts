import {
  type DirectiveNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';

/** What is needed to collect the fields of a selection set. */
export interface Execution {
  schema: GraphQLSchema;
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  variables: Record<string, unknown>;
}

/** The fields under each response key. */
export type FieldsByKey = Map<string, [FieldNode, ...FieldNode[]]>;

export function readArguments(node: FieldNode | DirectiveNode, { variables }: Execution): Record<string, unknown> {
  return Object.fromEntries(
    (node.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]),
  );
}

/** Applies `@skip` and `@include`. A condition whose variable has no value skips nothing. */
function isSkipped({ directives = [] }: SelectionNode, execution: Execution): boolean {
  return directives.some((directive) => {
    const condition = readArguments(directive, execution).if;
    const name = directive.name.value;
    return (name === 'skip' && condition === true) || (name === 'include' && condition === false);
  });
}

function matchesTypeCondition(type: GraphQLObjectType, condition: string | undefined, { schema }: Execution): boolean {
  if (condition === undefined || condition === type.name) return true;
  const wider = schema.getType(condition);
  const members = wider && 'getTypes' in wider ? wider.getTypes() : [];
  return members.includes(type) || type.getInterfaces().some(({ name }) => name === condition);
}

/** Collects the fields that these selections ask of an object type (the specification's CollectFields). */
export function collectFields(
  type: GraphQLObjectType,
  selectionSets: readonly SelectionSetNode[],
  execution: Execution,
): FieldsByKey {
  const fields: FieldsByKey = new Map();
  const seen = new Set<SelectionSetNode>();

  function collect(selectionSet: SelectionSetNode): void {
    if (seen.has(selectionSet)) return;
    seen.add(selectionSet);
    for (const selection of selectionSet.selections) {
      if (isSkipped(selection, execution)) continue;
      if (selection.kind === Kind.FIELD) {
        const key = (selection.alias ?? selection.name).value;
        const others = fields.get(key);
        if (others) others.push(selection);
        else fields.set(key, [selection]);
      } else {
        const fragment =
          selection.kind === Kind.INLINE_FRAGMENT ? selection : execution.fragments.get(selection.name.value);
        if (fragment && matchesTypeCondition(type, fragment.typeCondition?.name.value, execution))
          collect(fragment.selectionSet);
      }
    }
  }

  for (const selectionSet of selectionSets) collect(selectionSet);
  return fields;
}
