import type { Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { type Range, rangeOf } from '../../../analysis/syntax/nodes.js';
import { cached } from '../../../shared/cached.js';
import { capitalize, claimName } from '../../convert/definitions.js';
import { type CodeStyle, quoteString } from '../../convert/layout.js';
import { isCommonJs } from '../application/linkage.js';
import { namesIn } from '../application/names-in.js';
import { indentAt, matchAfter, startsLine, withComments } from '../application/ranges.js';
import { type Edit, insertion } from './edits.js';
import { importRemovals, isUsedOnlyIn, type OldImport, oldImportsOf } from './old-imports.js';

export interface Wanted {
  readonly specifier: string;
  readonly name: string;
  readonly isType?: boolean;
  /** Whether only code of the top level uses it, which no inner variable can hide it from. */
  readonly isForTopLevel?: boolean;
}

interface Added extends Wanted {
  readonly local: string;
}

/** Code is written with `\n`, and `lineBreak` takes its place. */
export interface Spelling extends CodeStyle {
  readonly lineBreak: string;
}

const isPackage = (specifier: string): boolean => /^shapeql(\/|$)/.test(specifier);

/** The name for a function when the module has its own `query` or `$`. */
function secondNameOf(name: string): string {
  if (name === '$') return 'variable';
  return ['query', 'mutation', 'subscription', 'fragment'].includes(name) ? `build${capitalize(name)}` : name;
}

/** The imports of one module: those that it keeps, those that it no longer uses, and those that it gains. */
export class Imports {
  readonly #module: Module;
  readonly #old: readonly OldImport[];
  readonly #unused: readonly OldImport[];
  readonly #added: Added[] = [];
  /** The names that the migration has declared in the module. */
  readonly #claimed: Set<string>;

  /** `replaced` is the code that goes, and `kept` has the imported names that the new code uses. */
  constructor(module: Module, replaced: readonly Range[], kept: ReadonlySet<string>, constants: Iterable<string>) {
    this.#module = module;
    this.#old = oldImportsOf(module);
    this.#unused = this.#old.filter((each) => !kept.has(each.local.name) && isUsedOnlyIn(module, each, replaced));
    this.#claimed = new Set(constants);
  }

  /** What the module calls an export of another. It is imported if it is not yet. */
  localOf(wanted: Wanted): string {
    const isSame = (other: Wanted): boolean =>
      other.specifier === wanted.specifier && other.name === wanted.name && (wanted.isType === true || !other.isType);
    const old = this.#kept.find((each) => isSame(each) && !this.#isHidden(each.local.name, wanted));
    const present = old?.local.name ?? this.#added.find(isSame)?.local;
    if (present) return present;

    const names = namesIn(this.#module);
    const isFreed = (name: string): boolean =>
      this.#unused.some(({ local }) => local.name === name) && !this.#isHidden(name, wanted);
    const inUse = names.all.filter((name) => !isFreed(name) && (!wanted.isForTopLevel || names.isTakenAtTop(name)));
    const taken = new Set([...inUse, ...this.#claimed]);
    const local = claimName(taken, taken.has(wanted.name) ? secondNameOf(wanted.name) : wanted.name);
    this.#claimed.add(local);
    this.#added.push({ ...wanted, local });
    return local;
  }

  /** The edits that bring the imports up to date. */
  edits(spelling: Spelling): Edit[] {
    const groups = new Map<string, Added[]>();
    const sorted = this.#added.toSorted((one, other) => Number(one.name > other.name) - Number(one.name < other.name));
    for (const added of sorted)
      cached(groups, `${added.specifier} ${added.isType ? 'type' : ''}`, () => []).push(added);

    const inOrder = [...groups].sort(([one], [other]) => Number(one > other) - Number(one < other));
    const joined: Edit[] = [];
    const lines = { packages: '', own: '' };
    for (const [, group] of inOrder) {
      const edit = this.#joinOldImport(group, spelling);
      if (edit) joined.push(edit);
      else lines[isPackage((group[0] as Added).specifier) ? 'packages' : 'own'] += this.#statementOf(group, spelling);
    }
    return [
      ...joined,
      ...this.#insertLines(lines, spelling),
      ...importRemovals(this.#module, this.#old, this.#unused, spelling.lineBreak),
    ];
  }

  get #kept(): OldImport[] {
    return this.#old.filter((each) => !this.#unused.includes(each));
  }

  #isHidden(name: string, { isForTopLevel }: Wanted): boolean {
    const binding = this.#module.scopes.topLevel.get(name);
    return !isForTopLevel && binding !== undefined && !namesIn(this.#module).isUnique(binding);
  }

  #itemsOf(group: readonly Added[]): string[] {
    const as = isCommonJs(this.#module) ? ': ' : ' as ';
    return group.map(({ name, local }) => (name === local ? name : name + as + local));
  }

  #statementOf(group: readonly Added[], spelling: Spelling): string {
    const { specifier, isType } = group[0] as Added;
    const items = this.#itemsOf(group);
    const source = quoteString(spelling, specifier);
    const [head, tail] =
      isCommonJs(this.#module) ?
        ['const', `= require(${source})`]
      : [isType ? 'import type' : 'import', `from ${source}`];
    const line = `${head} { ${items.join(', ')} } ${tail}${spelling.semicolon}`;
    if (line.length <= spelling.width || items.length === 1) return line + spelling.lineBreak;
    const lines = [`${head} {`, ...items.map((item) => `${spelling.indent}${item},`), `} ${tail}${spelling.semicolon}`];
    return lines.map((each) => each + spelling.lineBreak).join('');
  }

  /** Adds the names to a list that imports from the same module. */
  #joinOldImport(group: readonly Added[], { lineBreak }: Spelling): Edit | undefined {
    const { specifier, isType = false } = group[0] as Added;
    const importsTypes = (statement: Node): boolean => 'importKind' in statement && statement.importKind === 'type';
    const last = this.#kept.findLast(
      (each) => each.isInBraces && each.specifier === specifier && importsTypes(each.statement) === isType,
    );
    if (!last) return undefined;
    const { text } = this.#module;
    const { start, end } = rangeOf(last.item);
    const separator = startsLine(text, start) ? `,${lineBreak}${indentAt(text, start)}` : ', ';
    return insertion(end, ['', ...this.#itemsOf(group)].join(separator));
  }

  /** shapeql goes after the first run of packages, and the application's files go after all the first imports. */
  #insertLines({ packages, own }: { packages: string; own: string }, { lineBreak }: Spelling): Edit[] {
    if (packages + own === '') return [];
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
    if (!lastImport)
      return [insertion(withComments(this.#module, statements[0] as Node).start, packages + own + lineBreak)];
    const lastPackage = lastOfRun((specifier) => /^@?\w/.test(specifier)) ?? lastImport;
    const after = (statement: Node, lines: string): Edit => {
      const { end } = withComments(this.#module, statement);
      const nextLine = matchAfter(text, end, /[ \t]*(\r\n?|\n)/y);
      return insertion(nextLine, lines && nextLine === end ? lineBreak + lines : lines);
    };
    return [after(lastPackage, packages), after(lastImport, own)];
  }
}
