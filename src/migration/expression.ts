/** The part of JavaScript that selections are written in. It is both printed as code and evaluated for checking. */
export type Expression = Literal | Call | ArrayExpression | ObjectExpression;

export interface Literal {
  readonly kind: 'literal';
  readonly value: string | number | boolean | null;
}

/** A marker: `$('id')`, `enumValue('OPEN')` or `raw('1e400')`. */
export interface Call {
  readonly kind: 'call';
  readonly callee: '$' | 'enumValue' | 'raw';
  readonly argument: string;
  /** For `raw`, a value that uses the same variables, which is all that checking needs. */
  readonly standIn?: Expression;
}

export interface ArrayExpression {
  readonly kind: 'array';
  readonly items: readonly Expression[];
}

export interface ObjectExpression {
  readonly kind: 'object';
  readonly entries: readonly Entry[];
}

/** With no value, it spreads the fragment that its key names: `...Card`. */
export interface Entry {
  readonly key: string;
  readonly value?: Expression;
  readonly comments?: readonly string[] | undefined;
}

export const literal = (value: Literal['value']): Literal => ({ kind: 'literal', value });

export const array = (items: readonly Expression[]): ArrayExpression => ({ kind: 'array', items });

export const object = (entries: readonly Entry[]): ObjectExpression => ({ kind: 'object', entries });

export const fragmentNameOf = (spread: Entry): string => spread.key.slice(3);

/** Every entry and expression inside, and the expression itself. */
export function* partsOf(expression: Expression): Iterable<Expression | Entry> {
  yield expression;
  if (expression.kind === 'array') for (const item of expression.items) yield* partsOf(item);
  if (expression.kind !== 'object') return;
  for (const entry of expression.entries) {
    yield entry;
    if (entry.value) yield* partsOf(entry.value);
  }
}
