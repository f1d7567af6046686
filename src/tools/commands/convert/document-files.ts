import { dirname, resolve } from 'node:path';
import { Project } from '../../analysis/modules/project.js';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { mayHoldTags } from '../../analysis/tags/find-tags.js';
import { isGeneratedFile } from '../../analysis/tags/generated.js';
import { findFiles, GRAPHQL_FILES, isFile, isFolder, SOURCE_FILES } from '../../shared/files.js';
import { readSource } from '../../shared/read-text.js';

const IMPORT = /^[ \t]*#[ \t]*import\s+(?:[^"'\n]*\s)?["']([^"'\n]+)["']/gm;

/** A file's text, decoded only well enough to search it. A pipe can be read only once, so it gives an empty text. */
function skim(path: string): string {
  try {
    return isFile(path) ? readSource(path).replace(/^\uFEFF/, '') : '';
  } catch {
    // The error is reported later, when the file is read properly.
    return '';
  }
}

/** Filters out the scripts that hold no GraphQL, and generated ones, which hold only copies of it. */
function isDocument(path: string): boolean {
  if (/\.d\.[cm]?ts$/i.test(path)) return false;
  if (!isSourceFile(path) || !isFile(path)) return true;
  const text = skim(path);
  return mayHoldTags(text) && !isGeneratedFile({ path, text });
}

/** Whether GraphQL text has an operation or a fragment, as opposed to type definitions alone. It need not parse. */
export function holdsOperations(text: string): boolean {
  const code = text.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, '');
  return /(^|\})\s*(\{|(query|mutation|subscription|fragment)\b(?!\s*:))/.test(code);
}

function holdsGraphQLFiles(folder: string): boolean {
  try {
    return findFiles([folder], { cwd: folder, inFolder: GRAPHQL_FILES }).some((path) => holdsOperations(skim(path)));
  } catch {
    return false;
  }
}

/**
 * Finds the documents for files, folders and globs. A folder means its `.graphql` files, or if none of those has an
 * operation or a fragment, its scripts.
 */
export function findDocuments(patterns: readonly string[], cwd: string): string[] {
  const folders = patterns.map((pattern) => resolve(cwd, pattern)).filter(isFolder);
  const inFolder = folders.some(holdsGraphQLFiles) ? GRAPHQL_FILES : SOURCE_FILES;
  return findFiles(patterns, { cwd, inFolder }).filter(isDocument);
}

/** An `#import` names a file beside the importer, behind an alias of `tsconfig.json`, or in a package. */
function resolveImport(specifier: string, importer: string, project: Project): string | undefined {
  const beside = resolve(dirname(importer), specifier);
  if (isFile(beside) || specifier.startsWith('.')) return isFile(beside) ? beside : undefined;
  return project.resolution(specifier, importer).files[0];
}

export interface GraphQLImports {
  /** The files that `#import` reaches, at any depth, besides those that were given. */
  readonly found: string[];
  readonly missing: { readonly importer: string; readonly specifier: string }[];
}

export function findGraphQLImports(paths: readonly string[]): GraphQLImports {
  const project = new Project();
  const all = new Set(paths);
  const missing: GraphQLImports['missing'] = [];
  for (const importer of all) {
    for (const [, specifier = ''] of isSourceFile(importer) ? [] : skim(importer).matchAll(IMPORT)) {
      const path = resolveImport(specifier, importer, project);
      if (path) all.add(path);
      else missing.push({ importer, specifier });
    }
  }
  return { found: [...all].slice(paths.length), missing };
}
