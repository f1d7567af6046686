// Computes the value of a literal, an operator or a call. The evaluator supplies the values of its operands.
import type { ArrayExpression, Node, ObjectExpression, TSEnumDeclaration } from '@babel/types';
import { parseKey, spreadKey } from '../../../core/operation/keys.js';
import type { SourceNode } from '../modules/module.js';
import { type CallNode, getKey, getName, getString, isCall } from '../syntax/nodes.js';
import type { Evaluator } from './evaluator.js';
import { attempt, giveUp, giveUpAsDynamic, quoteNode, Unreadable } from './unreadable.js';
import {
  CALL_KINDS,
  type CallKind,
  type Container,
  isContainer,
  isNullish,
  isTruthy,
  type KnownPrimitive,
  type LazyEntry,
  primitive,
  type Value,
} from './value.js';

/** The most keys and items that a selection may have, counting a shared object each time that it is used. */
export const MAX_ENTRIES = 1_000_000;

export const TOO_LARGE = `This has more than the limit of ${MAX_ENTRIES.toLocaleString('en')} keys and items.`;

const createEntry = (evaluator: Evaluator, at: SourceNode, expression: SourceNode): LazyEntry => ({
  at,
  expression,
  value: () => evaluator.evaluate(expression),
});

function readSpread(evaluator: Evaluator, at: SourceNode, into: Container['kind']): ReadonlyMap<string, LazyEntry> {
  const value = evaluator.evaluate(at);
  if (isContainer(value) && (into === 'object' || value.kind === 'array')) return evaluator.readEntries(value);
  const addsNothing = value.kind === 'primitive' && !(typeof value.value === 'string' && value.value);
  if (into === 'object' && addsNothing) return new Map();
  return giveUp(at, `${quoteNode(at)} is spread, but it is not a plain ${into}.`);
}

function computeObject(evaluator: Evaluator, at: SourceNode<ObjectExpression>): Container {
  const inside = (node: Node): SourceNode => ({ module: at.module, node });
  const entries = new Map<string, LazyEntry>();
  const overwritten: LazyEntry[] = [];
  for (const property of at.node.properties) {
    if (property.type === 'SpreadElement') {
      const spread = inside(property.argument);
      for (const [key, entry] of readSpread(evaluator, spread, 'object')) {
        const isFragment = parseKey(key).kind === 'spread';
        const earlier = entries.get(key);
        if (isFragment && earlier) overwritten.push(earlier);
        // A fragment's key, `...Name`, is not written in the source, so messages about it point at the spread.
        entries.set(key, isFragment ? { ...entry, at: spread } : entry);
      }
      overwritten.push(...((evaluator.evaluate(spread) as Partial<Container>).overwritten ?? []));
      continue;
    }
    const key = inside(property.key);
    if (property.type === 'ObjectMethod' && property.kind !== 'method') {
      giveUp(key, `${quoteNode(key)} is a getter or setter, which runs code. Write a plain property.`);
    }
    if (!property.computed && getKey(property) === '__proto__') {
      giveUp(key, '`__proto__` sets the prototype of its object. Spread the other object instead.');
    }
    const value = inside(property.type === 'ObjectMethod' ? property : property.value);
    entries.set(getKey(property) ?? String(evaluator.evaluatePrimitive(key)), createEntry(evaluator, key, value));
  }
  return { kind: 'object', at, mutability: 'anyCode', entries, overwritten: [...new Set(overwritten)] };
}

function computeArray(evaluator: Evaluator, at: SourceNode<ArrayExpression>): Container {
  const entries = new Map<string, LazyEntry>();
  const add = (entry: LazyEntry): unknown => entries.set(String(entries.size), entry);
  for (const element of at.node.elements) {
    if (!element) giveUp(at, 'This array has a hole. Take out the extra comma.');
    const item = { module: at.module, node: element.type === 'SpreadElement' ? element.argument : element };
    if (element.type === 'SpreadElement') readSpread(evaluator, item, 'array').forEach(add);
    else add(createEntry(evaluator, item, item));
    if (entries.size > MAX_ENTRIES) giveUp(at, TOO_LARGE);
  }
  return { kind: 'array', at, mutability: 'anyCode', entries };
}

