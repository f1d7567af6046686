/*
 * A builder brings the printer and the map into a bundle. So it is made only when one of its functions is called, and
 * those become function declarations, which every bundler drops when nothing uses them:
 *
 *     export const { query } = createBuilder(schema, { scalars });
 *
 *     export function query(...args) { return builder().query(...args); }
 *     function options() { return madeOptions ??= { scalars }; }
 *     function builder() { return madeBuilder ??= createBuilder(schema, options()); }
 *     export function converter() { return madeConverter ??= converterOf(options().scalars); }
 */
import type { Node } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import type { FoundBuilder, FileReading } from '../../analysis/reader/index.js';
import { awaits, isMember, walk, wrappedBy } from '../../analysis/syntax/nodes.js';
import { isComponentFile } from '../../analysis/syntax/scripts.js';
import { packageOf } from '../packages.js';
import { type Editor, PREFIX } from './editor.js';
import { emptyIfUnused, forward, standInFor, type Taking, takingOf } from './forwarding.js';

/** The nodes that may stand between a builder and the top level of its file. None has a scope or a condition. */
const PLAIN_PARENT =
  /^(?:(?:Export(?:Named|Default)|Variable)Declaration|VariableDeclarator|ExpressionStatement|Object(?:Expression|Property)|(?:Call|Member)Expression)$/;

export const converterName = ({ index }: FoundBuilder): string => `${PREFIX}Converter${index}`;

function isAtTopLevel(node: Node, module: Module): boolean {
  const parent = module.scopes.parentOf(node);
  if (parent?.type === 'Program') return true;
  if (!parent || !(PLAIN_PARENT.test(parent.type) || wrappedBy(parent))) return false;
  return isAtTopLevel(parent, module);
}

/** Whether the call means the same in a function at the end of its script. */
const isMovable = ({ node, module }: FoundBuilder): boolean =>
  isAtTopLevel(node, module) && !awaits(node) && node.arguments.every(({ type }) => type !== 'SpreadElement');

/** The script of a component and a `'use server'` file may not export what they like. */
const mayExport = ({ path, syntax }: Module): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) &&
  !syntax.scripts.some((script) => script.directives.some(({ value }) => value.value === 'use server'));

/** Why compiled code in `user` cannot get the codecs of a builder, if it cannot. */
export function obstacleToCodecs(builder: FoundBuilder, user: Module): string | undefined {
  const { module } = builder;
  if (!isMovable(builder)) return 'It needs codecs, so its builder must be made in a plain top-level statement.';
  if (module.path === user.path) return undefined;
  if (!mayExport(module)) return 'It needs codecs, so its builder must be made in a plain module.';
  // A server's build leaves the package external, so to import one file of it would make a second copy of that file.
  const installed = packageOf(module.path);
  if (installed && installed !== packageOf(user.path)) return 'It needs codecs, which are in an installed package.';
  return undefined;
}

/** A function that evaluates an expression once, as the texts before and after the expression. */
const once = (name: string, modifier = ''): [string, string] => [
  `var ${name}Value; ${modifier}function ${name}() { return ${name}Value ??= (`,
  '); }',
];

/** Moves the making of a builder into functions, and gives the call that makes it. */
function postpone(builder: FoundBuilder, editor: Editor, runtime: string): string {
  const { node, index, module } = builder;
  const [schema, options] = node.arguments;
  const [builderName, optionsName] = [`${PREFIX}Builder${index}`, `${PREFIX}Options${index}`];
  const args = [...(schema ? [editor.textOf(schema)] : []), ...(options ? [`${optionsName}()`] : [])];
  editor.add(once(builderName).join(`(${editor.textOf(node.callee)})(${args.join(', ')})`), node);
  if (options) editor.moveToEnd(options, ...once(optionsName));
  if (builder.codecs.length) {
    const converter = `${editor.import('converterOf', runtime, node)}(${optionsName}().scalars)`;
    editor.add(once(converterName(builder), mayExport(module) ? 'export ' : '').join(converter), node);
  }
  return `${builderName}()`;
}

function takingsIn({ scripts }: FileReading): Taking[] {
  const takings: Taking[] = [];
  for (const script of scripts) {
    walk(script, (node) => {
      const taking = node.type === 'VariableDeclarator' && takingOf(node);
      if (taking) takings.push(taking);
    });
  }
  return takings;
}

/** Whether a declarator is of a variable that nothing can read any more. */
function isUnread(declarator: Node | undefined, editor: Editor): boolean {
  const { path, scopes, exports } = editor.module;
  const binding = declarator?.type === 'VariableDeclarator' ? scopes.bindingOf(declarator.id) : undefined;
  if (!binding || isComponentFile(path) || scopes.globals.has('eval') || exports.named.has(binding.name)) return false;
  return binding.references.every((reference) => editor.isReplaced(reference));
}

/** What takes the place of a call of `createBuilder`, given the call that now makes the builder. */
function replacementOf(call: Node, maker: string, editor: Editor): string {
  const parent = editor.module.scopes.parentOf(call);
  // Turbopack would keep the imports of an unused object.
  if (isUnread(parent, editor)) return 'void 0';
  // An object literal cannot start a statement, and one whose member is read at once would gain nothing.
  return isMember(parent) || parent?.type === 'ExpressionStatement' ? maker : standInFor(maker);
}

/** Postpones the builders that a file makes. Gives a function that ends the work once its calls are compiled. */
export function postponeBuilders(reading: FileReading, editor: Editor, runtime: string): () => void {
  const { module } = reading;
  const makers = new Map<Node, string>();
  for (const builder of reading.builders.filter(isMovable))
    makers.set(builder.node, postpone(builder, editor, runtime));

  return () => {
    for (const taking of takingsIn(reading)) {
      const { declarator, from } = taking;
      const named = from.type === 'Identifier' || isMember(from) ? reading.builderAt(from) : undefined;
      const builder = makers.get(named?.node ?? from) ?? (named && editor.textOf(from));
      if (!builder || editor.isReplaced(declarator)) continue;
      if (isAtTopLevel(declarator, module)) forward(editor, taking, builder);
      else if (module.scopes.functionAround(declarator)) emptyIfUnused(editor, taking);
    }
    for (const [node, maker] of makers) {
      if (!editor.isReplaced(node)) editor.replace(node, replacementOf(node, maker, editor));
    }
  };
}
