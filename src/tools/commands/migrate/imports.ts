// Adds the imports that new code needs, and removes those that only the replaced code used.
import type { Identifier, Node } from '@babel/types';
import type MagicString from 'magic-string';
import { isShapeql } from '../../analysis/modules/graph.js';
import type { Module } from '../../analysis/modules/module.js';
import { getRange, type Range } from '../../analysis/syntax/nodes.js';
import { getImportedName } from '../../analysis/syntax/scopes.js';
import { findImported } from '../../analysis/tags/find-tags.js';
import { cached } from '../../shared/cached.js';
import { escapeCharacters } from '../../shared/encodings.js';
import { BUILDER_FUNCTIONS, camelCase, capitalize, claimName } from '../convert/definitions.js';
import { quoteString } from '../convert/layout.js';
import { findTopStatement } from './candidates.js';
import type { FileStyle } from './code-style.js';
import { getStem } from './hidden-uses.js';
import { getNames, isCommonJs, listImportDeclarations } from './module-syntax.js';
import {
  contains,
  getIndent,
  getOwnRange,
  skipBack,
  skipMatch,
  startsLine,
  withComments,
  withLines,
} from './text-ranges.js';

/** A name that an `import`, or a top-level `require`, declares. */
export interface ExistingImport {
  readonly statement: Node;
  /** The specifier, or the property of a pattern. */
  readonly item: Node;
  readonly local: Identifier;
  readonly specifier: string;
  readonly name: string;
  readonly isType: boolean;
  readonly isInBraces: boolean;
}

function listRequires(module: Module): ExistingImport[] {
  return [...module.scopes.topLevel.values()].flatMap((binding) => {
    const imported = binding.imported ? undefined : findImported(module, binding);
    const statement = findTopStatement(module, binding.declaration);
    if (!imported || statement.type !== 'VariableDeclaration' || statement.declarations.length > 1) return [];
    const item = module.scopes.parentOf(binding.identifier) as Node;
    const isInBraces = item.type === 'ObjectProperty';
    return [{ ...imported, statement, item, local: binding.identifier, isType: false, isInBraces }];
  });
}

export function listExistingImports(module: Module): ExistingImport[] {
  const imports = listImportDeclarations(module).flatMap((statement) =>
    statement.specifiers.map((item) => ({
      statement,
      item,
      local: item.local,
      specifier: statement.source.value,
      name: getImportedName(item),
      isType: statement.importKind === 'type' || ('importKind' in item && item.importKind === 'type'),
      isInBraces: item.type === 'ImportSpecifier',
    })),
  );
  return [...imports, ...listRequires(module)];
}

/** Whether all uses of the import are being replaced. An import that was unused already is left alone. */
export function isUsedOnlyIn(
  module: Module,
  { local, statement }: ExistingImport,
  replaced: readonly Range[],
): boolean {
  const mentions = [...(module.scopes.bindingOf(local)?.references ?? []), ...getNames(module).inTypes(local.name)];
  const uses = mentions.map(getRange).filter((range) => !contains(getRange(statement), range));
  return uses.length > 0 && uses.every((use) => replaced.some((range) => contains(range, use)));
}

