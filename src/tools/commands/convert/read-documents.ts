import {
  type DefinitionNode,
  type ExecutableDefinitionNode,
  type GraphQLSchema,
  isExecutableDefinitionNode,
} from 'graphql';
import { Project } from '../../analysis/modules/project.js';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { findInterpolated, findTags, type Tag } from '../../analysis/tags/find-tags.js';
import { parseOperations } from '../../analysis/tags/parse-operations.js';
import { ComputedText, readTag } from '../../analysis/tags/read-tag.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { WARNING } from '../../shared/encodings.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { findRealPath } from '../../shared/files.js';
import { formatPath, type NamedText } from '../../shared/locations.js';
import { readTexts } from '../../shared/read-text.js';
import {
  addSpreadFragments,
  areCopies,
  describeDefinition,
  indexFragments,
  isFragment,
  listSpreads,
} from './definitions.js';
import { findGraphQLImports } from './document-files.js';
import { readRelayArguments } from './fragment-arguments.js';
import { checkSpreadDepth, type DocumentProblem, formatProblem, problemAt, validateDefinitions } from './validate.js';

interface FoundDefinitions {
  /** The definitions that are written in the files. */
  readonly own: ExecutableDefinitionNode[];
  /** The definitions in other files that their tags interpolate. */
  readonly included: ExecutableDefinitionNode[];
}

const executable = (nodes: readonly DefinitionNode[]): ExecutableDefinitionNode[] =>
  nodes.filter(isExecutableDefinitionNode);

/** Skips a tag with a warning if its text is computed at run time. */
function readOrWarn(tag: Tag): ReturnType<typeof readTag> {
  try {
    return readTag(tag);
  } catch (error) {
    if (!(error instanceof ComputedText)) throw error;
    process.emitWarning(`${error.message} Until then, it is left out.`, WARNING);
    return { definitions: [], included: [] };
  }
}

async function readDefinitionsIn(paths: readonly string[]): Promise<FoundDefinitions> {
  const texts = await readTexts(paths);
  const scripts = new Map(paths.map((path, index) => [findRealPath(path), texts[index]?.text]));
  const project = new Project({ read: (path) => scripts.get(path) });
  const read = new Set<Tag['node']>();
  const included: ExecutableDefinitionNode[] = [];

  function definitionsIn(tag: Tag): ExecutableDefinitionNode[] {
    read.add(tag.node);
    const content = readOrWarn(tag);
    for (const expression of content.included) {
      const origin = findInterpolated(project, { module: tag.module, node: expression });
      if (origin?.kind !== 'expression' || scripts.has(origin.module.path) || read.has(origin.node)) continue;
      const other = findTags(project, origin.module).find(({ node }) => node === origin.node);
      if (other) included.push(...definitionsIn(other));
    }
    return executable(content.definitions);
  }

  const own = paths.flatMap((path, index) => {
    const module = isSourceFile(path) ? project.module(findRealPath(path)) : undefined;
    return module ?
        findTags(project, module).flatMap(definitionsIn)
      : executable(parseOperations(texts[index] as NamedText));
  });
  return { own, included };
}

const lacksFragments = (definitions: readonly ExecutableDefinitionNode[]): boolean => {
  const known = indexFragments(definitions);
  return definitions.flatMap(listSpreads).some((name) => !known.has(name));
};

/**
 * Collects the operations and fragments in `.graphql` files and scripts. From the other files that these import or
 * interpolate, it adds only the fragments that are needed.
 */
export async function collectDefinitions(paths: readonly string[]): Promise<ExecutableDefinitionNode[]> {
  const { own, included } = await readDefinitionsIn(paths);
  if (!lacksFragments(own)) return own;

  const { found, missing } = findGraphQLImports(paths);
  const imported = await readDefinitionsIn(found);
  const all = addSpreadFragments(own, indexFragments([...imported.own, ...included, ...own]));
  for (const { importer, specifier } of lacksFragments(all) ? missing : []) {
    process.emitWarning(`${formatPath(importer)}: it imports "${specifier}", and there is no such file.`, WARNING);
  }
  return all;
}

const MAX_PROBLEMS = 20;

function report(problems: readonly DocumentProblem[]): void {
  const distinct = [...new Set(problems.map(formatProblem))];
  const more = distinct.length > MAX_PROBLEMS ? [`and ${distinct.length - MAX_PROBLEMS} more.`] : [];
  if (distinct.length > 0) throw new GeneratorError([...distinct.slice(0, MAX_PROBLEMS), ...more].join('\n'));
}

/** Keeps the first of identical definitions. Two different ones with the same kind and name are an error. */
function withoutCopies(definitions: readonly ExecutableDefinitionNode[]): ExecutableDefinitionNode[] {
  const named = new Map<string, ExecutableDefinitionNode>();
  const problems: DocumentProblem[] = [];
  const kept = definitions.filter((node) => {
    if (!node.name) return true;
    const earlier = named.get(describeDefinition(node));
    if (!earlier) return named.set(describeDefinition(node), node);
    if (!areCopies(earlier, node)) {
      const title = `${isFragment(node) ? 'a fragment' : 'an operation'} "${node.name.value}"`;
      problems.push(problemAt(node.name, `there is already ${title} at ${locateNode(earlier.name ?? earlier)}.`));
    }
    return false;
  });
  report(problems);
  return kept;
}

/** Throws if an operation is invalid. An invalid fragment that no operation needs is dropped with a warning. */
function dropInvalidUnusedFragments(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
): readonly ExecutableDefinitionNode[] {
  const findProblems = (nodes: readonly ExecutableDefinitionNode[]): DocumentProblem[] =>
    validateDefinitions(schema, nodes);
  const problems = findProblems(definitions);
  if (problems.length === 0) return definitions;

  const fragments = indexFragments(definitions);
  const operations = definitions.filter((node) => !isFragment(node));
  const needed = new Set(addSpreadFragments(operations, fragments));
  report(findProblems(definitions.filter((node) => needed.has(node))));

  const warnings: string[] = [];
  const valid = definitions.filter((node) => {
    const [problem] = needed.has(node) ? [] : findProblems(addSpreadFragments([node], fragments));
    if (problem)
      warnings.push(
        `${formatProblem(problem)} No operation spreads the ${describeDefinition(node)}, so it is left out.`,
      );
    return !problem;
  });
  if (valid.length === 0) report(problems);
  for (const warning of warnings) process.emitWarning(warning, WARNING);
  return valid;
}

/**
 * Reads the operations and fragments in the files, and validates them as one document. Type definitions are ignored.
 */
export async function readDocuments(
  schema: GraphQLSchema,
  paths: readonly string[],
): Promise<readonly ExecutableDefinitionNode[]> {
  const found = await collectDefinitions(paths);
  const [only, ...others] = paths;
  const source = only && others.length === 0 ? formatPath(only) : 'documents';
  if (found.length === 0) fail(source, 'there is no operation or fragment here.');
  const definitions = withoutCopies(found.map((node) => readRelayArguments(schema, node)));
  checkSpreadDepth(definitions);
  return dropInvalidUnusedFragments(schema, definitions);
}
