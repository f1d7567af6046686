import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { follow } from '../flow/file-flow.js';
import type { ImportTable } from '../flow/import-table.js';
import { fromImport } from '../flow/imports.js';
import { type Steps, toExpression } from '../flow/step.js';
import { type CarryingExport, keyOfTrail, type ValueUse } from '../flow/use.js';
import type { ImportGraph } from '../modules/graph.js';
import type { Module } from '../modules/module.js';
import { type CallNode, rangeOf } from '../syntax/nodes.js';
import { type Span, spanOf } from '../values/unreadable.js';
import { CALL_KINDS, type CallKind } from '../values/value.js';

/** The functions whose calls are looked for. */
export type Sought = CallKind | 'createBuilder' | 'createChain';

interface SoughtCarrier extends CarryingExport {
  readonly sought: Sought;
}

/** Where one file may call those functions, and where it hands them out of sight. */
export interface Sightings {
  /** In the order of the text. */
  readonly builders: CallNode[];
  readonly calls: Map<CallNode, CallKind>;
  readonly escapes: { readonly span: Span; readonly sought: Sought }[];
  readonly exported: SoughtCarrier[];
  /** The expressions that may give one of the functions, or something that holds one. */
  readonly holders: Set<Node>;
}

/** How deep in exported objects a function is followed. Objects that hold each other have no end. */
const MAX_DEPTH = 8;

/** Where the search starts. */
const LIBRARY: readonly SoughtCarrier[] = [
  { path: 'shapeql', trail: ['createBuilder'], sought: 'createBuilder' },
  { path: 'shapeql/dynamic', trail: ['createChain'], sought: 'createChain' },
];

/** Whether a use may lead to calls that cannot be found. In markup, only a name that is called is no prose. */
function hidesCalls(use: ValueUse): boolean {
  if (use.kind === 'markup') return /^(\??\.\w+)*\(/.test(use.module.text.slice(use.range.end, use.range.end + 200));
  return use.kind === 'escapes' || use.kind === 'tangled' || (use.kind === 'method' && use.trail.length === 0);
}

const mayTake = ({ text }: Module, isByName: boolean, { trail: [name = ''] }: CarryingExport): boolean =>
  !isByName || name === 'default' || text.includes(name);

/**
 * Follows `createBuilder`, and each function that it makes, forwards through the imports. So a call is found under any
 * name, and a file is parsed only if it imports one of them.
 */
export class CallFinder {
  /** The exports that hold one of the functions, by the path of their file and then by their trail. */
  readonly #carriers = new Map<string, Map<string, SoughtCarrier>>();
  readonly #sightings = new WeakMap<Module, Sightings | undefined>();

  constructor(
    readonly graph: ImportGraph,
    readonly imports: ImportTable,
  ) {}

  /** Takes in modules that are new to the graph, and yields each as it is searched. */
  *add(modules: readonly Module[]): Iterable<Module> {
    const pending = new Set(modules);
    for (const module of pending) {
      yield module;
      pending.delete(module);
      this.#sightings.delete(module);
      for (const carrier of this.sightingsIn(module)?.exported ?? []) {
        const known = cached(this.#carriers, module.path, () => new Map());
        const key = carrier.sought + keyOfTrail(carrier.trail);
        if (known.has(key)) continue;
        known.set(key, carrier);
        for (const importer of this.graph.importersOfName(module.path, carrier.trail[0] ?? '')) pending.add(importer);
      }
    }
  }

  /** Whether a file's text says that it may import one of the functions. */
  mayHoldCalls(module: Module): boolean {
    return this.#carriersFor(module).length > 0;
  }

  /** A file has none if it imports none of the functions, or does not parse. */
  sightingsIn(module: Module): Sightings | undefined {
    return cached(this.#sightings, module, () => {
      const carriers = this.#carriersFor(module);
      return carriers.length > 0 && !module.parseError ? this.#search(module, carriers) : undefined;
    });
  }

  #carriersFor(module: Module): SoughtCarrier[] {
    const carriers = LIBRARY.filter((carrier) =>
      module.mentions.some(
        ({ specifier, isByName }) => specifier === carrier.path && mayTake(module, isByName, carrier),
      ),
    );
    for (const [path, isByName] of this.graph.importsOf(module)) {
      for (const carrier of this.#carriers.get(path)?.values() ?? []) {
        if (mayTake(module, isByName, carrier)) carriers.push(carrier);
      }
    }
    return carriers;
  }

  #search(module: Module, carriers: readonly SoughtCarrier[]): Sightings {
    const builders = new Set<CallNode>();
    const found: Omit<Sightings, 'builders'> = { calls: new Map(), escapes: [], exported: [], holders: new Set() };
    const { calls, escapes, exported, holders } = found;
    function searchFrom(start: Steps, sought: Sought): void {
      const flow = follow(module, start, () => 'unknown');
      for (const node of flow.expressions) holders.add(node);
      for (const trail of flow.exported) {
        if (trail.length <= MAX_DEPTH) exported.push({ path: module.path, trail, sought });
        else escapes.push({ span: { module, range: { start: 0, end: 0 } }, sought });
      }
      for (const use of flow.uses) {
        if (use.kind !== 'called') {
          if (hidesCalls(use)) escapes.push({ span: use.kind === 'markup' ? use : spanOf(use), sought });
        } else if (sought === 'createBuilder') {
          builders.add(use.node);
        } else if (sought !== 'createChain') {
          calls.set(use.node, sought);
        } else if (use.node.arguments.length === 0) {
          // It makes a builder of its own. One that it is given has escaped already.
          escapes.push({ span: spanOf(use), sought });
        }
      }
    }

    for (const carrier of carriers) {
      for (const taken of this.imports.find(module, carrier))
        searchFrom(fromImport(module, taken, carrier.trail), carrier.sought);
    }
    for (const builder of builders) {
      for (const kind of CALL_KINDS) searchFrom([toExpression(builder, [kind])], kind);
    }
    const inOrder = [...builders].sort((one, other) => rangeOf(one).start - rangeOf(other).start);
    return { ...found, builders: inOrder };
  }
}
