/*
 * A builder brings the printer and the runtime map into a bundle. So it is postponed: created only when one of its
 * functions is called. Those become function declarations, which every bundler drops when nothing uses them:
 *
 *     export const { query } = createBuilder(schema, { scalars });
 *
 *     const options = { scalars };
 *     export function query(...args) { return builder().query(...args); }
 *     function builder() { return madeBuilder ??= createBuilder(schema, options); }
 *     export function converter() { return madeConverter ??= converterOf(options.scalars); }
 *
 * The options are not postponed, because they may read variables that change later.
 */
import { createHash } from 'node:crypto';
import { basename, dirname, relative } from 'node:path';
import type { Identifier, Node, VariableDeclaration, VariableDeclarator } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import type { FileAnalysis, FoundBuilder } from '../../analysis/selections/file-analysis.js';
import {
  awaits,
  isCall,
  isMember,
  getKey,
  getRange,
  runsAny,
  unwrap,
  walk,
  unwrapOnce,
} from '../../analysis/syntax/nodes.js';
import { isComponentFile } from '../../analysis/syntax/parse.js';
import { CALL_KINDS } from '../../analysis/values/value.js';
import { cached } from '../../shared/cached.js';
import { findNearestPackage, findPackageFolder } from '../../shared/packages.js';
import { type Editor, PREFIX, writeOnce } from './editor.js';

/** A declarator that binds a builder's functions to variables: `{ query: q } = from`, or `q = from.query`. */
interface FunctionBinding {
  readonly declarator: VariableDeclarator;
  readonly from: Node;
  readonly variables: readonly { readonly target: Identifier; readonly key: string }[];
}

function findFunctionBinding(declarator: VariableDeclarator): FunctionBinding | undefined {
  const { id, init } = declarator;
  const value = init && unwrap(init);
  if (!value) return undefined;
  const pairs: [Node, string | undefined][] =
    id.type === 'ObjectPattern' ?
      id.properties.map((part) => (part.type === 'RestElement' ? [part, undefined] : [part.value, getKey(part)]))
    : isMember(value) ? [[id, getKey(value)]]
    : [];
  const variables = pairs.flatMap(([target, key]) =>
    target.type === 'Identifier' && key && CALL_KINDS.some((kind) => kind === key) ? { target, key } : [],
  );
  if (!variables.length || variables.length < pairs.length) return undefined;
  return { declarator, from: id.type === 'Identifier' && isMember(value) ? unwrap(value.object) : value, variables };
}

const writeForwarder = (builder: string, key: string): string => `(...args) => ${builder}.${key}(...args)`;

/** Writes an object with a builder's functions, which evaluates the `builder` expression only when one is called. */
const writePlaceholder = (builder: string): string =>
  `{ ${CALL_KINDS.map((key) => `${key}: ${writeForwarder(builder, key)}`).join(', ')}, '~settings': () => ${builder}['~settings']() }`;

/** Replaces top-level variables with functions that forward to the builder, which a bundler drops if unused. */
function forward(editor: Editor, { declarator, variables }: FunctionBinding, builder: string): void {
  const { scopes } = editor.module;
  const declaration = scopes.parentOf(declarator) as VariableDeclaration;
  if (declaration.kind !== 'const' || declaration.declarations.length > 1) {
    const assignments = variables.map(({ target, key }) => `${target.name} = ${writeForwarder(builder, key)}`);
    editor.replace(declarator, assignments.join(', '));
    return;
  }
  // Turbopack drops the imports of an unused function only if that is a declaration.
  const outer = scopes.parentOf(declaration);
  const [statement, modifier] = outer?.type === 'ExportNamedDeclaration' ? [outer, 'export '] : [declaration, ''];
  const functions = variables.map(
    ({ target, key }) => `${modifier}function ${target.name}(...args) { return ${builder}.${key}(...args); }`,
  );
  editor.replace(statement, functions.join(' '));
}

