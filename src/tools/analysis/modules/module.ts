import type { Node } from '@babel/types';
import { ParseError, parseSource, type Syntax } from '../syntax/parse.js';
import { Scopes } from '../syntax/scopes.js';
import { type Exports, exportsOf } from './exports.js';
import { type Mention, scanSpecifiers } from './scan.js';

/** A node, and the module that it is in. */
export interface SourceNode<Kind extends Node = Node> {
  readonly module: Module;
  readonly node: Kind;
}

/** One source file with one text. Each thing about it is worked out when it is first asked for. */
export class Module {
  #mentions: readonly Mention[] | undefined;
  #syntax: Syntax | ParseError | undefined;
  #scopes: Scopes | undefined;
  #exports: Exports | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** What the file may import, found without parsing it. */
  get mentions(): readonly Mention[] {
    this.#mentions ??= scanSpecifiers(this.text);
    return this.#mentions;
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
