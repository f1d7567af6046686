// Gives each `.graphql` file a module beside it. The module starts as a placeholder that holds the file's text in one
// `gql` tag, so that it is planned, ordered and verified like any other script.
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { type ExecutableDefinitionNode, type FragmentDefinitionNode, isExecutableDefinitionNode } from 'graphql';
import { isGeneratedFile } from '../../analysis/tags/generated.js';
import { parseOperations } from '../../analysis/tags/parse-operations.js';
import { GeneratorError } from '../../shared/errors.js';
import { findRealPath, isFile } from '../../shared/files.js';
import { formatPath, type SourceText } from '../../shared/locations.js';
import { readSource, readText } from '../../shared/read-text.js';
import {
  addSpreadFragments,
  chooseConstantName,
  getDefinitionKind,
  indexFragments,
  isFragment,
  listSpreads,
} from '../convert/definitions.js';
import { findGraphQLImports, holdsOperations } from '../convert/document-files.js';
import type { Application } from './application.js';
import { skipMatch } from './text-ranges.js';

/** A `.graphql` file and its module. A fragment that needs a module of its own is a second entry with the same path. */
export interface GraphQLFile {
  readonly path: string;
  /** The file's text, with spaces in place of the definitions that go to other modules. */
  readonly text: string;
  readonly modulePath: string;
  /** The module's text before it is rewritten. It is `undefined` if an earlier run wrote the module. */
  readonly placeholder: string | undefined;
  /** The files whose fragments it prefers: itself, and those that it names with `#import`, at any depth. */
  readonly imports: readonly string[];
}

const PLACEHOLDER_START = 'gql`';

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

export const isGraphQLPath = (path: string): boolean => /\.(graphqls?|gql)$/i.test(path);

