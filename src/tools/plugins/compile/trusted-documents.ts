// The options `manifest` and `documents: 'ids'`. Both need to know every operation that a build can send.
import { resolve } from 'node:path';
import type { Node } from '@babel/types';
import { listImports } from '../../analysis/modules/imports.js';
import type { FileAnalysis } from '../../analysis/selections/file-analysis.js';
import { getKey, getRange, isCall, isMember, type Range, walk } from '../../analysis/syntax/nodes.js';
import { checkReplaceable } from '../../commands/extract/extract.js';
import { formatManifest, type ManifestOperation, toManifestOperation } from '../../commands/extract/manifest.js';
import { isOperation } from '../../commands/findings/findings.js';
import { cached } from '../../shared/cached.js';
import { formatPath } from '../../shared/locations.js';
import { findImportedPackage, usesShapeql } from '../../shared/packages.js';
import { writeFiles } from '../../shared/write-files.js';
import type { CompileSettings } from '../options.js';
import type { External } from '../pruner.js';

/** What is kept of a compiled file until its build ends. It is plain data, so that a bundler can cache it. */
export interface FileSummary {
  readonly operations: readonly ManifestOperation[];
  readonly exportsBuilder: boolean;
  readonly usesTrustedDocuments: boolean;
  readonly startsWorker: boolean;
}

