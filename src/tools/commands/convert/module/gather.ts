import { type DefinitionNode, type ExecutableDefinitionNode, isExecutableDefinitionNode } from 'graphql';
import { WARNING } from '../../../shared/encodings.js';
import { type NamedText, formatPath } from '../../../shared/locations.js';
import { readTexts } from '../../../shared/read-text.js';
import { parseGraphQL } from '../../../schema/load/parse-graphql.js';
import { findRealPath } from '../../../shared/files.js';
import { Project } from '../../../analysis/modules/project.js';
import { isSourceFile } from '../../../analysis/syntax/scripts.js';
import { type Tag, tagsIn } from '../../../analysis/tags/find-tags.js';
import { follow } from '../../../analysis/tags/follow.js';
import { ComputedText, readTag } from '../../../analysis/tags/read-tag.js';
import { fragmentsByName, spreadsOf, withFragments } from '../definitions.js';
import { importsOf } from './document-files.js';

interface Gathered {
  /** What the files hold themselves. */
  readonly own: ExecutableDefinitionNode[];
  /** What their tags interpolate. */
  readonly included: ExecutableDefinitionNode[];
}

const executable = (nodes: readonly DefinitionNode[]): ExecutableDefinitionNode[] =>
  nodes.filter(isExecutableDefinitionNode);

/** A tag with computed text is passed over with a warning, since it has no one meaning to convert. */
function readOrWarn(tag: Tag): ReturnType<typeof readTag> {
  try {
    return readTag(tag);
  } catch (error) {
    if (!(error instanceof ComputedText)) throw error;
    process.emitWarning(`${error.message} Until then, it is left out.`, WARNING);
    return { definitions: [], included: [] };
  }
}

async function gatherFrom(paths: readonly string[]): Promise<Gathered> {
  const texts = await readTexts(paths);
  const scripts = new Map(paths.map((path, index) => [findRealPath(path), texts[index]?.text]));
  const project = new Project({ read: (path) => scripts.get(path) });
  const read = new Set<Tag['node']>();
  const included: ExecutableDefinitionNode[] = [];

  function definitionsIn(tag: Tag): ExecutableDefinitionNode[] {
    read.add(tag.node);
    const content = readOrWarn(tag);
    for (const expression of content.included) {
      const origin = follow(project, tag.module, expression);
      if (origin?.kind !== 'expression' || scripts.has(origin.module.path) || read.has(origin.node)) continue;
      const other = tagsIn(project, origin.module).find(({ node }) => node === origin.node);
      if (other) included.push(...definitionsIn(other));
    }
    return executable(content.definitions);
  }

  const own = paths.flatMap((path, index) => {
    const module = isSourceFile(path) ? project.module(findRealPath(path)) : undefined;
    return module ?
        tagsIn(project, module).flatMap(definitionsIn)
      : executable(parseGraphQL(texts[index] as NamedText));
  });
  return { own, included };
}

const lacksFragments = (definitions: readonly ExecutableDefinitionNode[]): boolean => {
  const known = fragmentsByName(definitions);
  return definitions.flatMap(spreadsOf).some((name) => !known.has(name));
};

/**
 * The operations and fragments in `.graphql` files and scripts. Of what those import or interpolate from other files,
 * only the fragments that they need are added.
 */
export async function gatherDefinitions(paths: readonly string[]): Promise<ExecutableDefinitionNode[]> {
  const { own, included } = await gatherFrom(paths);
  if (!lacksFragments(own)) return own;

  const { found, missing } = importsOf(paths);
  const imported = await gatherFrom(found);
  const all = withFragments(own, fragmentsByName([...imported.own, ...included, ...own]));
  for (const { importer, specifier } of lacksFragments(all) ? missing : []) {
    process.emitWarning(`${formatPath(importer)}: it imports "${specifier}", and there is no such file.`, WARNING);
  }
  return all;
}
