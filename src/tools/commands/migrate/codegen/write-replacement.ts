// Writes the modules that replace the output of graphql-codegen.
import type {
  ExportAllDeclaration,
  Node,
  TSEnumDeclaration,
  VariableDeclaration,
  VariableDeclarator,
} from '@babel/types';
import MagicString from 'magic-string';
import type { Module } from '../../../analysis/modules/module.js';
import { getCalleeName, getRange, getString, isCall } from '../../../analysis/syntax/nodes.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import { REPLACEMENT_NOTICE } from '../../../analysis/tags/generated.js';
import { cached } from '../../../shared/cached.js';
import { formatPath } from '../../../shared/locations.js';
import { findParentType } from '../../convert/converter.js';
import { claimName } from '../../convert/definitions.js';
import { quoteString } from '../../convert/layout.js';
import type { Application } from '../application.js';
import { findTopStatement } from '../candidates.js';
import { detectFileStyle, type FileStyle } from '../code-style.js';
import { type AddedImport, chooseAlias, groupImports, printImport } from '../imports.js';
import { LoadGraph } from '../load-order.js';
import { findExportName } from '../module-syntax.js';
import { type FoundSelection, SelectionIndex } from '../selection-index.js';
import { type ConstantUse, findConstantUses } from '../uses.js';
import { ImportedNames } from './imported-names.js';
import { type DocumentCopy, findOutputGroups, type GeneratedStatement } from './output.js';
import { Replacement, type StatementPlan } from './replacement.js';
import { detectShapes, listAliases, listResultEnums, type TypeShapes } from './type-settings.js';

const EMPTIED = '// Nothing imports this file now that graphql-codegen is replaced, so you can delete it.';

const IMPORT_CYCLE =
  'it imports generated code that would import its selections in turn. Move them to a file of their own.';

/** What the new modules of one group share. */
interface ReplacementSettings {
  readonly shapes: TypeShapes;
  readonly aliases: ReadonlyMap<string, readonly string[]>;
  /** The enums to write as objects of constants. */
  readonly constantEnums: ReadonlySet<string>;
  /** Whether the builder masks fragments although the old types did not. */
  readonly unmasks: boolean;
  /** The name of the `CodegenSettings` interface. */
  readonly name: string;
}

const isDerived = ({ kind }: StatementPlan): boolean =>
  kind === 'result' || kind === 'variables' || kind === 'schemaType';

/** graphql-codegen indents the bodies of its hooks far to the right. This moves a statement's last line to the margin. */
function dedent(code: string): string {
  const indent = /\n([ \t]+)[^\n]*$/.exec(code)?.[1];
  return indent && !code.includes('`') ? code.replaceAll(`\n${indent}`, '\n') : code;
}

class ReplacementWriter {
  readonly #replacement: Replacement;
  readonly #settings: ReplacementSettings;
  readonly #module: Module;
  readonly #kept: readonly (readonly [GeneratedStatement, StatementPlan])[];
  readonly #style: FileStyle;
  readonly #taken: Set<string>;
  readonly #imports = new Map<string, AddedImport>();

