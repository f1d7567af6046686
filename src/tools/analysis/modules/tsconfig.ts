import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { cached } from '../../shared/cached.js';
import { isFile } from '../../shared/files.js';

/** The results of `findTsconfigs` by folder. A caller that asks about many files keeps one. */
export type TsconfigCache = Map<string, TsConfigResult[]>;

function readTsconfig(path: string): TsConfigResult[] {
  try {
    return [{ path, config: parseTsconfig(path) }];
  } catch {
    // tsc reports a broken file. One may also extend a file that a framework has yet to generate.
    return [];
  }
}

/** The `tsconfig.json` or `jsconfig.json` nearest to a folder, followed by the projects that it references. */
export function findTsconfigs(folder: string, cache: TsconfigCache = new Map()): TsConfigResult[] {
  return cached(cache, folder, () => {
    const path = [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')].find(isFile);
    if (!path) return dirname(folder) === folder ? [] : findTsconfigs(dirname(folder), cache);
    const nearest = readTsconfig(path);
    const referenced = (nearest[0]?.config.references ?? []).flatMap((reference) => {
      const target = resolve(folder, String(reference.path));
      return readTsconfig(isFile(target) ? target : join(target, 'tsconfig.json'));
    });
    return [...nearest, ...referenced];
  });
}

const matchers = new WeakMap<TsConfigResult, ReturnType<typeof createFilesMatcher>>();

export const includesFile = (tsconfig: TsConfigResult, file: string): boolean =>
  cached(matchers, tsconfig, () => createFilesMatcher(tsconfig))(file) !== undefined;

/**
 * The configuration that applies to a file, which need not exist. That is the one that includes it, or else one that
 * would include a `.ts` file of its name, which serves `.vue` and `.js` files. Otherwise it is one in the nearest folder.
 */
export function findTsconfig(file: string, cache?: TsconfigCache): TsConfigResult | undefined {
  const all = findTsconfigs(dirname(file), cache);
  const [nearest] = all;
  if (!nearest || all.length === 1) return nearest;
  return (
    all.find((tsconfig) => includesFile(tsconfig, file)) ??
    all.find((tsconfig) => includesFile(tsconfig, file.replace(/\.\w+$/, '.ts'))) ??
    all.find(({ path, config }) => dirname(path) === dirname(nearest.path) && config.compilerOptions?.paths) ??
    nearest
  );
}
