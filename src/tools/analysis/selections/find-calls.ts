import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { type ImportGraph, isShapeql, isUnresolved } from '../modules/graph.js';
import type { Module } from '../modules/module.js';
import { type CallNode, getKey, getRange, isCall, isMember } from '../syntax/nodes.js';
import { type Steps, toExpression, type ValueUse } from '../values/flow.js';
import { getSpan, type Span } from '../values/unreadable.js';
import { type ExportedValue, enterImporter, followInFile, getExportName } from '../values/uses.js';
import { CALL_KINDS, type CallKind, OPERATION_KINDS } from '../values/value.js';
import { findCacheFunction } from './cache-setup.js';

/** The functions whose calls are looked for. */
export type TrackedFunction = CallKind | 'createBuilder' | 'createChain' | 'refetchable';

export const makesOperations = (name: TrackedFunction): boolean => !['fragment', 'fields', 'select'].includes(name);

interface ExportedFunction extends ExportedValue {
  readonly name: TrackedFunction;
}

/** Where one file may call those functions, and where it passes them to code that is not followed. */
export interface CallSites {
  /** In source order. */
  readonly builders: CallNode[];
  readonly calls: Map<CallNode, CallKind>;
  readonly escapes: { readonly span: Span; readonly name: TrackedFunction }[];
  readonly exports: ExportedFunction[];
  /** The expressions that may evaluate to one of the functions, or to something that holds one. */
  readonly expressions: Set<Node>;
}

/** How deep inside exported objects a function is followed. Objects that hold each other would have no end. */
const MAX_DEPTH = 8;