/** Sets a function's local variables to `undefined` once all their calls are compiled. esbuild would keep them. */
function emptyIfUnused(editor: Editor, { declarator, variables }: FunctionBinding): void {
  const references = variables.flatMap(({ target }) => editor.module.scopes.bindingOf(target)?.references ?? []);
  if (!references.every((reference) => editor.isReplaced(reference))) return;
  editor.replace(declarator, variables.map(({ target }) => `${target.name} = void 0`).join(', '));
}

/** The nodes that may enclose a top-level builder. None of them opens a scope or runs its children conditionally. */
const PLAIN_PARENT =
  /^(?:(?:Export(?:Named|Default)|Variable)Declaration|VariableDeclarator|ExpressionStatement|Object(?:Expression|Property)|(?:Call|Member)Expression)$/;

const MAY_HAVE_EFFECT = /^(?:(?:Optional)?Call|New|Assignment|Update|Await|TaggedTemplate)Expression$/;

const fileIds = new WeakMap<Module, string>();

/** A word that tells a file from all others, and is the same on every machine. */
function identifyFile(module: Module): string {
  return cached(fileIds, module, () => {
    const owner = findNearestPackage(dirname(module.path));
    const path =
      owner ? `${owner.json.name ?? basename(owner.folder)} ${relative(owner.folder, module.path)}` : module.path;
    return createHash('sha256').update(path.replaceAll('\\', '/')).digest('hex').slice(0, 8);
  });
}

/** Names something that belongs to a builder. It may be exported, so no two files share a name behind an `export *`. */
const nameFor = (role: string, { module, index }: FoundBuilder): string =>
  `${PREFIX}${role}${index}_${identifyFile(module)}`;

export const nameConverter = (builder: FoundBuilder): string => nameFor('Converter', builder);

function isAtTopLevel(node: Node, module: Module): boolean {
  const parent = module.scopes.parentOf(node);
  if (parent?.type === 'Program') return true;
  if (!parent || !(PLAIN_PARENT.test(parent.type) || unwrapOnce(parent))) return false;
  return isAtTopLevel(parent, module);
}

/** Where a top-level builder's options go: before its statement, or before its declarator if others come first. */
function findAnchor(node: Node, module: Module): Node {
  const parent = module.scopes.parentOf(node) as Node;
  const followsOthers = parent.type === 'VariableDeclaration' && parent.declarations[0] !== node;
  return followsOthers || parent.type === 'Program' ? node : findAnchor(parent, module);
}

/** Whether the program does the same if the call is postponed, and its options are evaluated just before its anchor. */
function isMovable({ node, module }: FoundBuilder): boolean {
  if (!isAtTopLevel(node, module) || awaits(node)) return false;
  if (node.arguments.some(({ type }) => type === 'SpreadElement')) return false;
  const isEarlierEffect = (part: Node): boolean =>
    MAY_HAVE_EFFECT.test(part.type) && getRange(part).end <= getRange(node).start;
  return node.arguments.length < 2 || !runsAny(findAnchor(node, module), isEarlierEffect);
}

/** Whether an export can be added. Frameworks restrict the exports of components and of `'use server'` files. */
const mayExport = ({ path, syntax }: Module): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) &&
  !syntax.scripts.some((script) => script.directives.some(({ value }) => value.value === 'use server'));

/** Returns the reason if compiled code in `user` cannot import the codecs of a builder. */
export function explainUnreachableCodecs(builder: FoundBuilder, user: Module): string | undefined {
  const { module } = builder;
  if (!isMovable(builder)) return 'It needs codecs, so its builder must be made in a plain top-level statement.';
  if (module.path === user.path) return undefined;
  if (!mayExport(module)) return 'It needs codecs, so its builder must be made in a plain module.';
  // A build may share a package, as module federation does. Importing one of its files by path would then copy it.
  const installed = findPackageFolder(module.path);
  if (installed && installed !== findPackageFolder(user.path))
    return 'It needs codecs, which are in an installed package.';
  return undefined;
}

/** Whether a bundler would assume that an expression has side effects. */
const looksImpure = (node: Node): boolean =>
  runsAny(node, (part) => part.type === 'SpreadElement' || isCall(part) || isMember(part));

