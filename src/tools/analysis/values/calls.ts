import type { SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import type { Evaluator } from './evaluator.js';
import { attempt, giveUp, quoted, Unreadable } from './unreadable.js';
import { CALL_KINDS, type CallKind, type Container, type Value } from './value.js';

export function argumentsOf({ module, node }: SourceNode<CallNode>): SourceNode[] {
  const spread = node.arguments.find(({ type }) => type === 'SpreadElement');
  if (spread) giveUp({ module, node: spread }, 'These arguments are spread. Write each of them out.');
  return node.arguments.map((argument) => ({ module, node: argument }));
}

const argumentAt = (call: SourceNode<CallNode>, index: number): SourceNode =>
  argumentsOf(call)[index] ?? giveUp(call, `${quoted(call)} lacks an argument.`, { isInvalid: true });

function textArgument(evaluator: Evaluator, call: SourceNode<CallNode>): string {
  const argument = argumentAt(call, 0);
  const text = evaluator.primitiveOf(argument);
  return typeof text === 'string' ? text : (
      giveUp(argument, `${quoted(argument)} must be a string.`, { isInvalid: true })
    );
}

/** An object that shapeql makes. */
const madeBy = (at: SourceNode, values: [string, Value][]): Container => ({
  kind: 'object',
  at,
  exposure: 'assignment',
  entries: new Map(values.map(([key, value]) => [key, { at, value: () => value }])),
});

function valueOfBuilderCall(evaluator: Evaluator, kind: CallKind, call: SourceNode<CallNode>): Value {
  if (kind === 'select') return evaluator.valueOf(argumentAt(call, 1));
  const definition: Value = { kind: 'definition', at: call };
  return kind === 'fragment' ? madeBy(call, [[`...${textArgument(evaluator, call)}`, definition]]) : definition;
}

function valueOfLibraryCall(evaluator: Evaluator, name: string, call: SourceNode<CallNode>): Value | undefined {
  switch (name) {
    case 'shapeql.createBuilder':
      return madeBy(
        call,
        CALL_KINDS.map((kind) => [kind, { kind: 'function', name: kind, builder: call }]),
      );
    case 'shapeql.$':
    case 'shapeql.enumValue':
    case 'shapeql/dynamic.raw':
      return { kind: 'marker', at: call, maker: name, text: textArgument(evaluator, call) };
    case 'shapeql.scalar':
      return { kind: 'scalar', hasCodec: call.node.arguments.length > 0 };
    case 'Object.freeze':
      return evaluator.valueOf(argumentAt(call, 0));
    default:
      return undefined;
  }
}

/** The value of a call of shapeql. No other function is run or looked into. */
export function valueOfCall(evaluator: Evaluator, call: SourceNode<CallNode>): Value {
  const at = { module: call.module, node: call.node.callee };
  const callee = attempt(at, () => evaluator.valueOf(at));
  if (callee instanceof Unreadable) {
    if (callee.details.parseError) throw callee;
  } else if (callee.kind === 'function') {
    return valueOfBuilderCall(evaluator, callee.name, call);
  } else if (callee.kind === 'library') {
    const value = valueOfLibraryCall(evaluator, callee.name, call);
    if (value) return value;
  }
  return giveUp(call, `${quoted(call)} is a call whose result is known only when the program runs. Write a constant.`);
}