export function computeEnum(at: SourceNode<TSEnumDeclaration>): Container {
  const entries = new Map<string, LazyEntry>();
  let next: number | undefined = 0;
  for (const { id, initializer } of at.node.members) {
    const member = { module: at.module, node: id };
    const written = initializer?.type === 'NumericLiteral' ? initializer.value : getString(initializer);
    const value: string | number | undefined = initializer ? written : next;
    next = typeof value === 'number' ? value + 1 : undefined;
    entries.set(getName(id), {
      at: member,
      value: () => primitive(value ?? giveUp(member, `The value of ${quoteNode(member)} is computed. Write it out.`)),
    });
  }
  return { kind: 'object', at, mutability: 'nothing', entries };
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

function computeBinary(operator: string, left: KnownPrimitive, right: KnownPrimitive): Value | undefined {
  if (operator === '===' || operator === '!==') return primitive((left === right) === (operator === '==='));
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) return primitive(`${left}${right}`);
  const calculate = ARITHMETIC[operator];
  if (!calculate || typeof left !== 'number' || typeof right !== 'number') return undefined;
  return primitive(calculate(left, right));
}

function computeUnary(operator: string, operand: Value): Value | undefined {
  if (operator === '!') return primitive(!isTruthy(operand));
  if (operator === 'void') return primitive(undefined);
  if (operand.kind !== 'primitive' || typeof operand.value !== 'number') return undefined;
  if (operator === '-') return primitive(-operand.value);
  return operator === '+' ? operand : undefined;
}

export function listArguments({ module, node }: SourceNode<CallNode>): SourceNode[] {
  const spread = node.arguments.find(({ type }) => type === 'SpreadElement');
  if (spread) giveUp({ module, node: spread }, 'These arguments are spread. Write each of them out.');
  return node.arguments.map((argument) => ({ module, node: argument }));
}

const getArgument = (call: SourceNode<CallNode>, index: number): SourceNode =>
  listArguments(call)[index] ?? giveUp(call, `${quoteNode(call)} lacks an argument.`, { isInvalid: true });

function readStringArgument(evaluator: Evaluator, call: SourceNode<CallNode>): string {
  const argument = getArgument(call, 0);
  const text = evaluator.evaluatePrimitive(argument);
  if (typeof text !== 'string') giveUp(argument, `${quoteNode(argument)} must be a string.`, { isInvalid: true });
  return text;
}

/** The key `...Name`, and its value, of the fragment that is a call's first argument. */
export function readFragmentArgument(evaluator: Evaluator, call: SourceNode<CallNode>): [string, Value] {
  const argument = getArgument(call, 0);
  const fragment = evaluator.evaluate(argument);
  const [first, ...others] = fragment.kind === 'object' ? evaluator.readEntries(fragment) : [];
  if (first && others.length === 0 && parseKey(first[0]).kind === 'spread') return [first[0], first[1].value()];
  return giveUp(argument, `${quoteNode(argument)} is not one fragment.`, { isInvalid: true });
}

/** An object that a function of shapeql returns: a builder or a fragment. */
const createLibraryObject = (at: SourceNode, values: [string, Value][]): Container => ({
  kind: 'object',
  at,
  mutability: 'assignment',
  entries: new Map(values.map(([key, value]) => [key, { at, value: () => value }])),
});

function computeBuilderCall(evaluator: Evaluator, kind: CallKind, call: SourceNode<CallNode>): Value {
  if (kind === 'select') return evaluator.evaluate(getArgument(call, 1));
  if (kind === 'fields') return { kind, at: call, selection: getArgument(call, 0) };
  const definition: Value = { kind: 'definition', at: call };
  if (kind !== 'fragment') return definition;
  return createLibraryObject(call, [[spreadKey(readStringArgument(evaluator, call)), definition]]);
}

