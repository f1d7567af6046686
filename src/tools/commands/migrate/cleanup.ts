// Works out what a project no longer needs once it is migrated, or else what still ties it to its old tools.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Module } from '../../analysis/modules/module.js';
import { REPLACEMENT_NOTICE } from '../../analysis/tags/generated.js';
import { isFile } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { findNearestPackage, type Package } from '../../shared/packages.js';
import { readAscii } from '../../shared/read-text.js';
import type { DocumentProblem } from '../convert/validate.js';
import type { Application } from './application.js';
import { type CodegenOutcome, isEmptied } from './codegen/write-replacement.js';
import { listDefinitions } from './graphql-files.js';
import { SelectionIndex } from './selection-index.js';

/** What the user can now remove. `migrate` removes nothing itself. */
export interface Removable {
  readonly packages: readonly string[];
  /** Absolute paths. */
  readonly files: readonly string[];
  /** The names of the scripts in `package.json` that run graphql-codegen, which would overwrite the new modules. */
  readonly scripts: readonly string[];
}

/** A reason why an old tool or file is still needed. */
export interface RemovalBlocker extends DocumentProblem {
  /** What is still needed, such as `graphql-codegen`. */
  readonly subject: string;
}

interface Cleanup extends Partial<Removable> {
  readonly blockers?: readonly RemovalBlocker[];
}

/** The packages of graphql-codegen whose output is not a module of types, documents or hooks. */
const OTHER_PLUGINS =
  /^@graphql-codegen\/(introspection|schema-ast|fragment-matcher|urql-introspection|typescript-(resolvers|apollo-client-helpers))$/;

export const listPackages = (found: Package | undefined): string[] =>
  Object.keys({ ...found?.json.dependencies, ...found?.json.devDependencies });

const blockOn = (subject: string, message: string): RemovalBlocker => {
  const [, place = '', cause = message] = /^(.*?): (.*)$/s.exec(message) ?? [];
  return { subject, place, cause };
};

function findCodegenConfigs(application: Application, folder: string): string[] {
  const scripts = application.modules.filter(
    ({ text }) => text.includes('@graphql-codegen/cli') && text.includes('generates'),
  );
  const others = readdirSync(folder)
    .filter((name) => /^\.?(codegen|graphqlrc|graphql\.config)/.test(name))
    .map((name) => join(folder, name));
  return [
    ...new Set([
      ...scripts.map(({ path }) => path),
      ...others.filter((path) => isFile(path) && readAscii(path).includes('generates')),
    ]),
  ];
}

function cleanUpCodegen(application: Application, outcome: CodegenOutcome, manifest: Package | undefined): Cleanup {
  const packages = listPackages(manifest).filter((name) => name.startsWith('@graphql-codegen/'));
  const unused = [...outcome.unused, ...application.modules.filter(isEmptied).map(({ path }) => path)];
  const hasOutput = unused.length > 0 || application.modules.some(({ text }) => text.startsWith(REPLACEMENT_NOTICE));
  const file = formatPath(manifest?.file ?? 'package.json');
  const causes = [
    ...outcome.blockers,
    ...packages
      .filter((name) => OTHER_PLUGINS.test(name))
      .map((name) => `${file}: shapeql does not write the output of ${name}. Keep graphql-codegen for that alone.`),
  ];
  if (causes.length === 0 && packages.length > 0 && !hasOutput) {
    causes.push(`${file}: none of its output was found. If your code imports any, run it, and then run this again.`);
  }
  if (causes.length > 0) return { blockers: causes.map((cause) => blockOn('graphql-codegen', cause)) };
  if (!hasOutput) return {};

  const commands = Object.entries((manifest?.json.scripts ?? {}) as Record<string, string>);
  return {
    packages,
    files: [...findCodegenConfigs(application, manifest?.folder ?? application.setup.cwd), ...unused],
    scripts: commands
      .filter(([, command]) => /\b(graphql-codegen|gql-gen|graphql-code-generator)\b/.test(command))
      .map(([name]) => name),
  };
}

