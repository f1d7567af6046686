import { ParseError, parseSource, type Syntax } from '../syntax/parse.js';
import { Scopes } from '../syntax/scopes.js';
import { type Exports, exportsOf } from './exports.js';

/** Comments and white space, which may stand between `import(` and its string. */
const GAP = String.raw`(?:\s|/\*[^*]{0,200}\*/|//.{0,200}\n)*`;

/** Every specifier of a file, and perhaps some text in a comment or a string that looks like one. */
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|require)${GAP}(?:\(${GAP})?["'\x60]([^"'\x60\n]+)["'\x60]`,
  'g',
);

/** One source file with one text. Each thing about it is worked out when it is first asked for. */
export class Module {
  #specifiers: readonly string[] | undefined;
  #syntax: Syntax | ParseError | undefined;
  #scopes: Scopes | undefined;
  #exports: Exports | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** What the file may import, found without parsing it. */
  get specifiers(): readonly string[] {
    this.#specifiers ??= [...new Set(Array.from(this.text.matchAll(SPECIFIER), (match) => match[1] as string))];
    return this.#specifiers;
  }

  /** Whether anything has needed its syntax. */
  get isParsed(): boolean {
    return this.#syntax !== undefined;
  }

  /** Parses the file, and gives the error if that fails. */
  get parseError(): ParseError | undefined {
    try {
      this.#syntax ??= parseSource(this.path, this.text);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#syntax = error;
    }
    return this.#syntax instanceof ParseError ? this.#syntax : undefined;
  }

  /** Throws a `ParseError` if the file does not parse, as all that follows does. */
  get syntax(): Syntax {
    if (this.parseError) throw this.parseError;
    return this.#syntax as Syntax;
  }

  get scopes(): Scopes {
    this.#scopes ??= new Scopes(this.syntax.scripts);
    return this.#scopes;
  }

  get exports(): Exports {
    this.#exports ??= exportsOf(this.syntax.scripts, this.scopes);
    return this.#exports;
  }

  /** Whether it starts with `'use client'`. */
  get isClient(): boolean {
    const directives =
      this.text.includes('use client') ? this.syntax.scripts.flatMap((script) => script.directives) : [];
    return directives.some((directive) => directive.value.value === 'use client');
  }
}