/** The two ways in which Vite is asked for a worker: `new Worker(new URL(…))`, and an import with `?worker`. */
const WORKER = /\bnew\s+(?:Shared)?Worker\(\s*new\s+URL\(|\?(?:shared)?worker\b/;

export const summarize = ({ module, calls, exportsBuilder }: FileAnalysis): FileSummary => ({
  operations: calls
    .filter(isOperation)
    .flatMap(({ definition }) => (definition ? toManifestOperation(definition) : [])),
  exportsBuilder,
  usesTrustedDocuments: /\bwithTrustedDocuments\b/.test(module.text),
  startsWorker: WORKER.test(module.text),
});

/** The packages and entry points that read an operation's text or its AST. */
const READS_TEXT = /^(?:@apollo\/client|@urql\/[^/]+|urql|graphql-request|shapeql\/(?:apollo|urql|testing))(?:\/|$)/;

/** The functions of shapeql that do. */
const TEXT_FUNCTIONS = ['print', 'toDocument', 'toRequest', 'hasFragment', 'withPersistedQueries'];

/** Files with none of these need not be parsed. */
const MAY_READ_TEXT = /\bString\(|\$\{|\+|\.(?:definitions|toString)\b|shapeql|@apollo|urql|graphql-request/;

/** The expressions whose text or AST a node reads, if they turn out to be operations. */
function listStringified(node: Node): readonly Node[] {
  if (node.type === 'TemplateLiteral') return node.expressions;
  if (node.type === 'BinaryExpression') return node.operator === '+' ? [node.left, node.right] : [];
  if (isCall(node)) return node.callee.type === 'Identifier' && node.callee.name === 'String' ? node.arguments : [];
  return isMember(node) && ['definitions', 'toString'].includes(getKey(node) ?? '') ? [node.object] : [];
}

/** Finds the code in a file that needs the text of an operation or fragment. */
export function findTextUses(file: FileAnalysis): { range: Range; reason: string }[] {
  const { module } = file;
  if (!MAY_READ_TEXT.test(module.text)) return [];
  const uses: { range: Range; reason: string }[] = [];
  const report = (node: Node, subject: string): number =>
    uses.push({ range: getRange(node), reason: `${subject} needs the text of its documents.` });

  for (const each of listImports(module)) {
    const [use] =
      each.kind === 'binding' ? each.binding.references
      : 'node' in each ? [each.node]
      : [];
    if (use && READS_TEXT.test(each.specifier)) report(use, each.specifier);
  }
  for (const script of module.syntax.scripts) {
    walk(script, (node) => {
      const callee =
        isCall(node) && TEXT_FUNCTIONS.some((name) => module.text.includes(name)) && file.valueAt(node.callee);
      const name = callee && callee.kind === 'library' ? /^shapeql.*\.(\w+)$/.exec(callee.name)?.[1] : undefined;
      if (name && TEXT_FUNCTIONS.includes(name)) report(node, name);
      if (listStringified(node).some((part) => file.valueAt(part)?.kind === 'definition')) report(node, 'This');
    });
  }
  return uses;
}

/** A module of a finished build. */
export interface BuiltModule {
  readonly id: string;
  /** Absent if the plugin did not read the module, as with an MDX file or a virtual module. */
  readonly summary: FileSummary | undefined;
  /** The ids of the modules that it imports. */
  readonly imports: readonly string[];
}

export interface FinishedBuild {
  readonly root: string;
  /** Tells it from the application's other builds, and stays the same when it is built again. */
  readonly name: string;
  readonly modules: readonly BuiltModule[];
  readonly externals: readonly External[];
}

/** The file behind an id. A bundler makes further modules of a file, such as a component's script, with a query string. */
const toPath = (id: string): string => id.replace(/^\0|\?.*/gs, '');

/** Describes each way in which a build could send an operation that the plugin has not seen. */
function findUnseenOperations({ modules, externals }: FinishedBuild): string[] {
  const summaries = new Map(modules.flatMap(({ id, summary }) => (summary ? [[toPath(id), summary] as const] : [])));
  const fromModules = modules.flatMap(({ id, imports }) => {
    const builder = !summaries.has(toPath(id)) && imports.find((each) => summaries.get(toPath(each))?.exportsBuilder);
    if (!builder) return [];
    return (
      `${formatPath(toPath(id))}: This imports a builder from ${formatPath(toPath(builder))}, but compile cannot read ` +
      'it. Define its operations in a script, and import them from there.'
    );
  });
  const fromPackages = externals.flatMap(({ specifier, folder }) => {
    const found = findImportedPackage(specifier, folder);
    if (!found || found.json.name === 'shapeql' || !usesShapeql(found)) return [];
    return `"${specifier}" uses shapeql and is external, so its operations are not in this build. Bundle it.`;
  });
  return [...new Set([...fromModules, ...fromPackages])];
}

const NO_TRANSPORT =
  "With documents: 'ids', only withTrustedDocuments can send an operation, and no file of this build uses it.";

/**
 * The operations of each build in this process, by the path of its manifest and then by its name. One command may build
 * for the browser, for the server and for workers, and a framework may make a new plugin for each.
 */
const operationsByManifest = new Map<string, Map<string, readonly ManifestOperation[]>>();

/** Whether the settings need a summary of each file, and a call of `finishBuild`. */
export const needsAllOperations = ({ manifest, documents }: CompileSettings): boolean =>
  manifest !== undefined || documents === 'ids';

/** Writes the manifest of a build that has no errors. Throws, and writes nothing, if it might lack an operation. */
export async function finishBuild(build: FinishedBuild, { manifest, documents }: CompileSettings): Promise<void> {
  const summaries = build.modules.flatMap(({ summary }) => summary ?? []);
  const operations = summaries.flatMap((summary) => summary.operations);
  const problems = findUnseenOperations(build);
  const canSendIds = operations.length === 0 || summaries.some(({ usesTrustedDocuments }) => usesTrustedDocuments);
  if (documents === 'ids' && !canSendIds) problems.push(NO_TRANSPORT);
  if (problems.length > 0) {
    const ending = manifest ? [`${manifest.out} is left as it was.`] : [];
    throw new Error([...problems, ...ending].join('\n'));
  }
  if (!manifest) return;

  const path = resolve(build.root, manifest.out);
  checkReplaceable(path);
  const builds = cached(operationsByManifest, path, () => new Map()).set(build.name, operations);
  const text = formatManifest([...builds.values()].flat(), { ...manifest, cwd: build.root });
  await writeFiles([{ path, text }]);
}
