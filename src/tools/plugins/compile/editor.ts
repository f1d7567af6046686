import MagicString from 'magic-string';
import { dirname, join, relative, sep } from 'node:path';
import type { Node, Program } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import { type Range, getRange } from '../../analysis/syntax/nodes.js';
import { cached } from '../../shared/cached.js';
import { findInstalledPackage } from '../../shared/packages.js';
import { writeString } from './literal.js';

export const RUNTIME = 'shapeql/compiled';

export function toRelativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The specifier for `shapeql/compiled`. In a workspace, only the builder's package may have shapeql installed. */
function findRuntimeSpecifier(importer: string, builderFile: string): string {
  const installed =
    findInstalledPackage('shapeql', dirname(importer)) ? undefined : (
      findInstalledPackage('shapeql', dirname(builderFile))
    );
  return installed ? toRelativeSpecifier(importer, join(installed, 'dist/compiled.js')) : RUNTIME;
}

/** The prefix of every identifier that is added to a user's file. */
export const PREFIX = '_shapeql';

export const PURE = '/* @__PURE__ */';

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Edited {
  readonly code: string;
  /** Computed each time that it is read, since many builds do not want it. */
  readonly map: SourceMap;
}

/** Writes a function that evaluates an expression at its first call, and returns the same value after that. */
export const writeOnce = (name: string, expression: string, modifier = ''): string =>
  `var ${name}Value; ${modifier}function ${name}() { return ${name}Value ??= ${expression}; }`;

const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/**
 * Edits one file. New imports and function declarations go at the end of the script, from where JavaScript hoists them.
 * That way directives such as `'use client'` stay first, and the file's own imports load in the same order.
 */
export class Editor {
  readonly #text: MagicString;
  readonly #moved: Range[] = [];
  /** Marks each offset whose text was replaced. */
  readonly #replaced: Uint8Array;
  readonly #additions = new Map<Program, string[]>();
  /** The local name of each import, by its script and its statement. */
  readonly #imports = new Map<string, string>();

  readonly #onceCalls = new Map<string, string>();

  /** The specifier of `shapeql/compiled`. */
  readonly #runtime: string;

  constructor(
    readonly module: Module,
    builderFile: string,
  ) {
    this.#runtime = findRuntimeSpecifier(module.path, builderFile);
    this.#text = new MagicString(module.text);
    this.#replaced = new Uint8Array(module.text.length);
  }

  readText(node: Node): string {
    const { start, end } = getRange(node);
    return this.module.text.slice(start, end);
  }

  /** Whether the node, or one that contains it, has been replaced. */
  isReplaced(node: Node): boolean {
    return this.#replaced[getRange(node).start] === 1 && this.#replaced[getRange(node).end - 1] === 1;
  }

  /** Replaces a node, except for any parts of it that were moved elsewhere. */
  replace(node: Node, code: string): void {
    const range = getRange(node);
    const holes = this.#moved.filter((moved) => contains(range, moved)).sort((one, other) => one.start - other.start);
    let start = range.start;
    for (const hole of [...holes, { start: range.end, end: range.end }]) {
      this.#text.update(start, hole.start, start === range.start ? code : '');
      this.#replaced.fill(1, start, hole.start);
      start = hole.end;
    }
  }

  /** Replaces the text of a node before and after one of its parts. */
  replaceAround(node: Node, part: Node, before: string, after: string): void {
    const [outer, inner] = [getRange(node), getRange(part)];
    this.#text.update(outer.start, inner.start, before).update(inner.end, outer.end, after);
    this.#replaced.fill(1, outer.start, inner.start).fill(1, inner.end, outer.end);
  }

  wrap(node: Node, before: string, after: string): void {
    const { start, end } = getRange(node);
    this.#text.prependRight(start, before).appendLeft(end, after);
  }

  /** The code before and after an expression that tells a bundler that it has no side effects. */
  writePureWrapper(user: Node): [before: string, after: string] {
    return [`${PURE} ${this.importRuntime('evaluate', user)}(() => (`, '))'];
  }

  markPure(node: Node): void {
    this.wrap(node, ...this.writePureWrapper(node));
  }

  /** Writes a call of a function of `shapeql/compiled`, for the script that holds `user`. */
  writePureCall(name: string, user: Node, ...args: string[]): string {
    return `${PURE} ${this.importRuntime(name, user)}(${args.join(', ')})`;
  }

  /** Moves a node in front of another, between two texts. Unlike a copy, it keeps its source map. */
  moveBefore(node: Node, anchor: Node, before: string, after: string): void {
    const range = getRange(node);
    this.wrap(node, before, after);
    this.#text.move(range.start, range.end, getRange(anchor).start);
    this.#moved.push(range);
  }

  /** Adds a statement to the script that holds `user`. */
  add(statement: string, user: Node): void {
    cached(this.#additions, this.#findScript(user), () => []).push(statement);
  }

  /** Adds a function that evaluates an expression once, and returns the code that calls it. */
  addOnce(expression: string, user: Node): string {
    return cached(this.#onceCalls, `${this.#findScript(user).start} ${expression}`, () => {
      const name = `${PREFIX}Value${this.#onceCalls.size}`;
      this.add(writeOnce(name, expression), user);
      return `${name}()`;
    });
  }

  /** Imports a name into the script that holds `user`, and gives its local name. */
  import(name: string, specifier: string, user: Node): string {
    return cached(this.#imports, `${this.#findScript(user).start} ${name} ${specifier}`, () => {
      const local = `${PREFIX}${this.#imports.size}`;
      this.add(`import { ${name} as ${local} } from ${writeString(specifier)};`, user);
      return local;
    });
  }

  /** Imports a function of `shapeql/compiled`, and returns its local name. */
  importRuntime(name: string, user: Node): string {
    return this.import(name, this.#runtime, user);
  }

  finish(): Edited | undefined {
    if (!this.#text.hasChanged()) return undefined;
    this.#keepImports();
    for (const [script, statements] of this.#additions) {
      this.#text.appendRight(getRange(script).end, `\n${statements.join('\n')}\n`);
    }
    const [text, source] = [this.#text, this.module.path];
    return {
      code: text.toString(),
      get map() {
        return text.generateMap({ source, includeContent: true, hires: 'boundary' });
      },
    };
  }

  /**
   * TypeScript removes an import that is no longer used, and the imported module's side effects are then lost. So such
   * imports are mentioned in a function. The bundler drops that function, and keeps the side effects.
   */
  #keepImports(): void {
    const unused = [...this.module.scopes.topLevel.values()].filter(
      ({ kind, references }) =>
        kind === 'import' && references.length && references.every((use) => this.isReplaced(use)),
    );
    const [first] = unused;
    if (!first) return;
    this.add(
      `function ${PREFIX}Imports() { return [${unused.map(({ name }) => name).join(', ')}]; }`,
      first.identifier,
    );
  }

  #findScript(node: Node): Program {
    return this.module.syntax.scripts.find((script) => contains(getRange(script), getRange(node))) as Program;
  }
}
