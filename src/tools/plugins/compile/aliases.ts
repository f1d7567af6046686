import { resolve } from 'node:path';

/** A rule by which a bundler renames imports. A string also matches the paths below it, unless `isExact`. */
export interface Alias {
  readonly find: string | RegExp;
  readonly replacement: string;
  readonly isExact?: boolean;
}

function matches({ find, isExact }: Alias, specifier: string): boolean {
  if (typeof find !== 'string') return specifier.search(find) >= 0;
  return specifier === find || (!isExact && specifier.startsWith(`${find}/`));
}

/** Gives what the first rule that matches a specifier makes of it. */
export const resolverOf =
  (aliases: readonly Alias[], root: string) =>
  (specifier: string): string | undefined => {
    const alias = aliases.find((each) => matches(each, specifier));
    if (!alias) return undefined;
    const { find, replacement } = alias;
    const target =
      typeof find === 'string' ? replacement + specifier.slice(find.length) : specifier.replace(find, replacement);
    return target.startsWith('.') ? resolve(root, target) : target;
  };

/** The rules of an object such as webpack's `resolve.alias`, where `name$` is exact and `name/*` is as `name`. */
export const aliasesOf = (table: unknown): Alias[] =>
  Object.entries(table ?? {}).flatMap(([name, targets]) => {
    const [target] = [targets].flat();
    if (typeof target !== 'string') return [];
    return {
      find: name.replace(/\$$|\/\*$/, ''),
      replacement: target.replace(/\/\*$/, ''),
      isExact: name.endsWith('$'),
    };
  });
