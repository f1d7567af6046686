// Imports of many files at once: `import.meta.glob`, `require.context`, and `import()` with a computed name.
import { dirname } from 'node:path';
import type { Node } from '@babel/types';
import { escapePath, globSync } from 'tinyglobby';
import { findRealPath } from '../../shared/files.js';
import { findNearestPackage } from '../../shared/packages.js';
import { getCalleeName, getString, isCall, isMember, unwrap, walk } from '../syntax/nodes.js';
import { isSourceFile } from '../syntax/parse.js';
import type { Import } from './imports.js';
import type { Module } from './module.js';

const MAY_HAVE_GLOB =
  /import\.meta\.(glob|webpackContext)|require\.context|\b(import|require)\s*\([^)]{0,300}(\$\{|\+)/;

/** The start of a path from the project's root, or from a common alias of one of its folders. */
const FROM_ROOT = /^(!?)([@~]?|\$lib)\//;

/** Turns `` `./pages/${name}.js` `` or `'./pages/' + name` into a glob, with a star for each unknown part. */
function toGlob(node: Node): string {
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => escapePath(value.cooked ?? '')).join('*');
  if (node.type === 'BinaryExpression' && node.operator === '+') return toGlob(node.left) + toGlob(node.right);
  return node.type === 'StringLiteral' ? escapePath(node.value) : '*';
}

function matchImport(node: Node): { kind: 'glob' | 'dynamic' | 'require'; patterns: string[] } | undefined {
  const [first] =
    isCall(node) ? node.arguments.map(unwrap)
    : node.type === 'ImportExpression' ? [node.source]
    : [];
  if (!first) return undefined;
  if (!isCall(node) || (node.callee.type === 'Identifier' && node.callee.name === 'require')) {
    if (getString(first) !== undefined) return undefined;
    // An unknown part may hold slashes. The extension may be left out, or be `.js` for a `.ts` file.
    const stem = toGlob(first)
      .replace(/\/\*+/, '/**/*')
      .replace(/\.[cm]?jsx?$/, '');
    return { kind: isCall(node) ? 'require' : 'dynamic', patterns: [stem, `${stem}.*`] };
  }
  const owner = isMember(node.callee) ? unwrap(node.callee.object) : undefined;
  if (owner?.type !== 'MetaProperty' && !(owner?.type === 'Identifier' && owner.name === 'require')) return undefined;
  const strings = (first.type === 'ArrayExpression' ? first.elements : [first]).flatMap(
    (item) => getString(item) ?? [],
  );
  const name = getCalleeName(node);
  if (name === 'glob') return { kind: 'glob', patterns: strings };
  if (name !== 'context' && name !== 'webpackContext') return undefined;
  return { kind: 'glob', patterns: strings.map((folder) => `${escapePath(folder)}/**/*`) };
}

function expandPatterns({ path }: Module, patterns: readonly string[]): string[] {
  const find = (globs: string[], cwd: string): string[] =>
    globSync(globs, { cwd, absolute: true, expandDirectories: false, ignore: '**/node_modules/**' });
  const folder = dirname(path);
  // Only the bundler knows which folder an alias stands for, so the rest of the pattern may match in any folder.
  const rooted = patterns.filter((each) => FROM_ROOT.test(each)).map((each) => each.replace(FROM_ROOT, '$1**/'));
  const relative = patterns.filter((each) => /^(\.|!(?!\/))/.test(each));
  return [...find(relative, folder), ...find(rooted, findNearestPackage(folder)?.folder ?? folder)]
    .filter(isSourceFile)
    .map(findRealPath)
    .filter((file) => file !== path);
}

/** One import for each file that a pattern matches on disk. Its `specifier` is that file's real path. */
export function listGlobImports(module: Module): Import[] {
  const imports: Import[] = [];
  for (const script of MAY_HAVE_GLOB.test(module.text) && !module.parseError ? module.syntax.scripts : []) {
    walk(script, (node) => {
      const match = matchImport(node);
      if (!match) return;
      for (const specifier of expandPatterns(module, match.patterns))
        imports.push({ kind: match.kind, specifier, name: '*', node });
    });
  }
  return imports;
}

export const listGlobFiles = (module: Module): string[] => listGlobImports(module).map(({ specifier }) => specifier);
