// A graphql-js server that responds at random.
import {
  execute,
  GraphQLNonNull,
  getNullableType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  typeFromAST,
  visit,
} from 'graphql';

/** The codecs of `Stamp` and `Count` fail on any other scalar's value. */
export const SCALARS = {
  String: 'text',
  Int: 7,
  Float: 1.5,
  ID: 'id',
  Stamp: '2024-02-29T00:00:00.000Z',
  Count: '99999999',
};

function leafValue(type, { pick, chance }) {
  if (isEnumType(type)) return pick(type.getValues()).name;
  return type.name === 'Boolean' ? chance(0.5) : SCALARS[type.name];
}

/** A value of an input or output type. Objects are made by `objectOf`. */
function randomValue(type, random, objectOf) {
  if (!isNonNullType(type) && random.chance(0.1)) return null;
  const bare = getNullableType(type);
  if (isListType(bare))
    return random.times(random.chance(0.1) ? 0 : 1, 2, () => randomValue(bare.ofType, random, objectOf));
  return isLeafType(bare) ? leafValue(bare, random) : objectOf(bare);
}

/** A value for each variable of a document. */
export function randomVariables(schema, document, random) {
  const nonNull = (type) => randomValue(new GraphQLNonNull(getNullableType(type)), random, inputObject);
  function inputObject(type) {
    const fields = Object.values(type.getFields());
    const given = type.isOneOf ? [random.pick(fields)] : fields.filter(isRequiredInputField);
    return Object.fromEntries(given.map((field) => [field.name, nonNull(field.type)]));
  }
  const { variableDefinitions } = document.definitions[0];
  return Object.fromEntries(
    variableDefinitions.map(({ variable, type }) => [variable.name.value, nonNull(typeFromAST(schema, type))]),
  );
}

/** The data of one response. About half of what is deferred has not arrived yet. */
export function randomData(schema, document, variableValues, random) {
  const arrived = (node) =>
    node.directives.some(({ name }) => name.value === 'defer') && random.chance(0.5) ? null : undefined;
  const { data, errors } = execute({
    schema,
    document: visit(document, { InlineFragment: arrived, FragmentSpread: arrived }),
    variableValues,
    fieldResolver: (_source, _args, _context, info) => randomValue(info.returnType, random, () => ({})),
    typeResolver: (_value, _context, _info, type) => random.pick(schema.getPossibleTypes(type)).name,
  });
  if (errors) throw errors[0];
  return JSON.parse(JSON.stringify(data));
}
