import { findFiles, GRAPHQL_FILES } from '../../shared/files.js';

/** graphql-codegen's `documents`, by what they hold: scripts are migrated in place, and GraphQL files are converted. */
export interface Patterns {
  readonly scripts: string[];
  readonly graphql: string[];
}

const GRAPHQL_EXTENSION = /^(graphqls?|gql)$/;

/** One pattern for each kind of extension: `*.{ts,tsx,gql}` gives `*.{ts,tsx}` and `*.gql`. */
function split(pattern: string): Patterns {
  const [, stem, listed = ''] = /^(.*\.)(\w+|\{[\w,]+\}|@?\([\w|]+\))$/.exec(pattern) ?? [];
  if (stem === undefined) return { scripts: [pattern], graphql: pattern.startsWith('!') ? [pattern] : [] };
  const all = listed.match(/\w+/g) ?? [];
  const patternOf = (some: string[]): string[] => {
    if (some.length === 0) return [];
    return [some.length === 1 ? stem + some[0] : `${stem}{${some.join(',')}}`];
  };
  return {
    scripts: patternOf(all.filter((extension) => !GRAPHQL_EXTENSION.test(extension))),
    graphql: patternOf(all.filter((extension) => GRAPHQL_EXTENSION.test(extension))),
  };
}

/** The commands refuse a pattern that matches nothing, which graphql-codegen lets pass. */
function matchesAny(pattern: string): boolean {
  try {
    return findFiles([pattern], { cwd: process.cwd(), inFolder: GRAPHQL_FILES }).length > 0;
  } catch {
    return false;
  }
}

const isExclusion = (pattern: string): boolean => pattern.startsWith('!');

const unlessAllExclude = (patterns: string[]): string[] => (patterns.every(isExclusion) ? [] : patterns);

export function sortPatterns(documents: readonly string[]): Patterns {
  const parts = documents.map(split);
  const graphql = parts.flatMap((part) => part.graphql).filter((each) => isExclusion(each) || matchesAny(each));
  return { scripts: unlessAllExclude(parts.flatMap((part) => part.scripts)), graphql: unlessAllExclude(graphql) };
}
