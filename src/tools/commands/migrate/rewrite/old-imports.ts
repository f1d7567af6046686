// The imports that a module has, and the edits that take some of them out.
import type { Identifier, Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { type Range, rangeOf } from '../../../analysis/syntax/nodes.js';
import { importedBy } from '../../../analysis/tags/imported.js';
import { importedName, importsIn } from '../application/linkage.js';
import { namesIn } from '../application/names-in.js';
import { contains, matchAfter, ownRange, runBefore, withLines } from '../application/ranges.js';
import { topStatementOf } from '../plan/seats.js';
import { type Edit, removal } from './edits.js';

/** One name that an `import` or a `require` of the top level declares. */
export interface OldImport {
  readonly statement: Node;
  /** The specifier, or the property of a pattern. */
  readonly item: Node;
  readonly local: Identifier;
  readonly specifier: string;
  readonly name: string;
  readonly isType: boolean;
  readonly isInBraces: boolean;
}

function requiresIn(module: Module): OldImport[] {
  return [...module.scopes.topLevel.values()].flatMap((binding) => {
    const imported = binding.imported ? undefined : importedBy(module, binding);
    const statement = topStatementOf(module, binding.declaration);
    if (!imported || statement.type !== 'VariableDeclaration' || statement.declarations.length > 1) return [];
    const item = module.scopes.parentOf(binding.identifier) as Node;
    const isInBraces = item.type === 'ObjectProperty';
    return [{ ...imported, statement, item, local: binding.identifier, isType: false, isInBraces }];
  });
}

export function oldImportsOf(module: Module): OldImport[] {
  const imports = importsIn(module).flatMap((statement) =>
    statement.specifiers.map((item) => ({
      statement,
      item,
      local: item.local,
      specifier: statement.source.value,
      name: importedName(item),
      isType: statement.importKind === 'type' || ('importKind' in item && item.importKind === 'type'),
      isInBraces: item.type === 'ImportSpecifier',
    })),
  );
  return [...imports, ...requiresIn(module)];
}

/** Whether the import is used, and only within ranges that are replaced. One that was never used is not ours to take. */
export function isUsedOnlyIn(module: Module, { local, statement }: OldImport, replaced: readonly Range[]): boolean {
  const mentions = [...(module.scopes.bindingOf(local)?.references ?? []), ...namesIn(module).inTypes(local.name)];
  const uses = mentions.map(rangeOf).filter((range) => !contains(rangeOf(statement), range));
  return uses.length > 0 && uses.every((use) => replaced.some((range) => contains(range, use)));
}

const COMMA = /(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*,/y;

function commaAfter(text: string, node: Node): Edit[] {
  const end = matchAfter(text, rangeOf(node).end, COMMA);
  return end === rangeOf(node).end ? [] : [removal({ start: end - 1, end })];
}

/** Takes items out of a list in braces that keeps others. */
function itemRemovals({ text, syntax }: Module, items: readonly Node[], unused: ReadonlySet<Node>): Edit[] {
  return items.flatMap((item, index) => {
    if (!unused.has(item)) return [];
    const { start, end } = rangeOf(item);
    const comma = commaAfter(text, item);
    const keptBefore = items.slice(0, index).findLast((each) => !unused.has(each));
    if (!keptBefore) {
      const next = comma[0]?.end ?? end;
      return [removal({ start, end }), ...comma, removal({ start: next, end: matchAfter(text, next, /\s*/y) })];
    }
    // The line break that ends a comment must stay.
    const spaces = runBefore(text, start, /\s/);
    const endsComment = syntax.comments.some((comment) => comment.type === 'CommentLine' && comment.end === spaces);
    const from = endsComment && comma.length === 0 ? start : spaces;
    return [removal({ start: from, end }), ...(comma.length > 0 ? comma : commaAfter(text, keptBefore))];
  });
}

function statementRemovals(
  module: Module,
  all: readonly OldImport[],
  unused: ReadonlySet<Node>,
  lineBreak: string,
): Edit[] {
  const { text, syntax } = module;
  const { statement } = all[0] as OldImport;
  const kept = all.filter(({ item }) => !unused.has(item));
  if (kept.length === 0) {
    const range = ownRange(module, statement);
    const comments = syntax.comments.filter((comment) => contains(range, comment as Range));
    const lines = comments.map(({ start, end }) => text.slice(start, end) + lineBreak);
    return [{ ...withLines(text, range), text: lines.join('') }];
  }

  const [first, second] = all as [OldImport, OldImport | undefined];
  const inBraces = all.filter(({ isInBraces }) => isInBraces).map(({ item }) => item);
  const last = rangeOf((all.at(-1) as OldImport).item);
  if (second && !first.isInBraces && kept.length === 1 && kept[0] === first) {
    const end = second.isInBraces ? text.indexOf('}', last.end) + 1 : last.end;
    return [removal({ start: rangeOf(first.item).end, end })];
  }
  const outside = second && !first.isInBraces ? itemRemovals(module, [first.item], unused) : [];
  return [...outside, ...itemRemovals(module, inBraces, unused)];
}

/** The edits that take out the unused imports, and each statement that is left with none. */
export function importRemovals(
  module: Module,
  all: readonly OldImport[],
  unused: readonly OldImport[],
  lineBreak: string,
): Edit[] {
  const items = new Set(unused.map(({ item }) => item));
  return [...new Set(unused.map(({ statement }) => statement))].flatMap((statement) => {
    const siblings = all.filter((each) => each.statement === statement);
    return statementRemovals(module, siblings, items, lineBreak);
  });
}