  constructor(replacement: Replacement, settings: ReplacementSettings, module: Module) {
    this.#replacement = replacement;
    this.#settings = settings;
    this.#module = module;
    this.#kept = (replacement.statements.get(module) ?? []).flatMap((statement) => {
      const plan =
        statement.node.type === 'ExportAllDeclaration' ?
          this.#planStarExport(statement.node)
        : replacement.kept.get(statement);
      return plan ? [[statement, plan] as const] : [];
    });
    this.#style = detectFileStyle(replacement.application, module);
    this.#taken = new Set([
      ...this.#kept.flatMap(([{ names }]) => names),
      ...(replacement.referenced.get(module) ?? []),
    ]);
    if (module === replacement.base) this.#taken.add(settings.name);
  }

  /** Returns `undefined` if the module has nothing left. */
  write(): string | undefined {
    const { lineBreak, semicolon } = this.#style;
    const hasSettings = this.#module === this.#replacement.base && [...this.#replacement.kept.values()].some(isDerived);
    const statements = [
      ...(hasSettings ? [this.#printSettings()] : []),
      ...this.#kept.map(([statement, plan]) => this.#print(statement, plan)),
    ];
    if (statements.length === 0) return undefined;

    const directives = this.#module.syntax.scripts
      .flatMap((script) => script.directives)
      .map((node) => this.#slice(node));
    const head = [REPLACEMENT_NOTICE, ...directives, this.#printImports().trimEnd()].filter(Boolean).join('\n');
    // A statement of several lines has a blank line on either side.
    const body = statements.map((code, index) => {
      const isApart = index === 0 || code.includes('\n') || statements[index - 1]?.includes('\n');
      return `${isApart ? '\n' : ''}${semicolon ? code : code.replace(/;$/, '')}\n`;
    });
    return `${head}\n${body.join('')}`.replace(/\r?\n/g, lineBreak);
  }

  #planStarExport({ source }: ExportAllDeclaration): StatementPlan | undefined {
    const target = this.#replacement.application.imported(source.value, this.#module);
    return [...this.#replacement.kept.keys()].some(({ module }) => module === target) ? { kind: 'copy' } : undefined;
  }

  #slice(node: Node): string {
    return this.#module.text.slice(getRange(node).start, getRange(node).end);
  }

  #quote(text: string): string {
    return quoteString(this.#style, text);
  }

  #import(specifier: string, name: string, isType: boolean): string {
    const key = `${specifier} ${name}`;
    const earlier = this.#imports.get(key);
    const local =
      earlier?.local ?? claimName(this.#taken, this.#taken.has(name) ? chooseAlias({ specifier, name }) : name);
    this.#imports.set(key, { specifier, name, local, isType: isType && earlier?.isType !== false });
    return local;
  }

  #importFile(path: string, name: string, isType: boolean): string {
    return this.#import(this.#replacement.application.specifiers.of(path, this.#module), name, isType);
  }

  #importSelection({ module, constant }: FoundSelection, isType: boolean): string {
    const binding = constant as Binding;
    return this.#importFile(module.path, findExportName(module, binding) ?? binding.name, isType);
  }

  /** The old imports that are still used, and the new ones. */
  #printImports(): string {
    const referenced = this.#replacement.referenced.get(this.#module);
    const used = this.#replacement.listImports(this.#module).filter(({ local }) => referenced?.has(local.name));
    const whole = used
      .filter(({ isInBraces }) => !isInBraces)
      .map(
        ({ item, isType, specifier }) =>
          `import ${isType ? 'type ' : ''}${this.#slice(item)} from ${this.#quote(specifier)}${this.#style.semicolon}\n`,
      );
    const named = used.filter(({ isInBraces }) => isInBraces).map((each) => ({ ...each, local: each.local.name }));
    const groups = groupImports([...named, ...this.#imports.values()]);
    const isOwn = ([first]: AddedImport[]): number => Number(/^(\.|[@~#$]\/|src\/)/.test(first?.specifier ?? ''));
    return [
      ...whole,
      ...groups.sort((one, other) => isOwn(one) - isOwn(other)).map((group) => printImport(group, this.#style)),
    ].join('');
  }

  #printSettings(): string {
    const { application, kept } = this.#replacement;
    const { shapes, aliases, constantEnums, name } = this.#settings;
    const { indent } = this.#style;
    const union = (names: readonly string[]): string => names.map((each) => this.#quote(each)).join(' | ') || 'never';
    const table = (key: string, rows: readonly string[]): string[] =>
      rows.length === 0 ? [] : [`${key}: {`, ...rows.map((row) => `${indent}${row};`), '};'];
    const enums = this.#kept.flatMap(([{ names }, plan]) =>
      plan.kind === 'enum' && !constantEnums.has(plan.type.name) ? [`${plan.type.name}: ${names[0]}`] : [],
    );
    const lines = [
      `schema: ${this.#importFile(application.builder.settings.schemaFile as string, 'Schema', true)};`,
      ...(this.#replacement.find(this.#module, 'Scalars').length > 0 ? ['scalars: Scalars;'] : []),
      `typename: ${this.#quote(shapes.typename)};`,
      ...(shapes.selectsTypename.length > 0 ? [`selectsTypename: ${union(shapes.selectsTypename)};`] : []),
      `optional: ${union(shapes.optional)};`,
      ...(shapes.readonlyLists ? ['readonlyLists: true;'] : []),
      ...table('enums', enums),
      ...table(
        'aliases',
        [...aliases].map(([alias, fields]) => `${alias}: ${union(fields)}`),
      ),
    ];
    const isShared = [...kept].some(([{ module }, plan]) => module !== this.#module && isDerived(plan));
    const head = `${isShared ? 'export ' : ''}interface ${name} extends ${this.#import('shapeql/codegen', 'CodegenSettings', true)} {`;
    return [
      '/** Gives the derived types the shapes that graphql-codegen gave them. */',
      head,
      ...lines.map((line) => indent + line),
      '}',
    ].join('\n');
  }

  /** `CodegenResult<Settings, …>` or the like. */
  #printGeneric(generic: string, ...typeArguments: string[]): string {
    const { base } = this.#replacement;
    const settings =
      base === this.#module ? this.#settings.name : this.#importFile(base.path, this.#settings.name, true);
    return `${this.#import('shapeql/codegen', generic, true)}<${[settings, ...typeArguments].join(', ')}>`;
  }

  #printDerivedType(kind: 'result' | 'variables', selection: FoundSelection): string {
    const typeOf = (helper: string): string =>
      `${this.#import('shapeql', helper, true)}<typeof ${this.#importSelection(selection, true)}>`;
    if (kind === 'variables') return this.#printGeneric('CodegenVariables', typeOf('WireVariablesOf'));
    const parent = findParentType(this.#replacement.application.schema, selection.definitions[0]);
    return this.#printGeneric(
      'CodegenResult',
      this.#quote(parent.name),
      typeOf(this.#settings.unmasks ? 'WholeWireResultOf' : 'WireResultOf'),
    );
  }

  /** The constant keeps its old type, so that the code which uses it compiles as before. */
  #printDocument(
    { node, declaration }: GeneratedStatement,
    { form, node: value }: DocumentCopy,
    selection: FoundSelection,
  ): string {
    const convert =
      form !== 'string' ? 'toDocument'
      : selection.kind === 'fragment' ? 'print'
      : undefined;
    const output = new MagicString(this.#slice(node));
    const { start } = getRange(node);
    const callee = convert ? this.#import('shapeql', convert, false) : 'String';
    output.update(
      getRange(value).start - start,
      getRange(value).end - start,
      `${callee}(${this.#importSelection(selection, false)})`,
    );
    const [{ id, init }] = (declaration as VariableDeclaration).declarations as [VariableDeclarator];
    if (form === 'tag' && init === value && id.type === 'Identifier' && !id.typeAnnotation) {
      output.appendLeft(getRange(id).end - start, `: ${this.#import('graphql', 'DocumentNode', true)}`);
    }
    return output.toString();
  }

  #printConstantEnum(head: string, { id: { name }, members }: TSEnumDeclaration): string {
    const entries = members.map(
      ({ id, initializer }) => `${this.#style.indent}${this.#slice(id)}: ${this.#quote(getString(initializer) ?? '')},`,
    );
    return [
      `${head}const ${name} = {`,
      ...entries,
      '} as const;',
      `${head}type ${name} = (typeof ${name})[keyof typeof ${name}];`,
    ].join('\n');
  }

  #print(statement: GeneratedStatement, plan: StatementPlan): string {
    const { node, declaration, names } = statement;
    const head = node === declaration ? '' : 'export ';
    switch (plan.kind) {
      case 'document':
        return this.#printDocument(statement, plan.copy, plan.selection);
      case 'result':
      case 'variables':
        return `${head}type ${names[0]} = ${this.#printDerivedType(plan.kind, plan.selection)};`;
      case 'schemaType':
        return `${head}type ${names[0]} = ${this.#printGeneric('CodegenType', this.#quote(plan.type.name))};`;
      default: {
        const isConstant = plan.kind === 'enum' && this.#settings.constantEnums.has(plan.type.name);
        return isConstant ? this.#printConstantEnum(head, declaration as TSEnumDeclaration) : dedent(this.#slice(node));
      }
    }
  }
}

/** Whether code gets a selection's own types, rather than only those of the new modules. */
function isUsedDirectly(application: Application, { module, constant }: FoundSelection): boolean {
  const isSpread = ({ module: user, node }: ConstantUse): boolean => {
    const parent = node && user.scopes.parentOf(node);
    return parent?.type === 'SpreadElement' || (isCall(parent) && getCalleeName(parent) === 'withArgs');
  };
  return !constant || !findConstantUses(application, module, constant).every(isSpread);
}

function chooseSettings(replacement: Replacement, isMasked: boolean): ReplacementSettings {
  const { application, index, kept, base } = replacement;
  const { schema, builder } = application;
  const selections = new Set([...kept.values()].flatMap((plan) => (plan.kind === 'result' ? [plan.selection] : [])));
  // A selection's own result has an enum's values as strings, which a TypeScript enum does not accept. That matters for
  // a selection that replaced a typed tag, and for masks, whose content is not reshaped.
  const all =
    [...kept.values()].some(({ kind }) => kind === 'enum') ?
      application.named.flatMap((module) => index.listIn(module))
    : [];
  const direct = all.filter((each) => isMasked || (replacement.hasTypeFor(each) && isUsedDirectly(application, each)));
  const taken = new Set([...kept.keys()].flatMap(({ module, names }) => (module === base ? names : [])));
  return {
    shapes: detectShapes(replacement.categorizeTypes()),
    aliases: listAliases(schema, selections),
    constantEnums: listResultEnums(schema, direct),
    unmasks: builder.settings.masking && !isMasked,
    name: claimName(taken, taken.has('Settings') ? 'TypeSettings' : 'Settings'),
  };
}

/** Adds the reasons against a replacement that concern the group as a whole. */
function checkReplacement({ application, modules, blockers }: Replacement, isMasked: boolean): void {
  const { settings } = application.builder;
  const file = formatPath((modules[0] as Module).path);
  if (isMasked && !settings.masking) blockers.add(`${file}: its fragments are masked. Turn on your builder's masking.`);
  if (!settings.schemaFile)
    blockers.add(`${file}: the schema of your builder could not be read. Run "shapeql generate".`);
}

/** The selections whose files load a generated module that would import them in turn. */
function findCyclicSelections({ application, kept }: Replacement): FoundSelection[] {
  const graph = new LoadGraph(application);
  const documents = [...kept].flatMap(([{ module }, plan]) =>
    plan.kind === 'document' ? { module, selection: plan.selection } : [],
  );
  for (const { module, selection } of documents) graph.add(module, selection.module);
  const known = new Map<string, boolean>();
  return documents.flatMap(({ module, selection }) =>
    cached(known, selection.module.path + module.path, () => !!graph.chain(selection.module, module)) ? selection : [],
  );
}

/** The new texts of the modules whose private selections the new modules import. */
function addExports({ kept }: Replacement, outputs: Map<Module, MagicString>, done: Set<Binding>): void {
  for (const plan of kept.values()) {
    const { module, constant } = 'selection' in plan ? plan.selection : {};
    if (!module || !constant || done.has(constant) || findExportName(module, constant)) continue;
    done.add(constant);
    const { start } = getRange(findTopStatement(module, constant.declaration));
    cached(outputs, module, () => new MagicString(module.text)).appendRight(start, 'export ');
  }
}

export interface CodegenOutcome {
  /** The new text of each module that changes, by its path. */
  readonly texts: Map<string, string>;
  /** The paths of the generated modules that were replaced. */
  readonly replaced: string[];
  /** The paths of the generated modules that nothing needs. */
  readonly unused: string[];
  /** Why graphql-codegen is still needed. */
  readonly blockers: string[];
  /** The selections that would close an import cycle, where nothing else prevents the replacement. */
  readonly cyclic: FoundSelection[];
}

export function replaceCodegenOutput(application: Application): CodegenOutcome {
  const outcome: CodegenOutcome = { texts: new Map(), replaced: [], unused: [], blockers: [], cyclic: [] };
  const groups = findOutputGroups(application);
  if (groups.length === 0) return outcome;
  const index = new SelectionIndex(application);
  const imported = new ImportedNames(application, new Set(groups.flat()));
  const [exporters, exported] = [new Map<Module, MagicString>(), new Set<Binding>()];

  for (const modules of groups) {
    const broken = modules.find((module) => module.parseError);
    const replacement = broken ? undefined : new Replacement(application, index, modules, imported);
    if (replacement?.kept.size === 0) {
      outcome.unused.push(...modules.map(({ path }) => path));
      continue;
    }
    const unnamed = modules.find((module) => !application.getFile(module));
    if (!replacement || unnamed) {
      const cause =
        broken ? 'it does not parse. Run graphql-codegen again.' : 'it is not among the files to migrate. Name it too.';
      outcome.blockers.push(`${formatPath(((broken ?? unnamed) as Module).path)}: ${cause}`);
      continue;
    }
    const isMasked = modules.some(({ text }) => /["'] \$fragmentName["']\?: ["']/.test(text));
    checkReplacement(replacement, isMasked);
    outcome.blockers.push(...replacement.blockers);
    if (replacement.blockers.size > 0) continue;
    const cyclic = findCyclicSelections(replacement);
    outcome.cyclic.push(...cyclic);
    outcome.blockers.push(...new Set(cyclic.map(({ module }) => `${formatPath(module.path)}: ${IMPORT_CYCLE}`)));
    if (cyclic.length > 0) continue;

    const settings = chooseSettings(replacement, isMasked);
    addExports(replacement, exporters, exported);
    for (const module of modules) {
      const text = new ReplacementWriter(replacement, settings, module).write();
      // An unused module is emptied, since it may refer to names that the others no longer have.
      outcome.texts.set(module.path, text ?? `${EMPTIED}\nexport {};\n`);
      (text ? outcome.replaced : outcome.unused).push(module.path);
    }
  }
  for (const [{ path }, output] of exporters) outcome.texts.set(path, output.toString());
  return outcome;
}

/** Whether an earlier run emptied the module. */
export const isEmptied = ({ text }: Module): boolean => text.startsWith(EMPTIED);
