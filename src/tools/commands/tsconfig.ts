import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { foldersFrom, isFile } from '../shared/files.js';

function readTsconfig(path: string): TsConfigResult[] {
  try {
    return [{ path, config: parseTsconfig(path) }];
  } catch {
    // tsc reports a broken file. One may also extend a file that a framework has yet to generate.
    return [];
  }
}

/** The `tsconfig.json` or `jsconfig.json` nearest to a folder, followed by the projects that it references. */
export function findTsconfigs(folder: string): TsConfigResult[] {
  const path = [...foldersFrom(folder)]
    .flatMap((each) => [join(each, 'tsconfig.json'), join(each, 'jsconfig.json')])
    .find(isFile);
  const [nearest] = path ? readTsconfig(path) : [];
  if (!nearest) return [];
  const referenced = (nearest.config.references ?? []).flatMap((reference) => {
    const target = resolve(dirname(nearest.path), String(reference.path));
    return readTsconfig(isFile(target) ? target : join(target, 'tsconfig.json'));
  });
  return [nearest, ...referenced];
}

export const includesFile = (tsconfig: TsConfigResult, file: string): boolean => !!createFilesMatcher(tsconfig)(file);

/** The configuration that applies to a file, which need not exist: one that includes it, or else the nearest. */
export function findTsconfig(file: string): TsConfigResult | undefined {
  const all = findTsconfigs(dirname(file));
  return all.find((tsconfig) => includesFile(tsconfig, file)) ?? all[0];
}
