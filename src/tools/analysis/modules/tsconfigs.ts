import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { foldersFrom, isFile } from '../../shared/files.js';

/** The `paths` and `baseUrl` of one configuration. */
export interface Aliases {
  /** The files that they were read from. */
  readonly files: readonly string[];
  includes(path: string): boolean;
  targetsOf(specifier: string): string[];
}

function readTsconfig(path: string): { tsconfig: TsConfigResult; aliases: Aliases } | undefined {
  try {
    // The library tells which files a configuration extends only through the keys of its cache.
    const cache = new Map<string, string>();
    const tsconfig = { path, config: parseTsconfig(path, cache) };
    const files = [...cache.keys()].flatMap((key) => /^readFileSync:(.*):utf8$/.exec(key)?.[1] ?? []);
    const included = createFilesMatcher(tsconfig);
    const targetsOf = createPathsMatcher(tsconfig) ?? (() => []);
    return {
      tsconfig,
      aliases: { files: [...new Set([path, ...files])], includes: (file) => !!included(file), targetsOf },
    };
  } catch {
    // tsc reports a broken one. Here its aliases are merely not found.
    return undefined;
  }
}

/** A configuration and those beside it that it refers to, which is where the templates of Vite keep their aliases. */
function aliasesIn(path: string): Aliases[] {
  const read = readTsconfig(path);
  if (!read) return [{ files: [path], includes: () => false, targetsOf: () => [] }];
  const references = (read.tsconfig.config.references ?? []).map((reference) => {
    const target = resolve(dirname(path), String(reference.path));
    return isFile(target) ? target : join(target, 'tsconfig.json');
  });
  const beside = references.filter((reference) => dirname(reference) === dirname(path));
  return [read.aliases, ...beside.flatMap((reference) => readTsconfig(reference)?.aliases ?? [])];
}

/** Finds the aliases that apply to a file: those of the nearest `tsconfig.json` or `jsconfig.json`. */
export class Tsconfigs {
  readonly #byFolder = new Map<string, Aliases[]>();

  /** If the configuration has references, those that include the file come first. */
  aliasesFor(path: string): Aliases[] {
    for (const folder of foldersFrom(dirname(path))) {
      const all = this.#inFolder(folder);
      if (all.length > 1)
        return all.toSorted((one, other) => Number(other.includes(path)) - Number(one.includes(path)));
      if (all.length > 0) return all;
    }
    return [];
  }

  #inFolder(folder: string): Aliases[] {
    let all = this.#byFolder.get(folder);
    if (!all) {
      const path = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(isFile);
      all = path ? aliasesIn(path) : [];
      this.#byFolder.set(folder, all);
    }
    return all;
  }
}
