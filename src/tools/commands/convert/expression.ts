import type { ExecutableDefinitionNode } from 'graphql';
import { getDefinitionKind, isFragment } from './definitions.js';

/** The subset of JavaScript that selections are written in. It can be printed as code, and evaluated to check it. */
export type Expression = Literal | MarkerCall | ArrayExpression | ObjectExpression;

export interface Literal {
  readonly kind: 'literal';
  readonly value: string | number | boolean | null;
}

/** A marker: `$('id')`, `enumValue('OPEN')` or `raw('1e400')`. */
export interface MarkerCall {
  readonly kind: 'call';
  readonly callee: '$' | 'enumValue' | 'raw';
  readonly argument: string;
}

export interface ArrayExpression {
  readonly kind: 'array';
  readonly items: readonly Expression[];
}

export interface ObjectExpression {
  readonly kind: 'object';
  readonly entries: readonly ObjectEntry[];
}

/** A property. Without a value, it spreads the fragment that its key names, as in `...Card`. */
export interface ObjectEntry {
  readonly key: string;
  readonly value?: Expression;
  /** The values that a spread gives with `withArgs`. */
  readonly args?: ObjectExpression | undefined;
  readonly comments?: readonly string[] | undefined;
}

/** A call such as `query('Name', selection, options)`, for the definition `node`. */
export interface BuilderCall {
  readonly node: ExecutableDefinitionNode;
  readonly selection: Expression;
  readonly options: Expression | undefined;
  /** Whether the selection is written as `() => fields({ … })`. */
  readonly isLazy?: boolean;
}

/** The arguments before the selection: the name, and for a fragment its type. */
export function listNameArguments(node: ExecutableDefinitionNode): string[] {
  if (isFragment(node)) return [node.name.value, node.typeCondition.name.value];
  return node.name ? [node.name.value] : [];
}

export const literal = (value: Literal['value']): Literal => ({ kind: 'literal', value });

export const array = (items: readonly Expression[]): ArrayExpression => ({ kind: 'array', items });

export const object = (entries: readonly ObjectEntry[]): ObjectExpression => ({ kind: 'object', entries });

export const getSpreadName = (spread: ObjectEntry): string => spread.key.slice(3);

/** Yields the expression, and every entry and expression inside it. */
function* walkExpression(expression: Expression): Iterable<Expression | ObjectEntry> {
  yield expression;
  if (expression.kind === 'array') for (const item of expression.items) yield* walkExpression(item);
  if (expression.kind !== 'object') return;
  for (const entry of expression.entries) {
    yield entry;
    const inner = entry.value ?? entry.args;
    if (inner) yield* walkExpression(inner);
  }
}

/** The names of the functions that the code of a call needs to import. */
export function listFunctions({ node, selection, options, isLazy }: BuilderCall): string[] {
  const parts = [...walkExpression(selection), ...(options ? walkExpression(options) : [])];
  const called = parts.flatMap((part) =>
    'callee' in part ? part.callee
    : 'args' in part && part.args ? 'withArgs'
    : [],
  );
  return [getDefinitionKind(node), ...(isLazy ? ['fields'] : []), ...called];
}
