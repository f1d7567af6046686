// Tells whether two documents ask for the same thing, by listing every path that each selects.
import { Kind, print, TypeInfo, typeFromAST, valueFromAST, visit, visitWithTypeInfo } from 'graphql';

const sortedKeys = (_, value) =>
  value && typeof value === 'object' && !Array.isArray(value) ?
    Object.fromEntries(Object.entries(value).sort(([first], [second]) => first.localeCompare(second)))
  : value;

/** Stands in for the values of all variables. */
const VARIABLES = new Proxy(
  {},
  { get: (_, name) => ({ $: name }), getOwnPropertyDescriptor: () => ({ configurable: true }) },
);

const coerced = (node, type) =>
  JSON.stringify(valueFromAST(node, type, VARIABLES), sortedKeys) ?? `invalid ${print(node)}`;

/** The text of each argument after coercion, so that `1` and `[1]` are the same at a list. */
function argumentTexts(schema, definition) {
  const texts = new Map();
  const info = new TypeInfo(schema);
  const Argument = (node) => void texts.set(node, `${node.name.value}:${coerced(node.value, info.getInputType())}`);
  visit(definition, visitWithTypeInfo(info, { Argument }));
  return texts;
}

function factsOf(schema, definition) {
  const texts = argumentTexts(schema, definition);
  const args = (node) => `(${(node.arguments ?? []).map((argument) => texts.get(argument)).sort()})`;
  const directives = (node) => (node.directives ?? []).map((use) => `@${use.name.value}${args(use)}`).sort();

  function* paths(path, { selectionSet }) {
    for (const node of selectionSet?.selections ?? []) {
      const marks = directives(node).join('');
      if (node.kind === Kind.FIELD) {
        const step = `${path}/${(node.alias ?? node.name).value}:${node.name.value}${args(node)}${marks}`;
        yield step;
        yield* paths(step, node);
        continue;
      }
      // A group with no condition and no directive is not a step, and a spread's directives count as its group's.
      const condition = `${node.typeCondition?.name.value ?? ''}${marks}`;
      const step = condition ? `${path}/on ${condition}` : path;
      yield* node.kind === Kind.FRAGMENT_SPREAD ? [`${step}/...${node.name.value}`] : paths(step, node);
    }
  }

  const head = `${definition.operation ?? `on ${definition.typeCondition.name.value}`} ${definition.name.value}`;
  const variables = (definition.variableDefinitions ?? []).map((node) => {
    const value = node.defaultValue ? coerced(node.defaultValue, typeFromAST(schema, node.type)) : '';
    return `${head} $${node.variable.name.value}:${print(node.type)}=${value}${directives(node)}`;
  });
  return [`${head}${directives(definition)}`, ...variables, ...paths(head, definition)];
}

/** What only one of the documents has. A `__typename` that the printer added does not count. */
export function differences(schema, original, printed) {
  const [expected, actual] = [original, printed].map(
    ({ definitions }) => new Set(definitions.flatMap((definition) => factsOf(schema, definition))),
  );
  return [
    ...[...expected].filter((fact) => !actual.has(fact)).map((fact) => `missing ${fact}`),
    ...[...actual]
      .filter((fact) => !expected.has(fact) && !fact.endsWith('/__typename:__typename()'))
      .map((fact) => `extra ${fact}`),
  ];
}
