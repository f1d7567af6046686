import type { Module } from '../../../analysis/modules/module.js';
import type { Range } from '../../../analysis/syntax/nodes.js';
import { type ModuleWriter, printCall, printComments } from '../../convert/layout.js';
import { importOf } from '../application/linkage.js';
import { escaped } from '../application/saved-file.js';
import type { LinkedDefinition } from '../plan/candidates.js';
import type { Plan } from '../plan/plan.js';
import type { Constants } from './constants.js';
import type { Edit } from './edits.js';
import { lineBreakOf, type Specifiers, styleOf } from './habits.js';
import { Imports, type Spelling } from './imports.js';

/** What the rewriting of every module goes by. */
export interface Rewriter {
  readonly plan: Plan;
  readonly constants: Constants;
  readonly specifiers: Specifiers;
}

const MARKER_PACKAGES = new Map([
  ['$', 'shapeql'],
  ['enumValue', 'shapeql'],
  ['raw', 'shapeql/dynamic'],
]);

/** Writes the new code of one module, and imports whatever that code names. */
export class Code {
  readonly spelling: Spelling;
  /** The call that each definition has become. */
  readonly calls = new Map<LinkedDefinition, string>();
  readonly #rewriter: Rewriter;
  readonly #module: Module;
  readonly #imports: Imports;

  /** `replaced` is the old code that goes. */
  constructor(rewriter: Rewriter, module: Module, replaced: readonly Range[]) {
    this.#rewriter = rewriter;
    this.#module = module;
    this.spelling = { ...styleOf(module), lineBreak: lineBreakOf(module) };
    const definitions = rewriter.plan.rewrittenIn(module).flatMap((candidate) => candidate.definitions);
    const spread = definitions.flatMap(({ spreads }) => [...spreads.values()]);
    const kept = new Set(spread.flatMap((fragment) => this.#oldImportOf(fragment) ?? []));
    const constants = definitions.map((definition) => rewriter.constants.of(definition).name);
    this.#imports = new Imports(module, replaced, kept, constants);
  }

  /** The call for a definition. `head` is what stands before it on its first line, after the `indent`. */
  call(definition: LinkedDefinition, head: string, indent = ''): string {
    const dialect: ModuleWriter = {
      style: this.spelling,
      nameFunction: (name) => this.#nameFunction(name),
      nameFragment: (name) => this.#nameFragment(definition.spreads.get(name) as LinkedDefinition),
    };
    const lines = printCall(dialect, this.#rewriter.plan.conversions.of(definition), { indent, head, tail: '' });
    const code = lines.join(this.spelling.lineBreak).slice(indent.length + head.length);
    this.calls.set(definition, code);
    return code;
  }

  /** `const name = call`, with no semicolon. */
  declaration(definition: LinkedDefinition): string {
    const { name, gainsExport } = this.#rewriter.constants.of(definition);
    const head = `${gainsExport ? 'export ' : ''}const ${name} = `;
    return head + this.call(definition, head);
  }

  /** The lines of the GraphQL comments that are about the whole definition. */
  comments(definition: LinkedDefinition): string {
    const lines = printComments(this.#rewriter.plan.conversions.of(definition).comments);
    return lines.map((line) => line + this.spelling.lineBreak).join('');
  }

  toDocument(code: string): string {
    return `${this.helper('toDocument')}(${code})`;
  }

  /** What the module calls a function or a type of shapeql. */
  helper(name: string): string {
    return this.#imports.localOf({ specifier: 'shapeql', name, isType: /^[A-Z]/.test(name) });
  }

  /** The edits of the imports, once all the code is written. */
  importEdits(): Edit[] {
    const edits = this.#imports.edits(this.spelling);
    if (!this.#rewriter.plan.application.savedFileOf(this.#module)?.isLegacy) return edits;
    // A compiler reads the file as UTF-8, whatever it is, so a path with an accent needs escapes.
    return edits.map((edit) => ({ ...edit, text: escaped(edit.text, /\P{ASCII}/gu) }));
  }

  #oldImportOf(fragment: LinkedDefinition): string | undefined {
    const { plan } = this.#rewriter;
    const variable = fragment.module === this.#module ? undefined : plan.variableOf(fragment);
    return variable && importOf(plan.application, this.#module, variable)?.name;
  }

  #nameFragment(fragment: LinkedDefinition): string {
    const { name, exportName } = this.#rewriter.constants.of(fragment);
    if (fragment.module === this.#module) return name;
    const specifier = this.#rewriter.specifiers.of(fragment.module.path, this.#module);
    return this.#oldImportOf(fragment) ?? this.#imports.localOf({ specifier, name: exportName, isForTopLevel: true });
  }

  #nameFunction(name: string): string {
    const { plan, specifiers } = this.#rewriter;
    const specifier =
      MARKER_PACKAGES.get(name) ??
      plan.builder.specifier ??
      specifiers.of(plan.builder.module?.path ?? '', this.#module);
    return this.#imports.localOf({ specifier, name, isForTopLevel: true });
  }
}
