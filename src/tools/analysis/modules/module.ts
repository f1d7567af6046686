import type { Node } from '@babel/types';
import { ParseError, parseSource, type Syntax } from '../syntax/parse.js';
import { Scopes } from '../syntax/scopes.js';
import { type Exports, listExports } from './imports.js';

/** A string that follows `from`, `import` or `require` in a file's text. */
export interface ScannedSpecifier {
  readonly specifier: string;
  /** Whether it occurs only in `{ … } from`. The file's text then has the name of each named export that it imports. */
  readonly isByName: boolean;
}

/** Comments and white space, which may come between `import(` and its string. */
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,200}\*/|//.{0,200}\r?\n)*`;

const QUOTES = '"\'`';

const SPECIFIER = new RegExp(
  String.raw`(?:(\}\s*from)|\b(?:from|import|require))${GAP}(?:\(${GAP})?[${QUOTES}](?=([^${QUOTES}\n]+)[${QUOTES}])`,
  'g',
);

/** Finds every specifier without parsing. It may find too many, since it also looks in comments and strings. */
export function scanSpecifiers(text: string): ScannedSpecifier[] {
  const byName = new Map<string, boolean>();
  for (const [, afterList, specifier = ''] of text.matchAll(SPECIFIER)) {
    byName.set(specifier, afterList !== undefined && byName.get(specifier) !== false);
  }
  return Array.from(byName, ([specifier, isByName]) => ({ specifier, isByName }));
}

/** A node, and the module that it is in. */
export interface SourceNode<Kind extends Node = Node> {
  readonly module: Module;
  readonly node: Kind;
}

/** A source file with a fixed text. It is parsed only when something needs its syntax, which most files never do. */
export class Module {
  #specifiers: readonly ScannedSpecifier[] | undefined;
  #syntax: Syntax | ParseError | undefined;
  #scopes: Scopes | undefined;
  #exports: Exports | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** What the file may import, found without parsing it. */
  get specifiers(): readonly ScannedSpecifier[] {
    this.#specifiers ??= scanSpecifiers(this.text);
    return this.#specifiers;
  }

  get isParsed(): boolean {
    return this.#syntax !== undefined;
  }

  /** Parses the file, and returns the error if that fails. */
  get parseError(): ParseError | undefined {
    try {
      this.#syntax ??= parseSource(this.path, this.text);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#syntax = error;
    }
    return this.#syntax instanceof ParseError ? this.#syntax : undefined;
  }

  /** Throws a `ParseError` if the file does not parse. So do `scopes`, `exports` and `isClient`. */
  get syntax(): Syntax {
    if (this.parseError) throw this.parseError;
    return this.#syntax as Syntax;
  }

  get scopes(): Scopes {
    this.#scopes ??= new Scopes(this.syntax.scripts);
    return this.#scopes;
  }

  get exports(): Exports {
    this.#exports ??= listExports(this.syntax.scripts, this.scopes);
    return this.#exports;
  }

  /** Whether it starts with `'use client'`. */
  get isClient(): boolean {
    const directives =
      this.text.includes('use client') ? this.syntax.scripts.flatMap((script) => script.directives) : [];
    return directives.some((directive) => directive.value.value === 'use client');
  }
}
