import { cached } from '../../shared/cached.js';
import type { ImportGraph } from './graph.js';
import { listRuntimeImports } from './imports.js';
import type { Module } from './module.js';
import type { Project } from './project.js';

type Edges = (module: Module) => Iterable<Module>;

/** The modules that `start` reaches and `seen` lacks, each after its imports. ES modules run in this order. */
function listInPostOrder(start: Module, next: Edges, seen: Set<Module>): Module[] {
  const order: Module[] = [];
  const stack: [Module, Iterator<Module>][] = [];
  function enter(module: Module): void {
    if (!seen.has(module)) stack.push([module, next(module)[Symbol.iterator]()]);
    seen.add(module);
  }
  enter(start);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top[1].next();
    if (!step.done) enter(step.value);
    else if (stack.pop()) order.push(top[0]);
  }
  return order;
}

/** Maps each module to its strongly connected component, by Kosaraju's algorithm. */
function groupIntoCycles(modules: Iterable<Module>, imports: Edges, importers: Edges): Map<Module, Set<Module>> {
  const cycles = new Map<Module, Set<Module>>();
  const [finished, grouped] = [new Set<Module>(), new Set<Module>()];
  for (const module of [...modules].flatMap((start) => listInPostOrder(start, imports, finished)).reverse()) {
    const cycle = new Set(listInPostOrder(module, importers, grouped));
    for (const member of cycle) cycles.set(member, cycle);
  }
  return cycles;
}

/**
 * The modules that run while this one loads, in order: its static imports, and each `require` outside a function.
 * A file that does not parse may load all that it names.
 */
export function listLoadedModules(project: Project, module: Module): Module[] {
  const resolve = (specifier: string): Module | [] => project.imported(specifier, module.path) ?? [];
  if (module.parseError) return module.specifiers.flatMap(({ specifier }) => resolve(specifier));

  const { verbatimModuleSyntax, preserveValueImports } =
    project.findTsconfig(module.path)?.config.compilerOptions ?? {};
  return listRuntimeImports(module, Boolean(verbatimModuleSyntax || preserveValueImports))
    .filter(({ runsAtLoad }) => runsAtLoad)
    .flatMap(({ specifier }) => resolve(specifier));
}

/** Finds import cycles, and the order in which their modules run. */
export class LoadOrder {
  /** The cycles of the graph, whose edges include imports that load nothing. Only their members need to be parsed. */
  readonly #possibleCycles: ReadonlyMap<Module, ReadonlySet<Module>>;
  readonly #realCycles = new Map<ReadonlySet<Module>, Map<Module, Set<Module>>>();
  readonly #loaded = new Map<Module, Set<Module>>();
  readonly #entries = new Map<ReadonlySet<Module>, Module[]>();
  readonly #orders = new Map<Module, Map<Module, number>>();

  constructor(readonly graph: ImportGraph) {
    this.#possibleCycles = groupIntoCycles(
      graph.modules,
      (module) => [...graph.findImports(module).keys()].flatMap((path) => graph.project.module(path) ?? []),
      ({ path }) => graph.findImporters(path),
    );
  }

  /** The modules that this one loads and that load it, directly or not. The set always holds the module itself. */
  findCycle(module: Module): ReadonlySet<Module> {
    const possible = this.#possibleCycles.get(module);
    if (!possible || possible.size === 1) return new Set([module]);
    const isMember = (other: Module): boolean => possible.has(other);
    const cycles = cached(this.#realCycles, possible, () =>
      groupIntoCycles(
        possible,
        (member) => [...this.#findLoaded(member)].filter(isMember),
        (member) => this.#findLoaders(member).filter(isMember),
      ),
    );
    return cycles.get(module) as Set<Module>;
  }

  /**
   * Finds a module that, when it is loaded first, makes `user` run before a value that it imports is defined. `chain`
   * lists the modules that re-export the value, and ends with the one that defines it.
   */
  findBreakingEntry(user: Module, chain: readonly Module[]): Module | undefined {
    const cycle = this.#possibleCycles.get(user);
    if (!cycle || !chain[0] || !this.findCycle(user).has(chain[0])) return undefined;
    // Once a module outside the cycle has run, so has everything that it imports.
    const needed = chain.find((module) => !cycle.has(module)) ?? chain.at(-1);
    if (!needed || needed === user) return undefined;
    return this.#findEntries(cycle).find((entry) => {
      const order = this.#findOrder(entry, cycle);
      return (order.get(user) ?? Number.POSITIVE_INFINITY) < (order.get(needed) ?? 0);
    });
  }

  #findLoaded(module: Module): Set<Module> {
    return cached(this.#loaded, module, () => new Set(listLoadedModules(this.graph.project, module)));
  }

  #findLoaders(module: Module): Module[] {
    return this.graph.findImporters(module.path).filter((importer) => this.#findLoaded(importer).has(module));
  }

  /** The members of a cycle that can be the first to load. If no import shows which those are, any member can. */
  #findEntries(cycle: ReadonlySet<Module>): Module[] {
    return cached(this.#entries, cycle, () => {
      const entries = [...cycle].filter((member) => {
        const loaders = this.#findLoaders(member);
        return loaders.length === 0 || loaders.some((loader) => !cycle.has(loader));
      });
      return entries.length > 0 ? entries : [...cycle];
    });
  }

  #findOrder(entry: Module, cycle: ReadonlySet<Module>): Map<Module, number> {
    return cached(this.#orders, entry, () => {
      const order = listInPostOrder(entry, (module) => (cycle.has(module) ? this.#findLoaded(module) : []), new Set());
      return new Map(order.map((module, index) => [module, index]));
    });
  }
}
