import type { Node } from '@babel/types';
import { Kind } from 'graphql';
import type MagicString from 'magic-string';
import type { Module } from '../../analysis/modules/module.js';
import type { Range } from '../../analysis/syntax/nodes.js';
import type { Tag } from '../../analysis/tags/find-tags.js';
import { cached } from '../../shared/cached.js';
import {
  camelCase,
  capitalize,
  chooseConstantName,
  claimName,
  getDefinitionKind,
  isFragment,
} from '../convert/definitions.js';
import { type ModuleWriter, printCall, printComments } from '../convert/layout.js';
import { type Candidate, findMain, findTopStatement, type LinkedDefinition } from './candidates.js';
import { detectFileStyle, type FileStyle } from './code-style.js';
import { Imports } from './imports.js';
import { findExportName, findImport, getNames } from './module-syntax.js';
import type { Plan } from './plan.js';

/** The constant that holds a definition once the application is migrated. */
export interface DefinitionConstant {
  readonly name: string;
  /** The name that other modules import it by. */
  readonly exportName: string;
  /** Whether its statement must gain an `export`. */
  readonly gainsExport: boolean;
}

/** The name of the nearest variable, property or function around a tag. */
function findSurroundingName({ module, node }: Tag): string | undefined {
  for (let outer = module.scopes.parentOf(node); outer; outer = module.scopes.parentOf(outer)) {
    const id =
      'id' in outer ? outer.id
      : 'key' in outer ? outer.key
      : undefined;
    if (id?.type === 'Identifier' && !/^(query|mutation|subscription|fragment|document)$/.test(id.name)) return id.name;
  }
  return undefined;
}

/** Names for a new constant, best first. Only if all are taken does it get a number. */
function suggestNames({ node, candidate }: LinkedDefinition): string[] {
  const usual = chooseConstantName(node);
  const kind = capitalize(getDefinitionKind(node));
  const stem = usual.slice(0, -kind.length);
  const surrounding = candidate && findSurroundingName(candidate.tag);
  const field = isFragment(node) ? undefined : node.selectionSet.selections.find((each) => each.kind === Kind.FIELD);
  const others = [
    ...(surrounding ? [camelCase(surrounding).replace(new RegExp(`(${kind})?$`), kind)] : []),
    ...(field ? [stem + capitalize(camelCase(field.name.value)) + kind] : []),
  ];
  return [usual, ...others, `${stem}Selection`];
}

/** Names the constant of each definition. It covers all modules at once, because they import each other's fragments. */
export class Constants {
  readonly #plan: Plan;
  readonly #constants = new Map<LinkedDefinition, DefinitionConstant>();
  readonly #taken = new Map<Module, Set<string>>();
  /** The fragments that other modules import, by the module that defines them. */
  readonly #imported = new Map<Module, Set<LinkedDefinition>>();