function cleanUpTada(application: Application, manifest: Package | undefined): Cleanup {
  const importers = application.modules.filter(({ specifiers }) =>
    specifiers.some(({ specifier }) => specifier === 'gql.tada'),
  );
  const isUnusedSetup = ({ path, text }: Module): boolean =>
    text.includes('initGraphQLTada') &&
    !/createBuilder|\bgraphql\(/.test(text) &&
    application.graph.findImporters(path).length === 0;
  const users = importers.flatMap((module) => {
    if (isUnusedSetup(module)) return [];
    const others = module.text.includes('initGraphQLTada') ? application.graph.findImporters(module.path) : [];
    return others.length > 0 ? others : [module];
  });
  const cause = "it still imports from gql.tada. Deal with its tags, and replace any other helper with shapeql's.";
  if (users.length > 0)
    return { blockers: users.map(({ path }) => ({ subject: 'gql.tada', place: formatPath(path), cause })) };
  const packages = listPackages(manifest);
  if (!packages.includes('gql.tada')) return {};
  const declarations = application
    .listFiles('**/*.d.ts')
    .filter((path) => /declare module ['"]gql\.tada['"]/.test(readAscii(path)));
  return {
    packages: packages.filter((name) => name === 'gql.tada' || name === '@0no-co/graphqlsp'),
    files: [...importers.map(({ path }) => path), ...declarations],
  };
}

/** A `.graphql` file can go once its module has all of its definitions and no script names it. */
function cleanUpGraphQLFiles(application: Application): Cleanup {
  const converted = [...application.setup.graphqlFiles.values()].flatMap((file) => {
    const module = application.project.module(file.modulePath);
    return module && !application.isPlaceholder(module) ? [{ file, module }] : [];
  });
  const mentions = new Map<string, Module>();
  for (const module of converted.length > 0 ? application.modules : []) {
    const names = module.text.matchAll(/(?<=['"`/])[^'"`/\n]{1,200}\.(?:graphqls?|gql)(?=['"`?])/g);
    // Backticks in a comment do not name a file that the code reads.
    for (const { 0: name, index } of names) {
      if (module.parseError || !module.syntax.comments.some(({ start = 0, end = 0 }) => start <= index && index < end))
        mentions.set(name, module);
    }
  }

  const index = new SelectionIndex(application);
  const files: string[] = [];
  const blockers: RemovalBlocker[] = [];
  for (const { file, module } of converted) {
    const user = mentions.get(basename(file.path));
    const isCurrent = (): boolean => listDefinitions(file).every((node) => index.findConverted(module, node));
    const cause =
      user ? `${formatPath(user.path)} still reads it. Import a selection of ${formatPath(module.path)} there.`
      : file.placeholder === undefined && !isCurrent() ?
        `it differs from ${formatPath(module.path)}. If it has the newer text, delete that module and run this again.`
      : undefined;
    if (cause) blockers.push({ subject: 'A .graphql file', place: formatPath(file.path), cause });
    else files.push(file.path);
  }
  // A file that stays may spread the fragments of the others.
  return {
    files: converted.length === application.setup.graphqlFiles.size && blockers.length === 0 ? files : [],
    blockers,
  };
}

export function planCleanup(
  application: Application,
  outcome: CodegenOutcome,
): { removable: Removable; blockers: RemovalBlocker[] } {
  const manifest = findNearestPackage(application.setup.cwd);
  const codegen = cleanUpCodegen(application, outcome, manifest);
  // While graphql-codegen is needed, it reads the .graphql files.
  const parts = [codegen, cleanUpTada(application, manifest), codegen.blockers ? {} : cleanUpGraphQLFiles(application)];
  const blockers = parts.flatMap((part) => part.blockers ?? []);
  const usesGraphQLTag =
    blockers.length > 0 ||
    application.modules.some(({ path, text }) => text.includes('graphql-tag') && !outcome.unused.includes(path));
  const tagPackages = usesGraphQLTag ? [] : listPackages(manifest).filter((name) => name === 'graphql-tag');
  const collect = (key: keyof Removable): string[] => [...new Set(parts.flatMap((part) => part[key] ?? []))];
  return {
    removable: {
      packages: [...collect('packages'), ...tagPackages],
      files: collect('files'),
      scripts: collect('scripts'),
    },
    blockers,
  };
}
