import { isDeepStrictEqual } from 'node:util';
import {
  getNullableType,
  isAbstractType,
  isCompositeType,
  isInputObjectType,
  isListType,
  Kind,
  typeFromAST,
} from 'graphql';
import { decode, encode, print, toDocument, toRequest } from '../../../dist/index.js';

/** Runs a CommonJS bundle, and gives its exports. */
export function load(code) {
  const module = { exports: {} };
  new Function('module', code)(module);
  return module.exports;
}

const INPUT_DEPTH = 2;

/** A value of an input type, with every field down to a depth. */
function makeInput(type, depth = 0) {
  const nullable = getNullableType(type);
  if (isListType(nullable)) return [makeInput(nullable.ofType, depth)];
  if (!isInputObjectType(nullable)) return `a ${nullable}`;
  const fields = depth < INPUT_DEPTH ? Object.values(nullable.getFields()) : [];
  return Object.fromEntries(fields.map((field) => [field.name, makeInput(field.type, depth + 1)]));
}

/** Data for the first definition of a document. Abstract types take their members in turn, and nothing is skipped. */
function makeResponse(schema, { definitions }) {
  const fragments = new Map(definitions.map((node) => [node.name?.value, node]));
  const applies = ({ typeCondition }, type) => {
    const on = typeCondition && schema.getType(typeCondition.name.value);
    return !on || on === type || (isAbstractType(on) && schema.isSubType(on, type));
  };
  const collectFields = ({ selectionSet }, type) =>
    selectionSet.selections.flatMap((node) => {
      if (node.kind === Kind.FIELD) return node;
      const group = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
      return applies(group, type) ? collectFields(group, type) : [];
    });
  let turn = 0;

  function makeData(type, nodes) {
    const nullable = getNullableType(type);
    if (isListType(nullable)) return [makeData(nullable.ofType, nodes)];
    if (!isCompositeType(nullable)) return `a ${nullable}`;
    const members = isAbstractType(nullable) ? schema.getPossibleTypes(nullable) : [nullable];
    const object = members[turn++ % members.length];
    if (!object) return null;
    const byKey = new Map();
    for (const field of new Set(nodes.flatMap((node) => (node.selectionSet ? collectFields(node, object) : [])))) {
      const key = (field.alias ?? field.name).value;
      byKey.set(key, [...(byKey.get(key) ?? []), field]);
    }
    const entries = [...byKey].map(([key, fields]) => {
      const definition = object.getFields()[fields[0].name.value];
      return [key, definition ? makeData(definition.type, fields) : object.name];
    });
    return Object.fromEntries(entries);
  }

  const [first] = definitions;
  return makeData(first.operation ? schema.getRootType(first.operation) : typeFromAST(schema, first.typeCondition), [
    first,
  ]);
}

/** What a call gives, or the message of its error. */
function tryCall(call) {
  try {
    return call();
  } catch ({ message }) {
    return { message };
  }
}

/** All that a program can see of an operation or a fragment, for variables and a response that are made up. */
export function observeBehaviour(definition, schema) {
  const document = toDocument(definition);
  const response = makeResponse(schema, document);
  const result = tryCall(() => decode(definition, response));
  const shared = { document, printed: print(definition), result, wire: tryCall(() => encode(definition, result)) };
  const isDecoded = !isDeepStrictEqual(result, response);
  if (definition.kind !== 'Document') return { ...shared, isConverted: isDecoded };

  const variables = Object.fromEntries(
    document.definitions[0].variableDefinitions.map((node) => [
      node.variable.name.value,
      makeInput(typeFromAST(schema, node.type)),
    ]),
  );
  const request = tryCall(() => toRequest(definition, variables));
  const isConverted = isDecoded || !isDeepStrictEqual(request.variables, variables);
  return { ...shared, text: String(definition), ast: definition.definitions, request, isConverted };
}
