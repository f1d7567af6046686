import type {
  CallExpression,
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

/** Babel's types allow a node with no offsets, but its parser makes none. */
export const rangeOf = (node: Node): Range => ({ start: node.start ?? 0, end: node.end ?? 0 });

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

export const isFunction = (node: Node): node is Extract<Node, { params: unknown; generator?: unknown }> =>
  FUNCTIONS.has(node.type);

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Visits parents before their children, and skips the children of a node for which `visit` gives `false`. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  // A list in place of recursion, since a long chain of operators or calls is as deep as it is long.
  const pending: [Node, Node | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if (visit(node, parent) === false) continue;
    for (const child of childrenOf(node).reverse()) pending.push([child, node]);
  }
}

/** The expression inside syntax that only speaks to the type checker, if the node is such syntax. */
export function wrappedBy(node: Node): Node | undefined {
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
  const inner = wrappedBy(node);
  return inner ? unwrap(inner) : node;
}

/** The value of a string literal, or of a template with nothing to fill in. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** A name in an import or export, which may be in quotes. */
export const nameOf = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

export const keyNodeOf = (node: ObjectProperty | ObjectMethod | MemberNode): Node =>
  isMember(node) ? node.property : node.key;

/** The key of a property or a member access, if it is written out: `a.key`, `a['key']`, `a[0]`, `{ key: 1 }`. */
export function keyOf(node: ObjectProperty | ObjectMethod | MemberNode): string | undefined {
  const key = keyNodeOf(node);
  if (key.type === 'Identifier') return node.computed ? undefined : key.name;
  return key.type === 'NumericLiteral' ? String(key.value) : stringOf(key);
}

/** What a pattern declares or assigns to: `{ a, b: [c.d] }` gives `a` and `c.d`. */
export function targetsOf(pattern: Node | null | undefined): Node[] {
  switch (pattern?.type) {
    case undefined:
      return [];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => targetsOf(part.type === 'RestElement' ? part : part.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(targetsOf);
    case 'AssignmentPattern':
      return targetsOf(pattern.left);
    case 'RestElement':
      return targetsOf(pattern.argument);
    case 'TSParameterProperty':
      return targetsOf(pattern.parameter);
    default:
      return [unwrap(pattern as Node)];
  }
}

/** Whether a node that passes the test runs as part of `root`. What is inside a function does not. */
export function runsAny(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && !isFunction(node);
  });
  return found;
}

export const awaits = (expression: Node): boolean => runsAny(expression, ({ type }) => type === 'AwaitExpression');
