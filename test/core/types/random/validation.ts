// What graphql-js finds wrong with the reference document of an operation.
import { GraphQLError, getNamedType, OverlappingFieldsCanBeMergedRule, print, specifiedRules, validate } from 'graphql';
import { collect, groupBy, objectsIn, setsOf, start } from './collect.js';

/** graphql-js overlooks a nullable variable in a `@oneOf` input that is non-null or in a list. */
function OneOfVariablesRule(context) {
  const { variableDefinitions } = context.getDocument().definitions[0];
  return {
    Variable({ name }, _key, parent) {
      const { type } = variableDefinitions.find(({ variable }) => variable.name.value === name.value);
      const isOneOfField = parent.kind === 'ObjectField' && getNamedType(context.getParentInputType())?.isOneOf;
      if (isOneOfField && type.kind !== 'NonNullType') {
        context.reportError(new GraphQLError(`$${name.value} must be non-null`));
      }
    },
  };
}

const OTHER_RULES = [...specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule), OneOfVariablesRule];

/** The messages of the rule for merging fields, and those of all other rules. */
export function findViolations(schema, document) {
  const messages = (rules) => validate(schema, document, rules).map(({ message }) => message);
  return { conflicts: messages([OverlappingFieldsCanBeMergedRule]), others: messages(OTHER_RULES) };
}

/** Both forms write an input object's fields in one order, and only shuffle arguments. */
const callOf = ({ node }) => `${node.name.value}(${node.arguments.map(print).sort()})`;

/**
 * Whether one object may be asked for two fields, or two sets of arguments, under one key. No server can execute that.
 */
export function isAmbiguous(schema, document) {
  const { context, root } = start(schema, document);
  const isAmbiguousKey = (fields) => new Set(fields.map(callOf)).size > 1 || isAmbiguousSet(setsOf(fields));
  const isAmbiguousSet = (sets) =>
    objectsIn(schema, sets).some((object) =>
      [...groupBy(collect(context, sets, object).fields, 'key').values()].some(isAmbiguousKey),
    );
  return isAmbiguousSet([root]);
}
