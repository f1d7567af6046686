// The reference document writes fragment arguments in the specification's syntax, which only graphql-js 17 reads.
import assert from 'node:assert/strict';
import {
  buildSchema,
  executeSync,
  getNamedType,
  getNullableType,
  isEnumType,
  isLeafType,
  isListType,
  OverlappingFieldsCanBeMergedRule,
  parse,
  print,
  specifiedRules,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
} from 'graphql-17';
import { SCALARS } from './server.js';
import { REFERENCE_DIRECTIVES } from './written.js';

const OTHER_RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

const parseReference = (text) => parse(text, { experimentalFragmentArguments: true });

const findVariable = (definition, name) =>
  definition.variableDefinitions?.find(({ variable }) => variable.name.value === name.value);

const findFragment = ({ definitions }, name) => definitions.slice(1).find((one) => one.name.value === name.value);

/** The schemas that graphql-js 17 needs. It executes none that has `@defer`. */
export const buildSchemas17 = (sdl) => ({
  forValidation: buildSchema(sdl + REFERENCE_DIRECTIVES),
  forExecution: buildSchema(sdl.replace(/directive @defer.*/, '')),
});

/**
 * Writes the reference document without fragment arguments, for graphql-js 16: each spread gets a copy of its fragment,
 * such as `F0_1`, with the values put in. With `hideConditions`, a condition on an argument becomes a flag, since the
 * types do not follow its value.
 */
export function lowerReference(text, hideConditions = false) {
  const document = parseReference(text);
  const copies = new Map();
  let flags = 0;

  function substitute(definition, values) {
    const isArgument = (node) => node?.kind === 'Variable' && values.has(node.name.value);
    const isAbsent = (node) => isArgument(node) && !values.get(node.name.value);
    const dropAbsent = (node) => (isAbsent(node.value) ? null : undefined);
    return visit(definition, {
      VariableDefinition: () => (definition.kind === 'FragmentDefinition' ? null : false),
      Directive: (node) =>
        hideConditions && isArgument(node.arguments?.[0]?.value) ?
          parse(`{ a @flag(id: ${--flags}) }`).definitions[0].selectionSet.selections[0].directives[0]
        : undefined,
      Argument: dropAbsent,
      FragmentArgument: dropAbsent,
      ObjectField: dropAbsent,
      Variable: { leave: (node) => (isArgument(node) ? (values.get(node.name.value) ?? { kind: 'NullValue' }) : node) },
      FragmentSpread: { leave: (node) => ({ ...node, arguments: undefined, name: copy(node) }) },
    });
  }

  function copy(spread) {
    const key = print({ ...spread, directives: undefined });
    if (!copies.has(key)) {
      const fragment = findFragment(document, spread.name);
      const values = (fragment.variableDefinitions ?? []).map(({ variable: { name }, defaultValue }) => [
        name.value,
        spread.arguments?.find((given) => given.name.value === name.value)?.value ?? defaultValue,
      ]);
      const lowered = substitute(fragment, new Map(values));
      copies.set(key, { ...lowered, name: { kind: 'Name', value: `${spread.name.value}_${copies.size}` } });
    }
    return copies.get(key).name;
  }

  const operation = substitute(document.definitions[0], new Map());
  return print({ kind: 'Document', definitions: [operation, ...copies.values()] });
}

/** Nullable variables that graphql-js lets through: in any `@oneOf` input, and for an argument whose default they lose. */
function findNullableVariables(schema, document) {
  const messages = [];
  const typeInfo = new TypeInfo(schema);
  for (const definition of document.definitions) {
    const Variable = ({ name }, _key, parent, _path, ancestors) => {
      const { type, defaultValue } = findVariable(definition, name) ?? findVariable(document.definitions[0], name);
      if (type.kind === 'NonNullType' || defaultValue) return;
      const isOneOfField = parent.kind === 'ObjectField' && getNamedType(typeInfo.getParentInputType())?.isOneOf;
      const spread = parent.kind === 'FragmentArgument' && ancestors.findLast(({ kind }) => kind === 'FragmentSpread');
      const losesDefault = spread && findVariable(findFragment(document, spread.name), parent.name)?.defaultValue;
      if (isOneOfField || losesDefault) messages.push(`$${name.value} must be non-null`);
    };
    visit(definition, visitWithTypeInfo(typeInfo, { Variable }));
  }
  return messages;
}

/** What graphql-js 17 finds wrong with a reference document that has fragment arguments. */
export function validateReference({ forValidation }, text) {
  const document = parseReference(text);
  const messages = (rules) => validate(forValidation, document, rules).map(({ message }) => message);
  return {
    conflicts: messages([OverlappingFieldsCanBeMergedRule]),
    others: [...messages(OTHER_RULES), ...findNullableVariables(forValidation, document)],
  };
}

/** Executes a document with resolvers that depend only on the path. It gives the data, and each field's arguments. */
function execute(schema, document, variableValues) {
  const calls = {};
  const pathOf = (path) => (path ? `${pathOf(path.prev)}.${path.key}` : '');
  function valueFor(type) {
    const bare = getNullableType(type);
    if (isListType(bare)) return [valueFor(bare.ofType), valueFor(bare.ofType)];
    if (isEnumType(bare)) return bare.getValues()[0].name;
    return isLeafType(bare) ? (SCALARS[bare.name] ?? true) : {};
  }
  const { data, errors } = executeSync({
    schema,
    document: visit(document, { Directive: ({ name }) => (name.value === 'defer' ? null : undefined) }),
    variableValues,
    fieldResolver(_source, args, _context, { path, returnType }) {
      calls[pathOf(path)] = args;
      return valueFor(returnType);
    },
    typeResolver(_value, _context, { path }, type) {
      const members = schema.getPossibleTypes(type);
      return members[pathOf(path).length % members.length].name;
    },
  });
  if (errors) throw errors[0];
  // The printer adds `__typename` of its own.
  return JSON.parse(JSON.stringify({ data, calls }, (key, value) => (key === '__typename' ? undefined : value)));
}

/** Throws unless the printed text and the reference document give the same data, and call resolvers alike. */
export function assertSameExecution({ forExecution }, referenceText, printedText, variables) {
  assert.deepEqual(
    execute(forExecution, parse(printedText), variables),
    execute(forExecution, parseReference(referenceText), variables),
  );
}
