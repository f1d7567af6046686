// Follows a value forwards, from where it is defined to everything that uses it. `flow.ts` has the single steps.
import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { ImportGraph } from '../modules/graph.js';
import type { Module } from '../modules/module.js';
import {
  fromBinding,
  fromExpression,
  fromImport,
  type GetArgumentEffect,
  type KeyPath,
  type Steps,
  type ValueUse,
} from './flow.js';

/** Objects that hold each other give endless paths, so a value is followed along at most this many. */
export const MAX_PATHS = 1000;

/** An export that is a followed value, or holds it. */
export interface ExportedValue {
  /** The path of a file, or the specifier of one of shapeql's entry points. */
  readonly file: string;
  readonly path: KeyPath;
}

export const getExportName = ({ path: [name] }: ExportedValue): string => String(name);

interface ValueFlow {
  /** The expressions that may evaluate to the value, or to something that holds it. */
  readonly expressions: Node[];
  readonly exports: ExportedValue[];
  readonly uses: ValueUse[];
}

/** Follows a value through one file: into variables, objects and arrays, and out of them again. */
export function followInFile(module: Module, start: Steps, getEffect: GetArgumentEffect): ValueFlow {
  const flow: ValueFlow = { expressions: [], exports: [], uses: [] };
  const followed = new Map<Node, Set<string>>();

  function isNew(node: Node, path: KeyPath): boolean {
    const paths = cached(followed, node, () => new Set());
    const { size } = paths;
    if (size > MAX_PATHS || paths.add(JSON.stringify(path)).size === size) return false;
    if (size === MAX_PATHS) flow.uses.push({ kind: 'tooComplex', module, node, path });
    return true;
  }

  // The loop also visits what is pushed while it runs.
  const pending = [start];
  for (const steps of pending) {
    for (const step of steps) {
      const { path } = step;
      if (step.kind === 'toExports') {
        flow.exports.push({ file: module.path, path });
      } else if (step.kind === 'toExpression') {
        if (!isNew(step.node, path)) continue;
        flow.expressions.push(step.node);
        pending.push(fromExpression(module, step.node, path, getEffect));
      } else if (step.kind === 'toBinding') {
        if (!isNew(step.binding.identifier, path)) continue;
        pending.push(fromBinding(module, step.binding, path));
      } else {
        flow.uses.push(step);
      }
    }
  }
  return flow;
}

/** The first steps of an exported value in a module that imports it. */
export function* enterImporter(graph: ImportGraph, importer: Module, exported: ExportedValue): Steps {
  const { file, path } = exported;
  if (importer.parseError) {
    const { offset } = importer.parseError;
    yield { kind: 'unparsed', module: importer, range: { start: offset, end: offset + 1 }, path };
    return;
  }
  for (const each of graph.findImportsOfName(importer, file, getExportName(exported))) {
    yield* fromImport(importer, each, path);
  }
}

/** Follows a value through all the files of a graph. It yields file by file, so a caller can stop at the first use. */
export function* followInGraph(
  graph: ImportGraph,
  module: Module,
  start: Steps,
  getEffect: GetArgumentEffect,
): Iterable<[Module, ValueFlow]> {
  const followedExports = new Map<string, Set<string>>();
  const pending: [Module, Steps][] = [[module, start]];
  for (const [current, steps] of pending) {
    const flow = followInFile(current, steps, getEffect);
    const paths = cached(followedExports, current.path, () => new Set());
    for (const exported of flow.exports) {
      const { size } = paths;
      if (size > MAX_PATHS || paths.add(JSON.stringify(exported.path)).size === size) continue;
      const node = current.syntax.scripts[0] as Node;
      if (size === MAX_PATHS) flow.uses.push({ kind: 'tooComplex', module: current, node, path: exported.path });
      for (const importer of graph.findImportersOfName(exported.file, getExportName(exported))) {
        pending.push([importer, enterImporter(graph, importer, exported)]);
      }
    }
    yield [current, flow];
  }
}
