// Detects a project's code style, so that new code matches it.
import { basename, dirname, join, sep } from 'node:path';
import type { Module } from '../../analysis/modules/module.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import { isFolder } from '../../shared/files.js';
import { namesFile } from '../convert/convert.js';
import { type CodeStyle, DEFAULT_STYLE } from '../convert/layout.js';
import { createSpecifierWriter } from '../specifiers.js';
import type { Application } from './application.js';

function findCommonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one)[0]?.[0];
}

const detectLineBreak = ({ text }: Module): string => findCommonest(text.match(/\r\n?|\n/g) ?? []) ?? '\n';

function detectStyle({ text, syntax }: Module): CodeStyle {
  const statements = syntax.scripts.flatMap(({ body }) => body);
  const simple = statements.filter(
    (each) =>
      /^(Import|Variable)Declaration$/.test(each.type) ||
      (each.type === 'ExportNamedDeclaration' && each.declaration?.type === 'VariableDeclaration'),
  );
  const hasSemicolons = findCommonest(simple.map((statement) => text[getRange(statement).end - 1] === ';')) ?? true;
  const quote = /\b(?:from\s*|require\()(['"])/.exec(text)?.[1] === '"' ? '"' : "'";
  // One level of indentation is what a line has when the line before it has none.
  const indents = Array.from(text.matchAll(/^\S.*[\r\n]+(\t| {2}| {4})[^\s*]/gm), ([, indent]) => indent);
  return { ...DEFAULT_STYLE, quote, semicolon: hasSemicolons ? ';' : '', indent: findCommonest(indents) ?? '  ' };
}

/** A file's code style, and how its text is saved. */
export interface FileStyle extends CodeStyle {
  readonly lineBreak: string;
  /** Set for a file that is not UTF-8. Compilers read it as UTF-8 anyway, so a non-ASCII path must be escaped. */
  readonly isAsciiOnly: boolean;
}

/** A module that is written from scratch gets the style of one of the user's own scripts. */
export function detectFileStyle(application: Application, module: Module): FileStyle {
  const isOwnScript = (each: Module): boolean =>
    application.isEditable(each) && !application.isPlaceholder(each) && each !== application.builder.module;
  const isSample = (each: Module): boolean =>
    isOwnScript(each) && /^import[\s\S]*\n[ \t]/m.test(each.text) && !each.parseError;
  const sample = isOwnScript(module) ? module : application.named.find(isSample);
  return {
    ...(sample ? detectStyle(sample) : DEFAULT_STYLE),
    lineBreak: detectLineBreak(module),
    isAsciiOnly: application.getFile(module)?.isLegacy === true,
  };
}

const listSpecifiers = ({ specifiers }: Module): string[] => specifiers.map(({ specifier }) => specifier);

/** Writes specifiers for the application's own files. It prefers one that the importer has, and an alias to `../`. */
export class Specifiers {
  readonly #application: Application;
  readonly #writeRelative = createSpecifierWriter();
  /** The first segments of the aliased specifiers in use, such as `@` and `~`. */
  readonly #aliases: string[];
  /** Whether the imports through those aliases leave out the extension. */
  readonly #omitsExtension: boolean;

  constructor(application: Application) {
    this.#application = application;
    const own = application.modules.flatMap((module) => this.#listOwnSpecifiers(module));
    const heads = new Set(own.flatMap((specifier) => /^[^./][^/]*(?=\/)/.exec(specifier) ?? []));
    this.#aliases = [...heads].filter((head) => !isFolder(join(application.root, 'node_modules', head)));
    const aliased = own.filter((specifier) => this.#aliases.includes(specifier.split('/')[0] ?? ''));
    this.#omitsExtension = findCommonest(aliased.map((specifier) => !namesFile(specifier))) ?? false;
  }

  of(path: string, importer: Module): string {
    const resolvesToPath = (specifier: string): boolean =>
      this.#application.project.resolve(specifier, importer.path) === path;
    const present = listSpecifiers(importer).find(resolvesToPath);
    if (present) return present;

    const relative = this.#writeRelative(importer.path, path);
    const file = this.#omitsExtension ? basename(path).replace(/\.[jt]sx?$/, '') : relative.split('/').at(-1);
    const steps = [...dirname(path).split(sep), file];
    const aliased = steps.flatMap((_, index) =>
      this.#aliases.map((alias) => [alias, ...steps.slice(-index - 1)].join('/')),
    );
    return (relative.startsWith('../') && aliased.find(resolvesToPath)) || relative;
  }

  #listOwnSpecifiers(module: Module): string[] {
    return listSpecifiers(module).filter((specifier) => {
      const target = this.#application.project.resolve(specifier, module.path);
      return target !== undefined && /\.[cm]?[jt]sx?$/.test(target) && !target.includes(`${sep}node_modules${sep}`);
    });
  }
}
