import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  NoDeprecatedCustomRule,
  NoUnusedFragmentsRule,
  OverlappingFieldsCanBeMergedRule,
  parse,
  type SelectionNode,
  type SelectionSetNode,
  specifiedRules,
  validate,
  type ValidationRule,
  type ValueNode,
} from 'graphql';
import { inlineKey, parseKey, spreadKey } from '../../../core/operation/keys.js';
import { writeDocument } from '../../../core/operation/printed.js';
import { isCopyOf } from '../../../core/print/lowering.js';
import type { SourceNode } from '../../analysis/modules/module.js';
import type { StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { getSpan } from '../../analysis/values/unreadable.js';
import { isContainer, isTruthy, type LazyEntry, type Value } from '../../analysis/values/value.js';
import { oneLine } from '../../shared/errors.js';
import {
  type CheckRule,
  createFinding,
  type Finding,
  findOriginal,
  getCalleeSpan,
  includeSpreads,
} from '../findings/findings.js';

type WrittenKeys = readonly (readonly [key: string, entry: LazyEntry])[];

const listEntries = (value: Value): WrittenKeys => (isContainer(value) ? [...value.entries] : []);

const listChildren = (entries: WrittenKeys): WrittenKeys => entries.flatMap(([, entry]) => listEntries(entry.value()));

const named = (entries: WrittenKeys, name: string): WrittenKeys => entries.filter(([key]) => key === name);

/** Adds the entries under each `'...'` key, whose value may be one object or a list of them. */
function includeInlineFragments(entries: WrittenKeys): WrittenKeys {
  const inlined = listChildren(entries.filter(([key]) => key === '...' || /^\d+$/.test(key)));
  return inlined.length > 0 ? [...entries, ...includeInlineFragments(inlined)] : entries;
}

function printsAs(key: string, { alias, name }: FieldNode): boolean {
  const written = parseKey(key);
  const printedKey = (alias ?? name).value;
  // A field with `$each` is printed several times, with a number after its key.
  const responseKeys = [printedKey, printedKey.replace(/_\d+$/, '')];
  return written.kind === 'field' && written.name === name.value && responseKeys.includes(written.responseKey);
}

function findWrittenKeys(selection: SelectionNode, entries: WrittenKeys): WrittenKeys {
  if (selection.kind === Kind.FIELD)
    return entries.filter(([key, entry]) => printsAs(key, selection) && isTruthy(entry.value()));
  if (selection.kind === Kind.FRAGMENT_SPREAD) {
    return entries.filter(([key]) => parseKey(key).kind === 'spread' && isCopyOf(spreadKey(selection.name.value), key));
  }
  return named(entries, inlineKey(selection.typeCondition?.name.value));
}

/** Maps each node of a printed document to the key in the source code that it comes from. */
class SourceLocations {
  readonly #locations = new Map<ASTNode, SourceNode>();

  constructor(document: DocumentNode, root: StaticDefinition) {
    const fragments = includeSpreads(root.spreads);
    for (const node of document.definitions) {
      if (node.kind !== Kind.OPERATION_DEFINITION && node.kind !== Kind.FRAGMENT_DEFINITION) continue;
      const {
        module,
        node: call,
        selection,
      } = (node.kind === Kind.FRAGMENT_DEFINITION && findOriginal(node.name.value, fragments)) || root;
      const at = { module, node: call.callee };
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.#locations.set(node.typeCondition, at);
      this.#locateNode(node, listEntries(selection), at);
    }
  }

  find(node: ASTNode): SourceNode | undefined {
    return this.#locations.get(node);
  }

  /** Locates a definition or a selection, and all that it holds. A node with no key of its own gets its parent's. */
  #locateNode(
    node: ASTNode & Partial<Pick<FieldNode, 'directives' | 'arguments' | 'selectionSet'>>,
    written: WrittenKeys,
    at: SourceNode,
  ): void {
    const entries = includeInlineFragments(written);
    this.#locations.set(node, at);
    const given = [...listChildren(named(entries, '$')), ...listChildren(listChildren(named(entries, '$each')))];
    for (const argument of node.arguments ?? [])
      this.#locateValue(argument, argument.value, named(given, argument.name.value), at);
    for (const directive of node.directives ?? []) {
      const found = named(entries, `@${directive.name.value}`);
      const location = found[0]?.[1].at ?? at;
      this.#locations.set(directive, location);
      for (const argument of directive.arguments ?? []) {
        this.#locateValue(argument, argument.value, named(listChildren(found), argument.name.value), location);
      }
    }
    if (node.selectionSet) this.#locateSelections(node.selectionSet, entries, at);
  }

  #locateSelections(set: SelectionSetNode, entries: WrittenKeys, owner: SourceNode): void {
    this.#locations.set(set, owner);
    for (const selection of set.selections) {
      const found = findWrittenKeys(selection, entries);
      const at = (found[0] ?? named(entries, '*')[0])?.[1].at ?? owner;
      if (selection.kind === Kind.INLINE_FRAGMENT && selection.typeCondition)
        this.#locations.set(selection.typeCondition, at);
      this.#locateNode(selection, listChildren(found), at);
    }
  }

  #locateValue(node: ASTNode, value: ValueNode, found: WrittenKeys, owner: SourceNode): void {
    const at = found[0]?.[1].at ?? owner;
    this.#locations.set(node, at).set(value, at);
    if (value.kind === Kind.OBJECT) {
      for (const field of value.fields)
        this.#locateValue(field, field.value, named(listChildren(found), field.name.value), at);
    } else if (value.kind === Kind.LIST) {
      const items = listChildren(found);
      for (const [index, item] of value.values.entries())
        this.#locateValue(item, item, items.slice(index, index + 1), at);
    }
  }
}