  constructor(plan: Plan) {
    this.#plan = plan;
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    for (const { module, spreads } of definitions) {
      for (const fragment of spreads.values()) {
        if (fragment.module !== module) cached(this.#imported, fragment.module, () => new Set()).add(fragment);
      }
    }
    for (const definition of definitions) if (!plan.isInline(definition)) this.of(definition);
  }

  of(definition: LinkedDefinition): DefinitionConstant {
    return cached(this.#constants, definition, () => this.#name(definition));
  }

  /** The statements of existing fragment selections that need an `export`, because another module now imports them. */
  listNewExports(module: Module): Node[] {
    const fragments = [...(this.#imported.get(module) ?? [])].filter((each) => this.of(each).gainsExport);
    return [
      ...new Set(fragments.flatMap(({ constant }) => (constant ? findTopStatement(module, constant.declaration) : []))),
    ];
  }

  #name(definition: LinkedDefinition): DefinitionConstant {
    const { module, node } = definition;
    const variable = this.#plan.findVariable(definition);
    const isImported = this.#imported.get(module)?.has(definition) === true;
    if (variable) {
      const { name } = variable;
      const exportName = findExportName(module, variable);
      const hasName = exportName !== undefined && exportName !== 'default';
      return hasName ? { name, exportName, gainsExport: false } : { name, exportName: name, gainsExport: isImported };
    }

    const taken = cached(this.#taken, module, () => new Set([...getNames(module).all, ...module.exports.named.keys()]));
    const name = claimName(
      taken,
      suggestNames(definition).find((each) => !taken.has(each)) ?? chooseConstantName(node),
    );
    const gainsExport = isImported || (this.#isForOthers(definition) && this.#plan.mayGainExports(module));
    return { name, exportName: name, gainsExport };
  }

  /**
   * Whether a new constant should be exported: it is the fragment behind an exported document, or its module never uses
   * it.
   */
  #isForOthers(definition: LinkedDefinition): boolean {
    const { module, node } = definition;
    const candidate = definition.candidate as Candidate;
    if (this.#plan.application.isPlaceholder(module)) return true;
    if (findMain(candidate) === definition && this.#plan.rewritings.get(candidate)?.form !== 'statement') {
      const { variable } = candidate.position;
      return isFragment(node) && variable !== undefined && findExportName(module, variable) !== undefined;
    }
    const neighbours = this.#plan.listRewritten(module).flatMap(({ definitions }) => definitions);
    return !neighbours.some(({ spreads }) => [...spreads.values()].includes(definition));
  }
}

/** What the rewriting of all modules shares. */
export interface Rewriter {
  readonly plan: Plan;
  readonly constants: Constants;
}

const MARKER_PACKAGES = new Map([
  ['$', 'shapeql'],
  ['enumValue', 'shapeql'],
  ['withArgs', 'shapeql'],
  ['raw', 'shapeql/dynamic'],
]);

/** Writes the new code of one module, and imports whatever that code names. */
export class NewCode {
  readonly style: FileStyle;
  /** The code that was written for each definition. */
  readonly calls = new Map<LinkedDefinition, string>();
  readonly #rewriter: Rewriter;
  readonly #module: Module;
  readonly #imports: Imports;

  /** `replaced` holds the ranges of the old code that is removed. */
  constructor(rewriter: Rewriter, module: Module, replaced: readonly Range[]) {
    this.#rewriter = rewriter;
    this.#module = module;
    this.style = detectFileStyle(rewriter.plan.application, module);
    const definitions = rewriter.plan.listRewritten(module).flatMap((candidate) => candidate.definitions);
    const spread = definitions.flatMap(({ spreads }) => [...spreads.values()]);
    const kept = new Set(spread.flatMap((fragment) => this.#findExistingImport(fragment) ?? []));
    const constants = definitions
      .filter((each) => !rewriter.plan.isInline(each))
      .map((definition) => rewriter.constants.of(definition).name);
    this.#imports = new Imports(module, replaced, kept, constants);
  }

  /** Prints the call for a definition. `head` is the text between the `indent` and the call, on its first line. */
  call(definition: LinkedDefinition, head: string, indent = ''): string {
    const isForTopLevel =
      !this.#rewriter.plan.isInline(definition) || definition.candidate?.position.runsAtLoad === true;
    const writer: ModuleWriter = {
      style: this.style,
      nameFunction: (name) => this.#nameFunction(name, isForTopLevel),
      nameFragment: (name) => this.#nameFragment(definition.spreads.get(name) as LinkedDefinition, isForTopLevel),
    };
    const lines = printCall(writer, this.#rewriter.plan.conversions.of(definition), { indent, head, tail: '' });
    const code = lines.join(this.style.lineBreak).slice(indent.length + head.length);
    this.calls.set(definition, code);
    return code;
  }

  /** `const name = call`, with no semicolon. */
  declaration(definition: LinkedDefinition): string {
    const { name, gainsExport } = this.#rewriter.constants.of(definition);
    const head = `${gainsExport ? 'export ' : ''}const ${name} = `;
    return head + this.call(definition, head);
  }

  /** Prints the GraphQL comments that belong to the definition as a whole. */
  comments(definition: LinkedDefinition, indent = ''): string {
    const lines = printComments(this.#rewriter.plan.conversions.of(definition).comments);
    return lines.map((line) => line + this.style.lineBreak + indent).join('');
  }

  toDocument(code: string): string {
    return `${this.#imports.use({ specifier: 'shapeql', name: 'toDocument' })}(${code})`;
  }

  /** Edits the module's imports. Call it after all the code is written. */
  writeImports(output: MagicString): void {
    this.#imports.write(output, this.style);
  }

  #findExistingImport(fragment: LinkedDefinition): string | undefined {
    const { plan } = this.#rewriter;
    const variable = fragment.module === this.#module ? undefined : plan.findVariable(fragment);
    return variable && findImport(plan.application, this.#module, variable)?.name;
  }

  #nameFragment(fragment: LinkedDefinition, isForTopLevel: boolean): string {
    const { name, exportName } = this.#rewriter.constants.of(fragment);
    if (fragment.module === this.#module) return name;
    const specifier = this.#rewriter.plan.application.specifiers.of(fragment.module.path, this.#module);
    return this.#findExistingImport(fragment) ?? this.#imports.use({ specifier, name: exportName, isForTopLevel });
  }

  #nameFunction(name: string, isForTopLevel: boolean): string {
    const { builder, specifiers } = this.#rewriter.plan.application;
    const specifier =
      MARKER_PACKAGES.get(name) ?? builder.specifier ?? specifiers.of(builder.module?.path ?? '', this.#module);
    return this.#imports.use({ specifier, name, isForTopLevel });
  }
}
