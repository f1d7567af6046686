import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { Imported } from '../syntax/declarations.js';
import type { Binding } from '../syntax/scopes.js';
import type { Module } from './module.js';
import type { Project } from './project.js';
import { WordIndex } from './word-index.js';

/** Where an exported value is defined. An `external` one is in a package that is not looked into, or is not found. */
export type Origin =
  | { readonly kind: 'binding'; readonly module: Module; readonly binding: Binding }
  | { readonly kind: 'expression'; readonly module: Module; readonly node: Node }
  | { readonly kind: 'namespace'; readonly module: Module }
  | { readonly kind: 'external'; readonly module: Module; readonly specifier: string; readonly name: string };

/** Is told of each import or re-export on the way to an origin. */
export type OnStep = (importer: Module, specifier: string) => void;

export const isShapeql = (specifier: string): boolean => /^shapeql(\/|$)/.test(specifier);

/** A generated module imports nothing, so the package that holds one need not depend on shapeql. */
const isGenerated = ({ text }: Module): boolean => /\broots["']?:\s*\{[^{}]*\},\s*["']?runtime["']?:/.test(text);

const starIndexes = new WeakMap<Project, Map<Module, WordIndex<string>>>();

/** The specifiers of a barrel's `export *` by the names that each can give, so that few of them are parsed. */
function starsOf(project: Project, barrel: Module): WordIndex<string> {
  return cached(
    cached(starIndexes, project, () => new Map()),
    barrel,
    () => {
      const index = new WordIndex<string>();
      for (const specifier of barrel.exports.stars) {
        const text = project.imported(specifier, barrel.path)?.text;
        index.add(specifier, text === undefined || /\bexport\s*\*/.test(text) ? undefined : text);
      }
      return index;
    },
  );
}

class Search {
  readonly #visited = new Set<string>();

  constructor(
    readonly project: Project,
    readonly onStep: OnStep | undefined,
  ) {}

  ofImport(importer: Module, { specifier, name }: Imported): Origin | undefined {
    const module = this.#enter(importer, specifier);
    if (!module) return { kind: 'external', module: importer, specifier, name };
    return name === '*' ? { kind: 'namespace', module } : this.ofExport(module, name);
  }

  ofExport(module: Module, name: string): Origin | undefined {
    const key = `${module.path}\0${name}`;
    if (this.#visited.has(key)) return undefined;
    this.#visited.add(key);

    const exported = module.exports.named.get(name);
    switch (exported?.kind) {
      case 'reexport':
        return this.ofImport(module, exported.imported);
      case 'expression':
        return { ...exported, module };
      case 'binding':
        return exported.binding.imported ? this.ofImport(module, exported.binding.imported) : { ...exported, module };
      default:
        return name === 'default' ? undefined : this.#throughStars(module, name);
    }
  }

  /** What an external module exports is not known, so it counts only if no other has the name, shapeql first. */
  #throughStars(module: Module, name: string): Origin | undefined {
    const externals: Extract<Origin, { kind: 'external' }>[] = [];
    for (const specifier of starsOf(this.project, module).find(name)) {
      const origin = this.ofImport(module, { specifier, name });
      if (origin?.kind === 'external') externals.push(origin);
      else if (origin) return origin;
    }
    return externals.find(({ specifier }) => isShapeql(specifier)) ?? externals[0];
  }

  #enter(importer: Module, specifier: string): Module | undefined {
    if (isShapeql(specifier)) return undefined;
    this.onStep?.(importer, specifier);
    const module = this.project.imported(specifier, importer.path);
    return module && (this.project.mayUseShapeql(module.path) || isGenerated(module)) ? module : undefined;
  }
}

/** Follows an export through re-exports to its definition. Throws the `ParseError` of a file on the way. */
export const originOf = (project: Project, module: Module, name: string, onStep?: OnStep): Origin | undefined =>
  new Search(project, onStep).ofExport(module, name);

/** Follows an import of `module` to its definition. */
export const importOrigin = (
  project: Project,
  module: Module,
  imported: Imported,
  onStep?: OnStep,
): Origin | undefined => new Search(project, onStep).ofImport(module, imported);
