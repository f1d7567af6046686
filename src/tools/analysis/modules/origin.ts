import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { Binding, Imported } from '../syntax/scopes.js';
import { isShapeql, WordIndex } from './graph.js';
import type { Module } from './module.js';
import type { Project } from './project.js';

/** Where a value is defined. `external` means that its import does not resolve, or is of a package that is not read. */
export type Origin =
  | { readonly kind: 'binding'; readonly module: Module; readonly binding: Binding }
  | { readonly kind: 'expression'; readonly module: Module; readonly node: Node }
  | { readonly kind: 'namespace'; readonly module: Module }
  | { readonly kind: 'external'; readonly module: Module; readonly specifier: string; readonly name: string };

/** Called for each import or re-export on the way to an origin. */
export type OnStep = (importer: Module, specifier: string) => void;

/** A generated module is read in any package: it imports nothing, so its package may not depend on shapeql. */
const isGenerated = ({ text }: Module): boolean => /\broots["']?:\s*\{[^{}]*\},\s*["']?runtime["']?:/.test(text);

const starIndexes = new WeakMap<Project, Map<Module, WordIndex<string>>>();

/** Indexes a barrel's `export *` specifiers by the words in each file, so that looking up a name parses few files. */
function indexStarExports(project: Project, barrel: Module): WordIndex<string> {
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

class OriginSearch {
  readonly #visited = new Set<string>();

  constructor(
    readonly project: Project,
    readonly onStep: OnStep | undefined,
  ) {}

  followImport(importer: Module, { specifier, name }: Imported): Origin | undefined {
    const module = this.#enter(importer, specifier);
    if (!module) return { kind: 'external', module: importer, specifier, name };
    return name === '*' ? { kind: 'namespace', module } : this.followExport(module, name);
  }

  followExport(module: Module, name: string): Origin | undefined {
    const key = `${module.path}\0${name}`;
    if (this.#visited.has(key)) return undefined;
    this.#visited.add(key);

    const exported = module.exports.named.get(name);
    switch (exported?.kind) {
      case 'reexport':
        return this.followImport(module, exported.imported);
      case 'expression':
        return { ...exported, module };
      case 'binding':
        return exported.binding.imported ?
            this.followImport(module, exported.binding.imported)
          : { ...exported, module };
      default:
        return name === 'default' ? undefined : this.#followStars(module, name);
    }
  }

  /** An external module's exports are unknown, so it is the result only if no other has the name. shapeql is preferred. */
  #followStars(module: Module, name: string): Origin | undefined {
    const externals: Extract<Origin, { kind: 'external' }>[] = [];
    for (const specifier of indexStarExports(this.project, module).find(name)) {
      const origin = this.followImport(module, { specifier, name });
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
export const findExportOrigin = (project: Project, module: Module, name: string, onStep?: OnStep): Origin | undefined =>
  new OriginSearch(project, onStep).followExport(module, name);

/** Follows an import of `module` to its definition. */
export const findImportOrigin = (
  project: Project,
  module: Module,
  imported: Imported,
  onStep?: OnStep,
): Origin | undefined => new OriginSearch(project, onStep).followImport(module, imported);
