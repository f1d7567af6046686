import { spawnSync } from 'node:child_process';
import type { Module } from '../../analysis/modules/module.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import { findTags, isText, mayHoldTags } from '../../analysis/tags/find-tags.js';
import { isGeneratedFile, isWrittenByCodegen } from '../../analysis/tags/generated.js';
import { findRealPath, GRAPHQL_FILES } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { findNearestPackage } from '../../shared/packages.js';
import { readAscii } from '../../shared/read-text.js';
import { holdsOperations } from '../convert/document-files.js';
import { type DocumentProblem, parseProblem } from '../convert/validate.js';
import type { Application } from './application.js';
import { listPackages } from './cleanup.js';
import { holdsOwnOperations } from './graphql-files.js';
import type { Plan } from './plan.js';

/** The tags that stay, and the files that may hold tags and do not parse, in the order of the files. */
export function listProblems({ application, catalog }: Plan): DocumentProblem[] {
  return application.named.flatMap((module) => {
    const error = mayHoldTags(module.text) && !isGeneratedFile(module) ? module.parseError : undefined;
    if (!error) return catalog.listCandidates(module).flatMap(({ problem }) => problem ?? []);
    const { place, cause } = parseProblem(error);
    return [{ place, cause: `${cause} Any tags in it stay. Correct that, and run this again.` }];
  });
}

function noteNewNames({ rewritings, conversions }: Plan): string[] {
  const anonymous = [...rewritings.keys()].flatMap(({ definitions }) => definitions).filter(({ node }) => !node.name);
  return anonymous.flatMap((definition) => {
    const name = conversions.of(definition).node.name?.value;
    const file = formatPath(definition.module.path);
    return name ? `${file}: an anonymous operation is now named "${name}", so that it can declare variables.` : [];
  });
}

const noteLostUnmasks = ({ rewritings }: Plan): string[] =>
  [...rewritings.keys()].flatMap(({ tag, unmasked }) =>
    unmasked.map(
      (name) =>
        `${formatPath(tag.module.path)}: "${name}" has lost its @_unmask. With masking, put '@unmask' where it is spread.`,
    ),
  );

/** What the user should know about one pass. */
export const notePass = (plan: Plan): string[] => [...noteNewNames(plan), ...noteLostUnmasks(plan)];

const listPaths = (paths: readonly string[]): string => paths.map(formatPath).join(', ');

function hasOwnTags({ project }: Application, module: Module): boolean {
  if (!mayHoldTags(module.text) || isWrittenByCodegen(module)) return false;
  if (module.parseError) return true;
  return findTags(project, module).some(
    ({ text }) =>
      !isText(text) ||
      holdsOperations(module.text.slice(getRange(text).start + 1, getRange(text).end - 1).replace(/\$\{[^}]*\}/g, '')),
  );
}

/** Names the files with GraphQL that this run did not consider, so that none is passed over in silence. */
export function noteSkippedFiles(application: Application, named: ReadonlySet<string>): string[] {
  const skipped = application.modules.filter(
    (each) => (isGeneratedFile(each) || !application.getFile(each)) && hasOwnTags(application, each),
  );
  const generated = skipped.filter(isGeneratedFile).map(({ path }) => path);
  const graphqlFiles = application
    .listFiles(GRAPHQL_FILES)
    .filter((path) => !named.has(findRealPath(path)) && holdsOwnOperations({ path, text: readAscii(path) }));
  const others = [...skipped.filter((each) => !isGeneratedFile(each)).map(({ path }) => path), ...graphqlFiles];
  const advice =
    'A tool that reads tags does not read selections, so add the output of "shapeql extract" to its documents.';
  return [
    ...(others.length > 0 ? [`These files also hold GraphQL, and were not named: ${listPaths(others)}.`] : []),
    ...(generated.length > 0 ?
      [`These files look generated, so their tags stay: ${listPaths(generated)}. ${advice}`]
    : []),
  ];
}

/** The libraries whose code `migrate` does not rewrite, by a pattern for their packages. */
const OTHER_LIBRARIES = new Map([
  ['Relay', /^(react-relay|relay-runtime|relay-compiler)$/],
  ['genql', /^(@genql\/|genql)/],
  ['Zeus', /^graphql-zeus/],
]);

export function noteOtherLibraries({ setup }: Application): string[] {
  const packages = listPackages(findNearestPackage(setup.cwd));
  return [...OTHER_LIBRARIES].flatMap(([library, pattern]) => {
    if (!packages.some((name) => pattern.test(name))) return [];
    const how =
      library === 'Relay' ?
        '"shapeql convert" turns its tags into selections, for use with another client.'
      : 'Its selections are objects already, and differ from ours in a few keys.';
    return `This project uses ${library}, whose code migrate does not rewrite. ${how} See "From ${library === 'Relay' ? library : 'genql and Zeus'}" in the guide to migrating.`;
  });
}

/** Generated modules are often kept out of version control, and their replacements must not be. */
export function noteIgnoredFiles(paths: readonly string[], cwd: string): string[] {
  if (paths.length === 0) return [];
  const { stdout } = spawnSync('git', ['check-ignore', '--stdin', '-z'], {
    cwd,
    input: paths.join('\0'),
    encoding: 'utf8',
  });
  const ignored = stdout?.split('\0').filter(Boolean) ?? [];
  return ignored.length > 0 ?
      [`These files are now yours to commit, so take them out of .gitignore: ${listPaths(ignored)}.`]
    : [];
}
