import type {
  CallExpression,
  ClassProperty,
  Identifier,
  MemberExpression,
  Node,
  ObjectMethod,
  ObjectProperty,
  OptionalCallExpression,
  OptionalMemberExpression,
  StringLiteral,
} from '@babel/types';

/** Offsets into the text of a file. The end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export type CallNode = CallExpression | OptionalCallExpression;

export type MemberNode = MemberExpression | OptionalMemberExpression;

/** The offsets are optional in Babel's types, but its parser always sets them. */
export const getRange = (node: Node): Range => ({ start: node.start ?? 0, end: node.end ?? 0 });

export const isCall = (node: Node | undefined): node is CallNode =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';

export const isMember = (node: Node | undefined): node is MemberNode =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export type FunctionNode = Extract<Node, { params: unknown; body: unknown; generator?: unknown }>;

export const isFunction = (node: Node): node is FunctionNode => FUNCTIONS.has(node.type);

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';

function listChildren(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Visits each node before its children. If `visit` returns `false`, that node's children are skipped. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  // Recursion would overflow the stack on a long chain such as `a + b + c + …`, where each operator adds a level.
  const pending: [Node, Node | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if (visit(node, parent) === false) continue;
    for (const child of listChildren(node).reverse()) pending.push([child, node]);
  }
}

/** The `x` of `x as T`, `x satisfies T`, `x!`, `<T>x` or `x<T>`. Any other node gives `undefined`. */
export function unwrapOnce(node: Node): Node | undefined {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return node.expression;
    default:
      return undefined;
  }
}

/** The expression without its `as`, `satisfies` and `!`. */
export function unwrap(node: Node): Node {
  const inner = unwrapOnce(node);
  return inner ? unwrap(inner) : node;
}

/** The value of a string literal, or of a template literal that has no `${}`. */
export function getString(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** A name in an import or export, which may be in quotes. */
export const getName = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

/** The key of a property or a member access, if it is written out: `a.key`, `a['key']`, `a[0]`, `{ key: 1 }`. */
export function getKey(node: ObjectProperty | ObjectMethod | ClassProperty | MemberNode): string | undefined {
  const key = isMember(node) ? node.property : node.key;
  if (key.type === 'Identifier') return node.computed ? undefined : key.name;
  return key.type === 'NumericLiteral' ? String(key.value) : getString(key);
}

/** The `f` of `f(…)`, `a.f(…)` or `f(…)(…)`. */
export function getCalleeName({ callee }: CallNode): string | undefined {
  if (isCall(callee)) return getCalleeName(callee);
  if (isMember(callee)) return getKey(callee);
  return callee.type === 'Identifier' ? callee.name : undefined;
}

/** What a pattern declares or assigns to: `{ a, b: [c.d] }` gives `a` and `c.d`. */
export function listTargets(pattern: Node | null | undefined): Node[] {
  switch (pattern?.type) {
    case undefined:
      return [];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => listTargets(part.type === 'RestElement' ? part : part.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(listTargets);
    case 'AssignmentPattern':
      return listTargets(pattern.left);
    case 'RestElement':
      return listTargets(pattern.argument);
    case 'TSParameterProperty':
      return listTargets(pattern.parameter);
    default:
      return [unwrap(pattern as Node)];
  }
}

/** Whether evaluating `root` evaluates a node that passes the test. Function bodies are not searched. */
export function runsAny(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && !isFunction(node);
  });
  return found;
}

export const awaits = (expression: Node): boolean => runsAny(expression, ({ type }) => type === 'AwaitExpression');

/** TypeScript syntax that compiles to JavaScript, apart from what `unwrapOnce` handles. */
const RUNNING_TYPESCRIPT = new Set([
  'TSEnumDeclaration',
  'TSEnumBody',
  'TSEnumMember',
  'TSModuleDeclaration',
  'TSModuleBlock',
  'TSParameterProperty',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSExternalModuleReference',
]);

/** Whether the node exists only for the type checker, so that compiling to JavaScript removes it. */
export function isErased(node: Node): boolean {
  if ('declare' in node && node.declare) return true;
  if ('importKind' in node && node.importKind === 'type') return true;
  if ('exportKind' in node && node.exportKind === 'type') return true;
  return node.type.startsWith('TS') && !RUNNING_TYPESCRIPT.has(node.type) && !unwrapOnce(node);
}