const COMMA = /(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*,/y;

function findCommaAfter(text: string, node: Node): Range[] {
  const end = skipMatch(text, getRange(node).end, COMMA);
  return end === getRange(node).end ? [] : [{ start: end - 1, end }];
}

/** The ranges to delete so that some items leave a list in braces. */
function findItemRanges({ text, syntax }: Module, items: readonly Node[], unused: ReadonlySet<Node>): Range[] {
  return items.flatMap((item, index) => {
    if (!unused.has(item)) return [];
    const { start, end } = getRange(item);
    const comma = findCommaAfter(text, item);
    const keptBefore = items.slice(0, index).findLast((each) => !unused.has(each));
    if (!keptBefore) {
      const next = comma[0]?.end ?? end;
      return [{ start, end }, ...comma, { start: next, end: skipMatch(text, next, /\s*/y) }];
    }
    // The line break that ends a comment must stay.
    const spaces = skipBack(text, start, /\s/);
    const endsComment = syntax.comments.some((comment) => comment.type === 'CommentLine' && comment.end === spaces);
    const from = endsComment && comma.length === 0 ? start : spaces;
    return [{ start: from, end }, ...(comma.length > 0 ? comma : findCommaAfter(text, keptBefore))];
  });
}

/** The ranges to delete from an import statement that keeps some of its names. */
function findUnusedRanges(module: Module, all: readonly ExistingImport[], unused: ReadonlySet<Node>): Range[] {
  const [first, ...others] = all as [ExistingImport, ...ExistingImport[]];
  const last = others.at(-1);
  const hasDefault = last !== undefined && !first.isInBraces;
  if (hasDefault && others.every(({ item }) => unused.has(item))) {
    const { end } = getRange(last.item);
    return [{ start: getRange(first.item).end, end: last.isInBraces ? module.text.indexOf('}', end) + 1 : end }];
  }
  const inBraces = all.filter(({ isInBraces }) => isInBraces).map(({ item }) => item);
  const beforeBraces = hasDefault ? findItemRanges(module, [first.item], unused) : [];
  return [...beforeBraces, ...findItemRanges(module, inBraces, unused)];
}

export interface WantedImport {
  readonly specifier: string;
  readonly name: string;
  readonly isType?: boolean;
  /** Whether only top-level code uses it, so that an inner variable of the same name does not matter. */
  readonly isForTopLevel?: boolean;
}

export interface AddedImport extends WantedImport {
  readonly local: string;
}

function printItems(group: readonly AddedImport[], usesRequire: boolean): string[] {
  return group.map(({ name, local }) => (name === local ? name : `${name}${usesRequire ? ':' : ' as'} ${local}`));
}

/** Prints one statement, with its line break, for names that have the same specifier and are all types or all values. */
export function printImport(group: readonly AddedImport[], style: FileStyle, usesRequire = false): string {
  const { specifier, isType } = group[0] as AddedImport;
  const items = printItems(group, usesRequire);
  const quoted = quoteString(style, specifier);
  const source = style.isAsciiOnly ? escapeCharacters(quoted, /\P{ASCII}/gu) : quoted;
  const [head, tail] =
    usesRequire ? ['const', `= require(${source})`] : [isType ? 'import type' : 'import', `from ${source}`];
  const line = `${head} { ${items.join(', ')} } ${tail}${style.semicolon}`;
  if (line.length <= style.width || items.length === 1) return line + style.lineBreak;
  const lines = [`${head} {`, ...items.map((item) => `${style.indent}${item},`), `} ${tail}${style.semicolon}`];
  return lines.map((each) => each + style.lineBreak).join('');
}

/** Sorts names into the groups that `printImport` takes. */
export function groupImports(imports: readonly AddedImport[]): AddedImport[][] {
  const groups = new Map<string, AddedImport[]>();
  const sorted = imports.toSorted((one, other) => Number(one.name > other.name) - Number(one.name < other.name));
  for (const added of sorted) cached(groups, `${added.specifier} ${added.isType ? 'type' : ''}`, () => []).push(added);
  return [...groups.keys()].sort().map((key) => groups.get(key) as AddedImport[]);
}

/** The local name to use when the module already has a variable with the export's own name. */
export function chooseAlias({ name, specifier }: WantedImport): string {
  if (name === '$') return 'variable';
  const prefix =
    name === 'fields' ? 'lazy'
    : BUILDER_FUNCTIONS.includes(name) ? 'build'
    : camelCase(getStem(specifier).replace(/\W+/g, '_'));
  return (/^[A-Z]/.test(name) ? capitalize(prefix) : prefix) + capitalize(name);
}

/** The imports of one module, as it is being rewritten. */
export class Imports {
  readonly #module: Module;
  readonly #old: readonly ExistingImport[];
  readonly #unused: readonly ExistingImport[];
  readonly #added: AddedImport[] = [];
  /** The names that the migration has declared in the module. */
  readonly #claimed: Set<string>;

  /**
   * `replaced` is the code that is removed, `kept` the existing imports that the new code uses, and `constants` its new
   * names.
   */
  constructor(module: Module, replaced: readonly Range[], kept: ReadonlySet<string>, constants: Iterable<string>) {
    this.#module = module;
    this.#old = listExistingImports(module);
    this.#unused = this.#old.filter((each) => !kept.has(each.local.name) && isUsedOnlyIn(module, each, replaced));
    this.#claimed = new Set(constants);
  }

  /** Returns the local name of another module's export, and imports it if necessary. */
  use(wanted: WantedImport): string {
    const isSame = (other: WantedImport): boolean =>
      other.specifier === wanted.specifier && other.name === wanted.name && (wanted.isType === true || !other.isType);
    const old = this.#kept.find((each) => isSame(each) && !this.#isHidden(each.local.name, wanted));
    const present = old?.local.name ?? this.#added.find(isSame)?.local;
    if (present) return present;

    const names = getNames(this.#module);
    const isFreed = (name: string): boolean =>
      this.#unused.some(({ local }) => local.name === name) && !this.#isHidden(name, wanted);
    const inUse = names.all.filter((name) => !isFreed(name) && (!wanted.isForTopLevel || names.isTakenAtTop(name)));
    const taken = new Set([...inUse, ...this.#claimed]);
    const local = claimName(taken, taken.has(wanted.name) ? chooseAlias(wanted) : wanted.name);
    this.#claimed.add(local);
    this.#added.push({ ...wanted, local });
    return local;
  }

  /** Imports a name whose declaration has moved from this module to another. */
  addMoved(specifier: string, name: string): void {
    this.#added.push({ specifier, name, local: name });
  }

  /** Edits the import statements. Call it after every other edit, once all the new code has asked for its names. */
  write(output: MagicString, style: FileStyle): void {
    // Removals come first, because magic-string drops what was appended to a range when it removes the range.
    this.#removeUnused(output, style);
    const lines = { packages: '', own: '' };
    for (const group of groupImports(this.#added)) {
      if (this.#joinExisting(output, group, style)) continue;
      const statement = printImport(group, style, isCommonJs(this.#module));
      lines[isShapeql((group[0] as AddedImport).specifier) ? 'packages' : 'own'] += statement;
    }
    if (lines.packages || lines.own) this.#insertLines(output, lines, style);
  }

  #removeUnused(output: MagicString, { lineBreak }: FileStyle): void {
    const { text, syntax } = this.#module;
    const unused = new Set(this.#unused.map(({ item }) => item));
    for (const statement of new Set(this.#unused.map((each) => each.statement))) {
      const all = this.#old.filter((each) => each.statement === statement);
      if (all.some(({ item }) => !unused.has(item))) {
        for (const { start, end } of findUnusedRanges(this.#module, all, unused)) output.remove(start, end);
        continue;
      }
      const range = getOwnRange(this.#module, statement);
      const comments = syntax.comments.filter((comment) => contains(range, comment as Range));
      const { start, end } = withLines(text, range);
      output.update(start, end, comments.map((comment) => text.slice(comment.start, comment.end) + lineBreak).join(''));
    }
  }

  get #kept(): ExistingImport[] {
    return this.#old.filter((each) => !this.#unused.includes(each));
  }

  #isHidden(name: string, { isForTopLevel }: WantedImport): boolean {
    const binding = this.#module.scopes.topLevel.get(name);
    return !isForTopLevel && binding !== undefined && !getNames(this.#module).isUnique(binding);
  }

  /** Adds the names to an existing import from the same module, if there is one. */
  #joinExisting(output: MagicString, group: readonly AddedImport[], { lineBreak }: FileStyle): boolean {
    const { specifier, isType = false } = group[0] as AddedImport;
    const importsTypes = (statement: Node): boolean => 'importKind' in statement && statement.importKind === 'type';
    const last = this.#kept.findLast(
      (each) => each.isInBraces && each.specifier === specifier && importsTypes(each.statement) === isType,
    );
    if (!last) return false;
    const { text } = this.#module;
    const { start, end } = getRange(last.item);
    const separator = startsLine(text, start) ? `,${lineBreak}${getIndent(text, start)}` : ', ';
    output.appendLeft(end, ['', ...printItems(group, isCommonJs(this.#module))].join(separator));
    return true;
  }

  /**
   * Inserts imports of shapeql after the leading package imports, and imports of the application's files after all
   * leading imports.
   */
  #insertLines(
    output: MagicString,
    { packages, own }: Record<'packages' | 'own', string>,
    { lineBreak }: FileStyle,
  ): void {
    const { text, syntax } = this.#module;
    const statements = syntax.scripts.flatMap(({ body }) => body);
    const specifierOf = (node: Node): string | undefined =>
      node.type === 'ImportDeclaration' ?
        node.source.value
      : this.#old.find((each) => each.statement === node)?.specifier;
    const lastOfRun = (test: (specifier: string) => boolean): Node | undefined => {
      const after = statements.findIndex((statement) => !test(specifierOf(statement) ?? ''));
      return statements[(after < 0 ? statements.length : after) - 1];
    };

    const lastImport = lastOfRun((specifier) => specifier !== '');
    if (!lastImport) {
      output.appendLeft(withComments(this.#module, statements[0] as Node).start, packages + own + lineBreak);
      return;
    }
    const lastPackage = lastOfRun((specifier) => /^@?\w/.test(specifier)) ?? lastImport;
    const insertAfter = (statement: Node, lines: string): void => {
      const { end } = withComments(this.#module, statement);
      const nextLine = skipMatch(text, end, /[ \t]*(\r\n?|\n)/y);
      output.appendLeft(nextLine, lines && nextLine === end ? lineBreak + lines : lines);
    };
    insertAfter(lastPackage, packages);
    insertAfter(lastImport, own);
  }
}