function computeLibraryCall(evaluator: Evaluator, name: string, call: SourceNode<CallNode>): Value | undefined {
  switch (name) {
    case 'shapeql.createBuilder':
      return createLibraryObject(
        call,
        CALL_KINDS.map((kind) => [kind, { kind: 'function', name: kind, builder: call }]),
      );
    case 'shapeql.$':
    case 'shapeql.enumValue':
    case 'shapeql/dynamic.raw':
      return { kind: 'marker', at: call, callee: name, text: readStringArgument(evaluator, call) };
    case 'shapeql.withArgs': {
      const [key, source] = readFragmentArgument(evaluator, call);
      return createLibraryObject(call, [[key, { kind: 'withArgs', at: call, source, values: getArgument(call, 1) }]]);
    }
    case 'shapeql.refetchable':
      return { kind: 'definition', at: call };
    case 'shapeql.scalar':
      return { kind: 'scalar', hasCodec: call.node.arguments.length > 0 };
    case 'Object.freeze':
      return evaluator.evaluate(getArgument(call, 0));
    default:
      return undefined;
  }
}

/** Only calls of shapeql's functions and of `Object.freeze` have a known result. No other function is read or run. */
function computeCall(evaluator: Evaluator, call: SourceNode<CallNode>): Value {
  const at = { module: call.module, node: call.node.callee };
  const callee = attempt(at, () => evaluator.evaluate(at));
  if (callee instanceof Unreadable) {
    if (callee.details.parseError) throw callee;
  } else if (callee.kind === 'function') {
    return computeBuilderCall(evaluator, callee.name, call);
  } else if (callee.kind === 'library') {
    const value = computeLibraryCall(evaluator, callee.name, call);
    if (value) return value;
  }
  const reason = `${quoteNode(call)} is a call whose result is known only when the program runs. Write a constant.`;
  return giveUp(call, reason);
}

/** Computes any expression but a variable, a property access or an import, which the evaluator follows itself. */
export function computeExpression(evaluator: Evaluator, at: SourceNode): Value {
  const { module, node } = at;
  const evaluate = (operand: Node): Value => evaluator.evaluate({ module, node: operand });
  const evaluatePrimitive = (operand: Node): KnownPrimitive => evaluator.evaluatePrimitive({ module, node: operand });
  if (isCall(node)) return computeCall(evaluator, { module, node });
  switch (node.type) {
    case 'ObjectExpression':
      return computeObject(evaluator, { module, node });
    case 'ArrayExpression':
      return computeArray(evaluator, { module, node });
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return primitive(node.value);
    case 'BigIntLiteral':
      return primitive(BigInt(node.value));
    case 'NullLiteral':
      return primitive(null);
    case 'TemplateLiteral': {
      const filled = node.expressions.map((expression) => String(evaluatePrimitive(expression)));
      return primitive(node.quasis.map(({ value }, index) => value.cooked + (filled[index] ?? '')).join(''));
    }
    case 'UnaryExpression':
      return computeUnary(node.operator, evaluate(node.argument)) ?? giveUpAsDynamic(at);
    case 'BinaryExpression':
      return (
        computeBinary(node.operator, evaluatePrimitive(node.left), evaluatePrimitive(node.right)) ?? giveUpAsDynamic(at)
      );
    case 'ConditionalExpression':
      return evaluate(isTruthy(evaluate(node.test)) ? node.consequent : node.alternate);
    case 'LogicalExpression': {
      const left = evaluate(node.left);
      const usesRight = node.operator === '??' ? isNullish(left) : isTruthy(left) === (node.operator === '&&');
      return usesRight ? evaluate(node.right) : left;
    }
    case 'SequenceExpression':
      // Compilers write `(0, library.function)(…)`.
      return node.expressions.map(evaluate).at(-1) as Value;
    default:
      return giveUpAsDynamic(at);
  }
}
