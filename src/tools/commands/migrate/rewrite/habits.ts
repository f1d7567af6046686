// How a project writes its code, so that what is added looks like what is there.
import { dirname, join, sep } from 'node:path';
import { isFolder } from '../../../shared/files.js';
import type { Module } from '../../../analysis/modules/module.js';
import { readPackage } from '../../../shared/packages.js';
import { rangeOf } from '../../../analysis/syntax/nodes.js';
import { specifiersOf } from '../../../analysis/tags/imported.js';
import { DEFAULT_STYLE, type Style } from '../../convert/layout.js';
import { relativeSpecifier } from '../../convert/specifiers.js';
import type { Application } from '../application/application.js';

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one)[0]?.[0];
}

export const lineBreakOf = ({ text }: Module): string => commonest(text.match(/\r\n?|\n/g) ?? []) ?? '\n';

export function styleOf({ text, syntax }: Module): Style {
  const statements = syntax.scripts.flatMap(({ body }) => body);
  const simple = statements.filter(
    (each) =>
      /^(Import|Variable)Declaration$/.test(each.type) ||
      (each.type === 'ExportNamedDeclaration' && each.declaration?.type === 'VariableDeclaration'),
  );
  const hasSemicolons = commonest(simple.map((statement) => text[rangeOf(statement).end - 1] === ';')) ?? true;
  const quote = /\b(?:from\s*|require\()(['"])/.exec(text)?.[1] === '"' ? '"' : "'";
  // The first level is that of a line after one with none.
  const indents = Array.from(text.matchAll(/^\S.*[\r\n]+(\t| {2}| {4})[^\s*]/gm), ([, indent]) => indent);
  return { ...DEFAULT_STYLE, quote, semicolon: hasSemicolons ? ';' : '', indent: commonest(indents) ?? '  ' };
}

/** Whether an import of a file names it with `none`, with its own (`source`) extension, or with the `compiled` one. */
type Extension = 'none' | 'source' | 'compiled';

function extensionOf(specifier: string): Extension {
  if (/\.[cm]?tsx?$/.test(specifier)) return 'source';
  return /\.[cm]?jsx?$/.test(specifier) ? 'compiled' : 'none';
}

/** Writes the import paths of the application's own files. */
export class Specifiers {
  readonly #application: Application;
  readonly #extension: Extension;
  /** The first parts of the paths that `tsconfig.json` resolves, such as `@` and `~`. */
  readonly #aliases: string[];

  constructor(application: Application) {
    this.#application = application;
    const own = application.modules.flatMap((module) => this.#ownSpecifiersIn(module));
    const isEsm = (readPackage(application.root)?.json as { type?: unknown } | undefined)?.type === 'module';
    this.#extension = commonest(own.map(extensionOf)) ?? (isEsm ? 'compiled' : 'none');
    const heads = new Set(own.flatMap((specifier) => /^[^./][^/]*(?=\/)/.exec(specifier) ?? []));
    this.#aliases = [...heads].filter((head) => !isFolder(join(application.root, 'node_modules', head)));
  }

  of(path: string, importer: Module): string {
    const leadsThere = (specifier: string): boolean =>
      this.#application.project.resolve(specifier, importer.path) === path;
    const present = specifiersOf(importer).find(leadsThere);
    if (present) return present;

    const relative = this.#withExtension(relativeSpecifier(path, dirname(importer.path)), path, importer);
    const steps = [...dirname(path).split(sep), relative.split('/').at(-1)];
    const aliased = steps.flatMap((_, index) =>
      this.#aliases.map((alias) => [alias, ...steps.slice(-index - 1)].join('/')),
    );
    return (relative.startsWith('../') && aliased.find(leadsThere)) || relative;
  }

  #withExtension(specifier: string, path: string, importer: Module): string {
    const habit = commonest(this.#ownSpecifiersIn(importer).map(extensionOf)) ?? this.#extension;
    if (habit === 'source') return specifier.replace(/\.\w+$/, path.slice(path.lastIndexOf('.')));
    // Node finds no file of an ES module without its extension.
    return habit === 'none' && !/\.m[jt]s$/.test(importer.path) ? specifier.replace(/\.jsx?$/, '') : specifier;
  }

  #ownSpecifiersIn(module: Module): string[] {
    return specifiersOf(module).filter((specifier) => {
      const target = this.#application.project.resolve(specifier, module.path);
      return target !== undefined && /\.[cm]?[jt]sx?$/.test(target) && !target.includes(`${sep}node_modules${sep}`);
    });
  }
}