/** graphql-js 16 accepts anything in an operation whose root type the schema lacks. */
const RootExistsRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
  },
});

const SPECIAL_RULES = new Set([NoUnusedFragmentsRule, OverlappingFieldsCanBeMergedRule]);

const hasOwnRootRule = specifiedRules.some(({ name }) => name === 'KnownOperationTypesRule');

interface RuleGroup {
  readonly rule: CheckRule;
  readonly severity: Finding['severity'];
  readonly rules: readonly ValidationRule[];
}

const GROUPS: readonly RuleGroup[] = [
  {
    rule: 'invalid',
    severity: 'error',
    rules: [...specifiedRules.filter((rule) => !SPECIAL_RULES.has(rule)), ...(hasOwnRootRule ? [] : [RootExistsRule])],
  },
  // Some servers are more lenient here than the specification, so this can be ignored by itself.
  { rule: 'conflict', severity: 'error', rules: [OverlappingFieldsCanBeMergedRule] },
  { rule: 'deprecated', severity: 'warning', rules: [NoDeprecatedCustomRule] },
];

/** Validates the text that a server is sent, and reports each error at the key that causes it. */
export function validateDefinition(
  schema: GraphQLSchema,
  definition: StaticDefinition,
  additions: ValidationRule,
): Finding[] {
  const document: DocumentNode = parse(writeDocument('server', definition.printed), { noLocation: true });
  let locations: SourceLocations | undefined;
  const groups: RuleGroup[] = [...GROUPS, { rule: 'schema-addition', severity: 'warning', rules: [additions] }];
  return groups.flatMap(({ rule, severity, rules }) =>
    validate(schema, document, rules, { maxErrors: Number.POSITIVE_INFINITY }).map(({ message, nodes = [] }) => {
      locations ??= new SourceLocations(document, definition);
      // An error about a variable lists its definition and then its use. Only the use is written in the source.
      const at = nodes.map((node) => locations?.find(node)).findLast((location) => location !== undefined);
      return createFinding(at ? getSpan(at) : getCalleeSpan(definition), rule, severity, oneLine(message));
    }),
  );
}
