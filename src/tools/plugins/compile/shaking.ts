/*
 * A bundler keeps a constant that nothing uses if making it seems to have an effect, as a spread, a call or reading a
 * property does. It then keeps the fragments or the builder in it too. So what is known to have none is marked as pure.
 */
import type { Node, VariableDeclarator } from '@babel/types';
import type { FileReading } from '../../analysis/reader/index.js';
import { awaits, isCall, isMember, runsAny, targetsOf, unwrap } from '../../analysis/syntax/nodes.js';
import { type Editor, PURE } from './editor.js';

const evaluating = (editor: Editor, runtime: string, user: Node): string =>
  `${PURE} ${editor.import('evaluate', runtime, user)}`;

/** The texts around an expression with no effects, which tell a bundler so. */
export const shakable = (editor: Editor, runtime: string, user: Node): [string, string] => [
  `${evaluating(editor, runtime, user)}(() => (`,
  '))',
];

const isPiece = (value: Node): boolean =>
  unwrap(value).type === 'ObjectExpression' && runsAny(value, (node) => node.type === 'SpreadElement' || isCall(node));

/** Marks the constants of a file that are pieces of selections, or that hand on a builder's function. */
export function markPureConstants(reading: FileReading, editor: Editor, runtime: string): void {
  const isPure = (value: Node): boolean => !editor.isReplaced(value) && !awaits(value) && reading.isKnown(value);
  const handsOn = (value: Node): boolean =>
    reading.mayHoldBuilder(value) && runsAny(value, (node) => isCall(node) || isMember(node));

  function markValue(value: Node): void {
    if ((isPiece(value) || handsOn(value)) && isPure(value)) editor.wrap(value, ...shakable(editor, runtime, value));
  }

  /** `{ a: name } = value` becomes `name = evaluate(() => { const { a: name } = value; return name; })`. */
  function markPattern(declarator: VariableDeclarator, value: Node): void {
    const [target, ...others] = targetsOf(declarator.id);
    if (target?.type !== 'Identifier' || others.length > 0 || !reading.mayHoldBuilder(value)) return;
    if (editor.isReplaced(declarator) || !isPure(value) || !reading.valueAt(target)) return;
    const { name } = target;
    editor.wrap(declarator, `${name} = ${evaluating(editor, runtime, value)}(() => { const `, `; return ${name}; })`);
  }

  for (const statement of reading.scripts.flatMap(({ body }) => body)) {
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    if (statement.type === 'ExportDefaultDeclaration') markValue(statement.declaration);
    for (const declarator of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (declarator.init && declarator.id.type === 'Identifier') markValue(declarator.init);
      else if (declarator.init) markPattern(declarator, declarator.init);
    }
  }
}
