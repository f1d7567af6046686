import type { Node, VariableDeclarator } from '@babel/types';
import type { PrintedFragment } from '../../../core/operation/printed.js';
import type { Usage } from '../../analysis/prune/usage.js';
import type { Call, FileAnalysis, FoundBuilder, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { awaits, isCall, isMember, runsAny, listTargets, unwrap, walk } from '../../analysis/syntax/nodes.js';
import type { CompileSettings } from '../options.js';
import { nameConverter, explainUnreachableCodecs, postponeBuilders } from './builders.js';
import { compileCacheCall, listCacheCalls } from './cache-tables.js';
import { type Edited, Editor, PURE, toRelativeSpecifier } from './editor.js';
import {
  type ApplicationTypes,
  compileHasFragment,
  type FunctionUse,
  findWithArgsHazard,
  type Hazard,
  listFunctionUses,
} from './fragment-functions.js';
import { toFragmentModule, type FragmentSpecifier } from './fragment-modules.js';
import { writeArguments, writeHashArguments, type NameFragment } from './literal.js';

const isPartialSelection = (value: Node): boolean =>
  unwrap(value).type === 'ObjectExpression' && runsAny(value, (node) => node.type === 'SpreadElement' || isCall(node));

/**
 * A bundler keeps an unused constant whose initializer has a spread, a call or a property access, since those may have
 * side effects. It then also keeps the fragments or the builder inside. This marks such a constant as pure if it is a
 * partial selection or holds a builder's function, and is known to have no side effects.
 */
function markPureConstants(file: FileAnalysis, editor: Editor): void {
  const isPure = (value: Node): boolean => !editor.isReplaced(value) && !awaits(value) && file.isKnown(value);
  const readsBuilder = (value: Node): boolean =>
    file.mayHoldBuilder(value) && runsAny(value, (node) => isCall(node) || isMember(node));

  function markValue(value: Node): void {
    if ((isPartialSelection(value) || readsBuilder(value)) && isPure(value)) editor.markPure(value);
  }

  /** `{ a: name } = value` becomes `name = evaluate(() => { const { a: name } = value; return name; })`. */
  function markPattern(declarator: VariableDeclarator, value: Node): void {
    const [target, ...others] = listTargets(declarator.id);
    if (target?.type !== 'Identifier' || others.length > 0 || !file.mayHoldBuilder(value)) return;
    if (editor.isReplaced(declarator) || !isPure(value) || !file.valueAt(target)) return;
    const { name } = target;
    const before = `${PURE} ${editor.importRuntime('evaluate', value)}(`;
    editor.wrap(declarator, `${name} = ${before}() => { const `, `; return ${name}; })`);
  }

  for (const statement of file.scripts.flatMap(({ body }) => body)) {
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    if (statement.type === 'ExportDefaultDeclaration') markValue(statement.declaration);
    for (const declarator of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (declarator.init && declarator.id.type === 'Identifier') markValue(declarator.init);
      else if (declarator.init) markPattern(declarator, declarator.init);
    }
  }
}

export interface CompiledModule {
  /** Absent if the file stays as it is. */
  readonly edited: Edited | undefined;
  /** The calls whose arguments are known but that cannot be compiled, each with the reason. */
  readonly refusals: ReadonlyMap<Call, string>;
  /** The builders that are passed to `cacheOptions` or `possibleTypes` at run time, each with the reason. */
  readonly cacheRefusals?: ReadonlyMap<Node, string>;
  readonly hazards: readonly Hazard[];
}

const hasPlan = ({ printed }: StaticDefinition): boolean =>
  Boolean(printed.resultPlan || ('inputPlan' in printed && printed.inputPlan));

/** Leaves a whole file unchanged, for one reason that applies to all its calls. */
export const leaveModule = (file: FileAnalysis, reason: string): CompiledModule => ({
  edited: undefined,
  refusals: new Map(file.calls.filter(({ leftOver }) => !leftOver).map((call) => [call, reason])),
  hazards: listFunctionUses(file, 'hasFragment').map(({ node }) => ({
    node,
    reason: `hasFragment must be compiled to test a compiled fragment's type conditions. ${reason}`,
    isCertain: false,
  })),
});

export interface RewriteOptions extends Pick<CompileSettings, 'documents'> {
  /** What the application mentions. It is given for a file that sets up a cache. */
  readonly usage?: Usage | undefined;
  /** Given for a file that calls `hasFragment` with a fragment that is not known. */
  readonly applicationTypes?: ApplicationTypes | undefined;
  readonly toSpecifier: FragmentSpecifier;
}

/** Rewrites one file so that its static operations and fragments need no builder. */
export function compileModule(
  file: FileAnalysis,
  { toSpecifier, documents, usage, applicationTypes }: RewriteOptions,
): CompiledModule {
  const { module } = file;
  const builderFile = file.calls.find((call) => call.builder)?.builder?.module.path ?? module.path;
  const editor = new Editor(module, builderFile);
  const refusals = new Map<Call, string>();
  const hazards: Hazard[] = [];

  function writeCodecConverter(node: Node, builder: FoundBuilder): string {
    if (!builder.codecs.length) return editor.writePureCall('converterOf', node);
    const name = nameConverter(builder);
    if (builder.module.path === module.path) return `${PURE} ${name}()`;
    return `${PURE} ${editor.import(name, toRelativeSpecifier(module.path, builder.module.path), node)}()`;
  }

  function writeConverter(node: Node, definition: StaticDefinition): string {
    const converter = writeCodecConverter(node, definition.builder);
    return definition.printed.hasErrorDirectives ?
        editor.writePureCall('withErrorDirectives', node, converter)
      : converter;
  }

  /**
   * Replaces a node with a definition's printed form, or returns the reason why it cannot. For a call of `withArgs`,
   * `values` is its second argument, which stays.
   */
  function compileDefinition(node: Node, definition: StaticDefinition, values?: Node): string | undefined {
    const needsCodecs = hasPlan(definition) && definition.builder.codecs.length > 0;
    const refusal = needsCodecs ? explainUnreachableCodecs(definition.builder, module) : undefined;
    if (refusal) return refusal;
    const { printed, kind, builder } = definition;
    const nameFragment: NameFragment = (fragment) =>
      editor.import('default', toSpecifier(toFragmentModule(fragment, documents), builder.module.path), node);
    const [create, data] =
      kind === 'fragment' ? ['createFragment', nameFragment(printed as PrintedFragment)]
      : documents === 'ids' ? ['createOperationFromHash', writeHashArguments(kind, printed, nameFragment)]
      : ['createOperation', editor.writePureCall('printedFrom', node, writeArguments(printed, nameFragment))];
    const converter = hasPlan(definition) ? [writeConverter(node, definition)] : [];
    if (values) {
      const [before, after] = editor.writePureWrapper(node);
      const callee = editor.importRuntime('createFragmentWithArgs', node);
      editor.replaceAround(node, values, `${before}${callee}(${data}, `, `${['', ...converter].join(', ')})${after}`);
    } else editor.replace(node, editor.writePureCall(create, node, data, ...converter));
    return undefined;
  }

  function compileWithArgs(use: FunctionUse): void {
    const { call, fragment } = use;
    if (!call || editor.isReplaced(call)) return;
    const [first, values] = call.arguments;
    // After another `withArgs`, the second argument has only some of the values.
    const definition = values && !fragment?.source && !awaits(call) && file.isKnown(call) && file.fragmentAt(call);
    if (definition && !compileDefinition(call, definition, values)) return;
    if (first && !module.isClient) compileClientFragment(first);
    const hazard = findWithArgsHazard(use, file);
    if (hazard) hazards.push(hazard);
  }

  function compileCall(call: Call): void {
    const { node, definition, kind, leftOver } = call;
    const selection = node.arguments[1];
    if (definition) {
      const refusal = compileDefinition(node, definition);
      if (refusal) refusals.set(call, refusal);
    } else if (kind === 'select' && !leftOver && selection && !awaits(selection)) {
      editor.replaceAround(node, selection, ...editor.writePureWrapper(node));
    }
  }

  /**
   * Inlines a fragment that a Server Component takes from a `'use client'` file. Next.js replaces that file's exports
   * with client references, so to spread one would select nothing.
   */
  function compileClientFragment(node: Node): void {
    const definition = editor.isReplaced(node) ? undefined : file.fragmentAt(node);
    if (!definition?.module.isClient) return;
    if (definition.source) {
      const reason =
        "A Server Component cannot spread what withArgs returned in a 'use client' file. Call withArgs here.";
      hazards.push({ node, reason, isCertain: false });
    } else compileDefinition(node, definition);
  }

  const finishBuilders = postponeBuilders(file, editor);
  // Outer calls come first. Compiling one also removes the calls inside it.
  for (const call of file.calls) {
    if (!editor.isReplaced(call.node)) compileCall(call);
  }
  for (const use of listFunctionUses(file, 'withArgs')) compileWithArgs(use);
  hazards.push(...compileHasFragment(listFunctionUses(file, 'hasFragment'), editor, applicationTypes));
  for (const script of module.isClient ? [] : file.scripts) {
    walk(script, (node) => (node.type === 'SpreadElement' ? compileClientFragment(node.argument) : undefined));
  }
  const cacheRefusals = new Map<Node, string>();
  for (const call of listCacheCalls(file)) {
    const write = (builder: FoundBuilder): string => writeCodecConverter(call.argument, builder);
    const refusal = usage && compileCacheCall(call, { file, editor, usage, writeConverter: write });
    if (refusal) cacheRefusals.set(call.argument, refusal);
  }
  finishBuilders();
  markPureConstants(file, editor);
  return { edited: editor.finish(), refusals, cacheRefusals, hazards };
}
