import type { Node } from '@babel/types';
import type { PrintedFragment } from '../../../core/operation/printed.js';
import type { Call, StaticDefinition, FileReading } from '../../analysis/reader/index.js';
import { awaits, walk } from '../../analysis/syntax/nodes.js';
import { converterName, obstacleToCodecs, postponeBuilders } from './builders.js';
import { type Edited, Editor, PURE } from './editor.js';
import { moduleOf, type SpecifierOf } from './fragment-module.js';
import { argumentsFor, type NameOfFragment } from './literal.js';
import { markPureConstants, shakable } from './shaking.js';
import { relativeSpecifier, runtimeSpecifier } from './specifiers.js';

export interface CompiledModule {
  /** Absent if the file stays as it is. */
  readonly edited: Edited | undefined;
  /** The calls that the reader worked out and that still cannot be compiled, each with the reason. */
  readonly obstacles: ReadonlyMap<Call, string>;
}

const hasPlan = ({ printed }: StaticDefinition): boolean =>
  Boolean(printed.resultPlan || ('inputPlan' in printed && printed.inputPlan));

/** A file that stays as it is, so that each call in it needs its builder. */
export const leaveModule = ({ calls }: FileReading, reason: string): CompiledModule => ({
  edited: undefined,
  obstacles: new Map(calls.filter(({ leftOver }) => !leftOver).map((call) => [call, reason])),
});

/** Rewrites one file so that its static operations and fragments need no builder. */
export function compileModule(reading: FileReading, specifierOf: SpecifierOf): CompiledModule {
  const { module } = reading;
  const editor = new Editor(module);
  const obstacles = new Map<Call, string>();
  const builderFile = reading.calls.find((call) => call.builder)?.builder?.module.path ?? module.path;
  const runtime = runtimeSpecifier(module.path, builderFile);

  /** A call of a function of `shapeql/compiled`, to stand in the place of `node`. */
  const pureCall = (name: string, node: Node, ...args: string[]): string =>
    `${PURE} ${editor.import(name, runtime, node)}(${args.join(', ')})`;

  function converterAt(node: Node, { builder }: StaticDefinition): string {
    if (!builder.codecs.length) return pureCall('converterOf', node);
    const name = converterName(builder);
    if (builder.module.path === module.path) return `${PURE} ${name}()`;
    return `${PURE} ${editor.import(name, relativeSpecifier(module.path, builder.module.path), node)}()`;
  }

  /** Puts a definition's printed form in the place of a node, or gives the reason why it cannot. */
  function compileDefinition(node: Node, definition: StaticDefinition): string | undefined {
    const needsCodecs = hasPlan(definition) && definition.builder.codecs.length > 0;
    const obstacle = needsCodecs ? obstacleToCodecs(definition.builder, module) : undefined;
    if (obstacle) return obstacle;
    const { printed, kind, builder } = definition;
    const nameOf: NameOfFragment = (fragment) =>
      editor.import('default', specifierOf(moduleOf(fragment), builder.module.path), node);
    const data =
      kind === 'fragment' ?
        nameOf(printed as PrintedFragment)
      : pureCall('printedFrom', node, argumentsFor(printed, nameOf));
    const args = hasPlan(definition) ? [data, converterAt(node, definition)] : [data];
    editor.replace(node, pureCall(kind === 'fragment' ? 'createFragment' : 'createOperation', node, ...args));
    return undefined;
  }

  function compileCall(call: Call): void {
    const { node, definition, kind, leftOver } = call;
    const selection = node.arguments[1];
    if (definition) {
      const obstacle = compileDefinition(node, definition);
      if (obstacle) obstacles.set(call, obstacle);
    } else if (kind === 'select' && !leftOver && selection && !awaits(selection)) {
      editor.replaceAround(node, selection, ...shakable(editor, runtime, node));
    }
  }

  /** On the server, a client component's exports are stand-ins with no keys, and to spread one would select nothing. */
  function compileClientSpread(node: Node): boolean {
    if (node.type !== 'SpreadElement' || editor.isReplaced(node.argument)) return true;
    const definition = reading.fragmentAt(node.argument);
    if (definition?.module.isClient) compileDefinition(node.argument, definition);
    return true;
  }

  const finishBuilders = postponeBuilders(reading, editor, runtime);
  // A call goes before those inside it, which are gone if it is compiled.
  for (const call of reading.calls) {
    if (!editor.isReplaced(call.node)) compileCall(call);
  }
  if (!module.isClient) for (const script of reading.scripts) walk(script, compileClientSpread);
  finishBuilders();
  markPureConstants(reading, editor, runtime);
  return { edited: editor.finish(), obstacles };
}