/** Moves a builder's options to a constant, and returns its name. */
function hoistOptions(builder: FoundBuilder, options: Node, file: FileAnalysis, editor: Editor): string {
  const name = nameFor('Options', builder);
  const anchor = findAnchor(builder.node, builder.module);
  if (looksImpure(options) && file.isKnown(options)) editor.markPure(options);
  if (anchor.type === 'VariableDeclarator') editor.moveBefore(options, anchor, `${name} = (`, '), ');
  else editor.moveBefore(options, anchor, `const ${name} = (`, '); ');
  return name;
}

/** Moves a call of `createBuilder` into a function, and returns the code that calls that function. */
function postpone(builder: FoundBuilder, file: FileAnalysis, editor: Editor): string {
  const { node, module } = builder;
  const [schema, options] = node.arguments;
  const builderName = nameFor('Builder', builder);
  const optionsName = options && hoistOptions(builder, options, file, editor);
  const args = [schema && editor.readText(schema), optionsName].filter(Boolean);
  editor.add(writeOnce(builderName, `(${editor.readText(node.callee)})(${args.join(', ')})`), node);
  if (builder.codecs.length) {
    const { enums = [] } = builder.settings ?? {};
    const given = `${optionsName}.scalars`;
    const scalars = enums.length ? editor.writePureCall('openEnums', node, given, JSON.stringify(enums)) : given;
    const converter = editor.writePureCall('converterOf', node, scalars);
    editor.add(writeOnce(nameConverter(builder), converter, mayExport(module) ? 'export ' : ''), node);
  }
  return `${builderName}()`;
}

function listFunctionBindings({ scripts }: FileAnalysis): FunctionBinding[] {
  const bindings: FunctionBinding[] = [];
  for (const script of scripts) {
    walk(script, (node) => {
      const binding = node.type === 'VariableDeclarator' && findFunctionBinding(node);
      if (binding) bindings.push(binding);
    });
  }
  return bindings;
}

/** Whether nothing reads a declarator's variable, now that the calls are compiled. */
function isUnread(declarator: Node | undefined, editor: Editor): boolean {
  const { path, scopes, exports } = editor.module;
  const binding = declarator?.type === 'VariableDeclarator' ? scopes.bindingOf(declarator.id) : undefined;
  if (!binding || isComponentFile(path) || scopes.globals.has('eval') || exports.named.has(binding.name)) return false;
  return binding.references.every((reference) => editor.isReplaced(reference));
}

/** Writes the replacement for a call of `createBuilder`. `maker` is the code that now creates the builder. */
function writeReplacement(call: Node, maker: string, editor: Editor): string {
  const parent = editor.module.scopes.parentOf(call);
  // Turbopack would keep the imports of an unused object.
  if (isUnread(parent, editor)) return 'void 0';
  // An object literal cannot start a statement, and one whose member is read at once would gain nothing.
  return isMember(parent) || parent?.type === 'ExpressionStatement' ? maker : writePlaceholder(maker);
}

/** Postpones a file's builders. The returned function finishes that, and must run after the calls are compiled. */
export function postponeBuilders(file: FileAnalysis, editor: Editor): () => void {
  const { module } = file;
  const makers = new Map<Node, string>();
  for (const builder of file.builders.filter((each) => each.isKnown && isMovable(each)))
    makers.set(builder.node, postpone(builder, file, editor));

  return () => {
    for (const binding of listFunctionBindings(file)) {
      const { declarator, from } = binding;
      const named = from.type === 'Identifier' || isMember(from) ? file.builderAt(from) : undefined;
      const builder = makers.get(named?.node ?? from) ?? (named && editor.readText(from));
      if (!builder || editor.isReplaced(declarator)) continue;
      if (isAtTopLevel(declarator, module)) forward(editor, binding, builder);
      else if (module.scopes.functionAround(declarator)) emptyIfUnused(editor, binding);
    }
    for (const [node, maker] of makers) {
      if (!editor.isReplaced(node)) editor.replace(node, writeReplacement(node, maker, editor));
    }
  };
}
