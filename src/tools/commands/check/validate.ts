import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  NoDeprecatedCustomRule,
  NoUnusedFragmentsRule,
  OverlappingFieldsCanBeMergedRule,
  parse,
  specifiedRules,
  type ValidationRule,
  validate,
} from 'graphql';
import { oneLine } from '../../shared/errors.js';
import { writeDocument } from '../../../core/operation/printed.js';
import type { StaticDefinition } from '../../analysis/reader/index.js';
import { spanOf } from '../../analysis/values/unreadable.js';
import { type Finding, findingAt, type CheckRule } from '../findings/finding.js';
import { calleeSpanOf } from '../findings/unread.js';
import { SourcePlaces } from './source-places.js';

/** graphql-js 16 accepts anything in an operation whose root type the schema lacks. */
const RootExistsRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
  },
});

const APART = new Set([NoUnusedFragmentsRule, OverlappingFieldsCanBeMergedRule]);

const hasOwnRootRule = specifiedRules.some(({ name }) => name === 'KnownOperationTypesRule');

const GROUPS: readonly { rule: CheckRule; severity: Finding['severity']; rules: readonly ValidationRule[] }[] = [
  {
    rule: 'invalid',
    severity: 'error',
    rules: [...specifiedRules.filter((rule) => !APART.has(rule)), ...(hasOwnRootRule ? [] : [RootExistsRule])],
  },
  // Some servers are more lenient here than the specification, so this can be ignored by itself.
  { rule: 'conflict', severity: 'error', rules: [OverlappingFieldsCanBeMergedRule] },
  { rule: 'deprecated', severity: 'warning', rules: [NoDeprecatedCustomRule] },
];

/** What graphql-js says of the text that a server is sent, each at the key that it is about. */
export function validateDefinition(schema: GraphQLSchema, definition: StaticDefinition): Finding[] {
  const document: DocumentNode = parse(writeDocument('server', definition.printed), { noLocation: true });
  let places: SourcePlaces | undefined;
  return GROUPS.flatMap(({ rule, severity, rules }) =>
    validate(schema, document, rules, { maxErrors: Number.POSITIVE_INFINITY }).map(({ message, nodes = [] }) => {
      places ??= new SourcePlaces(document, definition);
      // An error about a variable names its definition first, and then the use, which is what the source has.
      const at = nodes.map((node) => places?.of(node)).findLast((place) => place !== undefined);
      return findingAt(at ? spanOf(at) : calleeSpanOf(definition), rule, severity, oneLine(message));
    }),
  );
}
