import type { ExecutableDefinitionNode } from 'graphql';
import { builderFunctionOf, isFragment } from './definitions.js';

/** The part of JavaScript that selections are written in. It is both printed as code and evaluated for checking. */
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

/** With no value, it spreads the fragment that its key names: `...Card`. */
export interface ObjectEntry {
  readonly key: string;
  readonly value?: Expression;
  readonly comments?: readonly string[] | undefined;
}

/** `query('Name', selection, options)`, or the like for the definition's kind. */
export interface BuilderCall {
  readonly node: ExecutableDefinitionNode;
  readonly selection: Expression;
  readonly options: Expression | undefined;
}

/** The arguments before the selection: the name, and for a fragment its type. */
export function namesOf(node: ExecutableDefinitionNode): string[] {
  if (isFragment(node)) return [node.name.value, node.typeCondition.name.value];
  return node.name ? [node.name.value] : [];
}

export const literal = (value: Literal['value']): Literal => ({ kind: 'literal', value });

export const array = (items: readonly Expression[]): ArrayExpression => ({ kind: 'array', items });

export const object = (entries: readonly ObjectEntry[]): ObjectExpression => ({ kind: 'object', entries });

export const fragmentNameOf = (spread: ObjectEntry): string => spread.key.slice(3);

/** Every entry and expression inside, and the expression itself. */
function* partsOf(expression: Expression): Iterable<Expression | ObjectEntry> {
  yield expression;
  if (expression.kind === 'array') for (const item of expression.items) yield* partsOf(item);
  if (expression.kind !== 'object') return;
  for (const entry of expression.entries) {
    yield entry;
    if (entry.value) yield* partsOf(entry.value);
  }
}

/** The builder's function and the markers that a call names. */
export function functionsOf({ node, selection, options }: BuilderCall): string[] {
  const parts = [...partsOf(selection), ...(options ? partsOf(options) : [])];
  return [builderFunctionOf(node), ...parts.flatMap((part) => ('callee' in part ? [part.callee] : []))];
}
