import type { Node } from '@babel/types';
import { isNullish, isTruthy, type KnownPrimitive, primitive, type Value } from './value.js';

/** Works out the operands of an expression. */
export interface Operands {
  value(node: Node): Value;
  primitive(node: Node): KnownPrimitive;
}

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

function binary(operator: string, left: KnownPrimitive, right: KnownPrimitive): Value | undefined {
  if (operator === '===' || operator === '!==') return primitive((left === right) === (operator === '==='));
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) return primitive(`${left}${right}`);
  const calculate = ARITHMETIC[operator];
  return calculate && typeof left === 'number' && typeof right === 'number' ?
      primitive(calculate(left, right))
    : undefined;
}

function unary(operator: string, operand: Value): Value | undefined {
  if (operator === '!') return primitive(!isTruthy(operand));
  if (operator === 'void') return primitive(undefined);
  if (operand.kind !== 'primitive' || typeof operand.value !== 'number') return undefined;
  if (operator === '-') return primitive(-operand.value);
  return operator === '+' ? operand : undefined;
}

/** The value of a literal, a template or an operator. Any other node has none. */
export function operate(node: Node, operands: Operands): Value | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return primitive(node.value);
    case 'BigIntLiteral':
      return primitive(BigInt(node.value));
    case 'NullLiteral':
      return primitive(null);
    case 'TemplateLiteral': {
      const filled = node.expressions.map((expression) => String(operands.primitive(expression)));
      return primitive(node.quasis.map(({ value }, index) => value.cooked + (filled[index] ?? '')).join(''));
    }
    case 'UnaryExpression':
      return unary(node.operator, operands.value(node.argument));
    case 'BinaryExpression':
      return binary(node.operator, operands.primitive(node.left), operands.primitive(node.right));
    case 'ConditionalExpression':
      return operands.value(isTruthy(operands.value(node.test)) ? node.consequent : node.alternate);
    case 'LogicalExpression': {
      const left = operands.value(node.left);
      const goesOn = node.operator === '??' ? isNullish(left) : isTruthy(left) === (node.operator === '&&');
      return goesOn ? operands.value(node.right) : left;
    }
    case 'SequenceExpression':
      // Compilers write `(0, library.function)(…)`.
      return node.expressions.map(operands.value).at(-1);
    default:
      return undefined;
  }
}
