import { type FragmentModule, type SpecifierOf, sourceOf } from './fragment-module.js';
import { RUNTIME } from './specifiers.js';

export const FRAGMENT_PREFIX = 'shapeql-fragment:';

/** For a bundler whose plugin lives as long as a build: fragments' modules are kept in memory, by their specifiers. */
export class FragmentTable {
  readonly #entries = new Map<string, { module: FragmentModule; home: string }>();

  readonly specifierOf: SpecifierOf = (module, home) => {
    const specifier = FRAGMENT_PREFIX + module.id;
    this.#entries.set(specifier, { module, home });
    return specifier;
  };

  /** The file from which a module's import of shapeql is resolved, since the module has no place of its own. */
  homeOf(specifier: string): string | undefined {
    return this.#entries.get(specifier)?.home;
  }

  sourceOf(specifier: string): string | undefined {
    const entry = this.#entries.get(specifier);
    return entry && sourceOf(entry.module, RUNTIME, (module) => this.specifierOf(module, entry.home));
  }
}
