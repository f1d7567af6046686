import type { Statement } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { isErased } from '../syntax/references.js';
import type { ImportGraph } from './graph.js';
import type { Module } from './module.js';

/** What `start` reaches and `seen` lacks, each after all that it reaches. ES modules run in this order. */
function postOrder<Item>(start: Item, next: (item: Item) => Iterable<Item>, seen: Set<Item>): Item[] {
  const order: Item[] = [];
  const stack: [Item, Iterator<Item>][] = [];
  function enter(item: Item): void {
    if (!seen.has(item)) stack.push([item, next(item)[Symbol.iterator]()]);
    seen.add(item);
  }
  enter(start);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top[1].next();
    if (!step.done) enter(step.value);
    else if (stack.pop()) order.push(top[0]);
  }
  return order;
}

/** The specifier that a statement loads before its file runs. TypeScript drops an import that is used only for types. */
function loadedBy(statement: Statement, { path, scopes }: Module): string | undefined {
  if (!('source' in statement) || !statement.source || isErased(statement)) return undefined;
  const specifiers = 'specifiers' in statement && /\.[cm]?tsx?$/.test(path) ? (statement.specifiers ?? []) : [];
  const isUsed = specifiers.some((specifier) =>
    statement.type === 'ImportDeclaration' && 'local' in specifier ?
      scopes.bindingOf(specifier.local)?.references.length
    : !isErased(specifier),
  );
  return isUsed || specifiers.length === 0 ? statement.source.value : undefined;
}

/** Works out the order in which files that import each other in a circle run. */
export class LoadOrder {
  /** For each file, those that it reaches and that reach it, by their text. Only these are parsed. */
  readonly #circles = new Map<Module, ReadonlySet<Module>>();
  readonly #loads = new Map<Module, Module[]>();
  readonly #entries = new Map<ReadonlySet<Module>, Module[]>();
  readonly #orders = new Map<Module, Map<Module, number>>();

  constructor(readonly graph: ImportGraph) {
    // Kosaraju's algorithm.
    const imported = (module: Module): Module[] =>
      [...graph.importsOf(module).keys()].flatMap((path) => graph.project.module(path) ?? []);
    const [finished, placed] = [new Set<Module>(), new Set<Module>()];
    for (const module of [...graph.modules].flatMap((start) => postOrder(start, imported, finished)).reverse()) {
      const circle = new Set(postOrder(module, ({ path }) => graph.importersOf(path), placed));
      for (const member of circle) this.#circles.set(member, circle);
    }
  }

  /**
   * A file that, if it is loaded first, makes `user` run before the end of `chain` has. The chain is the files through
   * which `user` imports something, the last of which defines it.
   */
  entryThatBreaks(user: Module, chain: readonly Module[]): Module | undefined {
    const circle = this.#circles.get(user) ?? new Set();
    // Once a file outside the circle has run, so has all that it imports.
    const needed = chain.find((module) => !circle.has(module)) ?? chain.at(-1);
    if (!needed || needed === user || !circle.has(chain[0] as Module)) return undefined;
    return this.#entriesOf(circle).find((entry) => {
      const order = this.#orderFrom(entry, circle);
      return (order.get(user) ?? Number.POSITIVE_INFINITY) < (order.get(needed) ?? 0);
    });
  }

  #loadsOf(module: Module): Module[] {
    return cached(this.#loads, module, () => {
      const statements = module.parseError ? [] : module.syntax.scripts.flatMap(({ body }) => body);
      const specifiers = statements.flatMap((statement) => loadedBy(statement, module) ?? []);
      return specifiers.flatMap((specifier) => this.graph.project.imported(specifier, module.path) ?? []);
    });
  }

  /** The members at which loading can enter a circle. If nothing shows which, it can at any. */
  #entriesOf(circle: ReadonlySet<Module>): Module[] {
    return cached(this.#entries, circle, () => {
      const entries = [...circle].filter((member) => {
        const loaders = this.graph
          .importersOf(member.path)
          .filter((importer) => this.#loadsOf(importer).includes(member));
        return loaders.length === 0 || loaders.some((loader) => !circle.has(loader));
      });
      return entries.length > 0 ? entries : [...circle];
    });
  }

  #orderFrom(entry: Module, circle: ReadonlySet<Module>): Map<Module, number> {
    return cached(this.#orders, entry, () => {
      const order = postOrder(entry, (module) => (circle.has(module) ? this.#loadsOf(module) : []), new Set());
      return new Map(order.map((module, index) => [module, index]));
    });
  }
}
