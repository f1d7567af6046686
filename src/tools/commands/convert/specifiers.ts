import { relative, resolve, sep } from 'node:path';

/** Whether an option names a file. A name with no extension of a script, such as `@/graphql`, is an import path. */
export const namesFile = (module: string): boolean => /\.[cm]?[jt]sx?$/.test(module);

/** The import path of a file, with the extension of what it compiles to. */
export function relativeSpecifier(path: string, folder: string): string {
  const inner = relative(folder, path).split(sep).join('/');
  return (inner.startsWith('../') ? inner : `./${inner}`).replace(/\.([cm]?)tsx?$/, '.$1js');
}

export const specifierOf = (module: string, folder: string, cwd: string): string =>
  namesFile(module) ? relativeSpecifier(resolve(cwd, module), folder) : module;