/** Whether a file holds operations or fragments that a person wrote, as opposed to a schema or the output of a tool. */
export const holdsOwnOperations = ({ path, text }: SourceText): boolean =>
  holdsOperations(text) && !isGeneratedFile({ path, text: text.replace(/^#/gm, '//') });

/** The operations and fragments of a file. One that does not parse has none. */
export function listDefinitions({ path, text }: SourceText): ExecutableDefinitionNode[] {
  try {
    return parseOperations({ name: path, text }).filter(isExecutableDefinitionNode);
  } catch (error) {
    if (error instanceof GeneratorError) return [];
    throw error;
  }
}

/** Whether a script was converted from the file, going by the names in it. Either may have been edited since. */
function isConvertedFrom(script: string, file: GraphQLFile): boolean {
  const code = isFile(script) ? readSource(script) : '';
  return listDefinitions(file).some((node) => {
    const name = node.name ? `['"]${node.name.value}['"]` : '';
    const head = name ? '' : `\\b${chooseConstantName(node)} = `;
    return new RegExp(`${head}\\b${getDefinitionKind(node)}\\(\\s*${name}`).test(code);
  });
}

/** The definitions of a file that go to one module. `suffix` is added to the module's name. */
interface FilePart extends SourceText {
  readonly suffix: string;
}

/** The text with spaces in place of the other definitions and their comments, so that lines and columns stay the same. */
function keepDefinitions(
  text: string,
  all: readonly ExecutableDefinitionNode[],
  kept: readonly ExecutableDefinitionNode[],
): string {
  let start = 0;
  const pieces = all.map((node, index) => {
    const end = index === all.length - 1 ? text.length : skipMatch(text, node.loc?.end ?? 0, /[ \t]*#.*/y);
    const piece = text.slice(start, end);
    start = end;
    return kept.includes(node) ? piece : piece.replace(/[^\r\n]/g, ' ');
  });
  return pieces.join('');
}

/**
 * Two `.graphql` files may spread each other's fragments, but their modules could not both load first. This takes
 * fragments out of such files, smallest first and each to a module of its own, until no cycle is left.
 */
function splitCycles(files: readonly SourceText[]): FilePart[] {
  const parsed = files.map((file) => ({ file, all: listDefinitions(file) }));
  const owners = new Map(
    parsed.flatMap(({ all }) => {
      const group = [...all];
      return all.map((node) => [node, group] as const);
    }),
  );
  const fragments = indexFragments([...owners.keys()]);
  const spreads = new Map(
    parsed.flatMap(({ all }) => {
      const own = indexFragments(all);
      return all.map(
        (node) => [node, listSpreads(node).flatMap((name) => own.get(name) ?? fragments.get(name) ?? [])] as const,
      );
    }),
  );
  const listImported = (group: readonly ExecutableDefinitionNode[]): FragmentDefinitionNode[] =>
    group.flatMap((node) => spreads.get(node) ?? []).filter((fragment) => owners.get(fragment) !== group);

  /** The fragments that other modules of a cycle import from `start`. */
  function findCyclicImports(start: readonly ExecutableDefinitionNode[]): FragmentDefinitionNode[] {
    const reached = new Set([start]);
    for (const group of reached) for (const fragment of listImported(group)) reached.add(owners.get(fragment) ?? start);
    return [...reached].flatMap(listImported).filter((fragment) => owners.get(fragment) === start);
  }

  // Only a module with several definitions can be split, and only one with a fragment can be in a cycle.
  const groups = [...new Set(owners.values())].filter((group) => group.length > 1 && group.some(isFragment));
  const measure = (fragment: FragmentDefinitionNode): number => addSpreadFragments([fragment], fragments).length;
  const separate = new Set<ExecutableDefinitionNode>();
  for (;;) {
    const [smallest] = groups
      .filter((group) => group.length > 1)
      .flatMap(findCyclicImports)
      .sort((one, other) => measure(one) - measure(other));
    const group = smallest && owners.get(smallest);
    if (!smallest || !group) break;
    group.splice(group.indexOf(smallest), 1);
    owners.set(smallest, [smallest]);
    separate.add(smallest);
  }

  return parsed.flatMap(({ file: { path, text }, all }) => {
    const parts = all
      .filter((node) => separate.has(node))
      .map((node) => ({ path, text: keepDefinitions(text, all, [node]), suffix: `.${node.name?.value}` }));
    const rest = all.filter((node) => !separate.has(node));
    return [{ path, text: parts.length > 0 ? keepDefinitions(text, all, rest) : text, suffix: '' }, ...parts];
  });
}

/** Whether an import of a path without an extension finds nothing yet. */
export const isNameFree = (name: string): boolean =>
  !['', '.d.ts', '.json', '.vue', ...SCRIPT_ENDINGS].some((ending) => existsSync(name + ending));

/** `card.graphql` gets `card.ts`. If an import of `./card` finds something already, it gets `card.operations.ts`. */
function chooseModule(
  { path, text, suffix }: FilePart,
  extension: string,
  taken: ReadonlyMap<string, unknown>,
): GraphQLFile {
  const escaped = text.replace(/[\\`]|\$(?=\{)/g, '\\$&');
  const placeholder = `${PLACEHOLDER_START}${escaped}\``;
  const stem = path.slice(0, -extname(path).length) + suffix;
  for (let count = 0; ; count++) {
    const name = count === 0 ? stem : `${stem}.operations${count === 1 ? '' : count}`;
    const file = { path, text, modulePath: name + extension, placeholder, imports: [] };
    if (taken.has(file.modulePath)) continue;
    if (isConvertedFrom(file.modulePath, file)) return { ...file, placeholder: undefined };
    if (isNameFree(name)) return file;
  }
}

/** Reads the files that hold operations or fragments. Returns them by the paths of their modules. */
export async function readGraphQLFiles(paths: readonly string[], extension: string): Promise<Map<string, GraphQLFile>> {
  const texts: SourceText[] = [];
  for (const path of paths) texts.push({ path, text: (await readText(path)).text });
  const files = new Map<string, GraphQLFile>();
  for (const part of splitCycles(texts.filter(holdsOwnOperations))) {
    const file = chooseModule(part, extension, files);
    const imported = /#\s*import\b/.test(part.text) ? findGraphQLImports([part.path]).found.map(findRealPath) : [];
    files.set(file.modulePath, { ...file, imports: [part.path, ...imported] });
  }
  return files;
}

/** Returns a function that changes the locations in a message from placeholders to their `.graphql` files. */
export function createRelocator(application: Application): (message: string) => string {
  const placeholders = application.named.filter((module) => application.isPlaceholder(module));
  const sources = placeholders.map(
    (module) => [formatPath(module.path), formatPath(application.getGraphQLFile(module)?.path ?? '')] as const,
  );
  return (message) =>
    sources.reduce((text, [from, to]) => {
      if (!text.includes(from)) return text;
      const pattern = new RegExp(`(?<!\\S)${from.replace(/\W/g, '\\$&')}(?!\\w)(?::1:(\\d+))?`, 'g');
      return text.replace(pattern, (_, column) =>
        column ? `${to}:1:${Math.max(1, column - PLACEHOLDER_START.length)}` : to,
      );
    }, message);
}