/** A name, or names joined by dots, before the arguments or type arguments of a call. */
const CALLED_NAME = /(?<![\w$.])[\w$][\w$.]*(?=\s*[(<])/g;

/** Where the search starts. */
const LIBRARY_EXPORTS: readonly ExportedFunction[] = [
  { file: 'shapeql', path: ['createBuilder'], name: 'createBuilder' },
  { file: 'shapeql', path: ['refetchable'], name: 'refetchable' },
  { file: 'shapeql/dynamic', path: ['createChain'], name: 'createChain' },
];

/** Whether a use may lead to calls that cannot be found. A name in markup is taken for prose unless it is called. */
function hidesCalls(use: ValueUse): boolean {
  if (use.kind === 'markup') return /^(\??\.\w+)*\(/.test(use.module.text.slice(use.range.end, use.range.end + 200));
  return use.kind === 'escapes' || use.kind === 'tooComplex' || (use.kind === 'method' && use.path.length === 0);
}

function mayImport({ text }: Module, isByName: boolean, exported: ExportedValue): boolean {
  const name = getExportName(exported);
  return !isByName || name === 'default' || text.includes(name);
}

/**
 * Follows `createBuilder`, and each function that it returns, forwards through the imports. This finds a call under
 * any name, and parses only the files that import one of the functions.
 */
export class CallFinder {
  /** The exports that hold one of the functions, by file. */
  readonly #exports = new Map<string, Map<string, ExportedFunction>>();
  /** The names under which an operation's function is exported, such as `query` or `api.ask`, and the usual ones. */
  readonly #kindsByName = new Map<string, CallKind>([
    ...OPERATION_KINDS.map((kind) => [kind, kind] as const),
    ['refetchable', 'query'],
  ]);
  readonly #sites = new WeakMap<Module, CallSites | undefined>();

  constructor(readonly graph: ImportGraph) {}

  /** Searches modules that are new to the graph, and yields each one first. */
  *add(modules: readonly Module[]): Iterable<Module> {
    const pending = new Set(modules);
    for (const module of pending) {
      yield module;
      pending.delete(module);
      this.#sites.delete(module);
      for (const exported of this.findSites(module)?.exports ?? []) {
        const known = cached(this.#exports, module.path, () => new Map());
        const key = exported.name + JSON.stringify(exported.path);
        if (known.has(key)) continue;
        known.set(key, exported);
        const kind = OPERATION_KINDS.find((kind) => kind === exported.name);
        if (kind) this.#kindsByName.set(exported.path.join('.'), kind);
        for (const importer of this.graph.findImportersOfName(module.path, getExportName(exported))) {
          pending.add(importer);
        }
      }
    }
  }

  /** Whether a file may import or call one of the functions, going by its text alone. */
  mayHoldCalls(module: Module): boolean {
    return this.#findImportedFunctions(module).length > 0 || this.#callsKnownName(module);
  }

  /** Returns `undefined` for a file that imports none of the functions, or does not parse. */
  findSites(module: Module): CallSites | undefined {
    return cached(this.#sites, module, () => {
      const imported = this.#findImportedFunctions(module);
      return imported.length > 0 && !module.parseError ? this.#search(module, imported) : undefined;
    });
  }

  /**
   * Finds calls that look like a builder's, but whose function cannot be traced to one: it is not imported, as with the
   * automatic imports of Nuxt, or it is imported from a module whose code is not found.
   */
  findUntracedCalls(module: Module): [CallNode, CallKind][] {
    const { project } = this.graph;
    if (!this.#callsKnownName(module) || module.parseError) return [];

    const { scopes } = module;
    const hasNoCode = (specifier: string): boolean =>
      isUnresolved(project, specifier, module) ||
      (specifier === '#imports' && !project.resolve(specifier, module.path)) ||
      project.resolution(specifier, module.path).files.some((file) => /\.d\.[cm]?ts$/.test(file));
    const matchCall = (callee: Node, name: string): [CallNode, CallKind][] => {
      const parent = scopes.parentOf(callee);
      if (isMember(parent) && parent.object === callee) return matchCall(parent, `${name}.${getKey(parent)}`);
      const kind = this.#kindsByName.get(name);
      return kind && isCall(parent) && parent.callee === callee ? [[parent, kind]] : [];
    };
    return [
      ...[...scopes.globals].flatMap(([name, references]) => references.flatMap((use) => matchCall(use, name))),
      ...[...scopes.topLevel.values()].flatMap(({ imported, references }) =>
        imported && !isShapeql(imported.specifier) && hasNoCode(imported.specifier) ?
          references.flatMap((use) => matchCall(use, imported.name))
        : [],
      ),
    ];
  }

  #callsKnownName({ text }: Module): boolean {
    return text.match(CALLED_NAME)?.some((name) => this.#kindsByName.has(name)) ?? false;
  }

  #findImportedFunctions(module: Module): ExportedFunction[] {
    const found = LIBRARY_EXPORTS.filter((exported) =>
      module.specifiers.some(
        ({ specifier, isByName }) => specifier === exported.file && mayImport(module, isByName, exported),
      ),
    );
    for (const [file, isByName] of this.graph.findImports(module)) {
      for (const exported of this.#exports.get(file)?.values() ?? []) {
        if (mayImport(module, isByName, exported)) found.push(exported);
      }
    }
    return found;
  }

  #search(module: Module, imported: readonly ExportedFunction[]): CallSites {
    const builders = new Set<CallNode>();
    const sites: CallSites = { builders: [], calls: new Map(), escapes: [], exports: [], expressions: new Set() };
    function searchFrom(start: Steps, name: TrackedFunction): void {
      const flow = followInFile(module, start, (call, index) =>
        index === 0 && findCacheFunction(call) ? 'reads' : 'unknown',
      );
      for (const node of flow.expressions) sites.expressions.add(node);
      for (const exported of flow.exports) {
        if (exported.path.length <= MAX_DEPTH) sites.exports.push({ ...exported, name });
        else sites.escapes.push({ span: { module, range: { start: 0, end: 0 } }, name });
      }
      for (const use of flow.uses) {
        if (use.kind !== 'called') {
          if (hidesCalls(use)) sites.escapes.push({ span: 'range' in use ? use : getSpan(use), name });
        } else if (name === 'createBuilder') {
          builders.add(use.node);
        } else if (name !== 'createChain') {
          if (name !== 'fields') sites.calls.set(use.node, name === 'refetchable' ? 'query' : name);
        } else if (use.node.arguments.length === 0) {
          // `createChain()` creates its own builder. In `createChain(builder)`, the argument is reported as an escape.
          sites.escapes.push({ span: getSpan(use), name });
        }
      }
    }

    for (const exported of imported) searchFrom(enterImporter(this.graph, module, exported), exported.name);
    for (const builder of builders) for (const kind of CALL_KINDS) searchFrom([toExpression(builder, [kind])], kind);
    return { ...sites, builders: [...builders].sort((one, other) => getRange(one).start - getRange(other).start) };
  }
}
