import type { Node } from '@babel/types';
import type { Module } from '../../sources/modules/module.js';
import { type Range, rangeOf, wrappedBy } from '../../sources/syntax/nodes.js';
import { isFragment } from '../definitions.js';
import { callLines, commentLines, type Dialect } from '../layout.js';
import { type Candidate, type Definition, mainOf } from './candidates.js';
import type { Constants } from './constants.js';
import { type Edit, edited, indentAt, insertion, removal, withBlankLine, withComments, withLines } from './edits.js';
import { type ChangedUse, type Form, isAsConst } from './forms.js';
import { lineBreakOf, type Specifiers, styleOf } from './habits.js';
import { Imports, type Spelling } from './imports.js';
import { placementsOf } from './order.js';
import type { Plan } from './plan.js';
import { importOf } from './reach.js';
import { escaped } from './saved-file.js';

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

/** The new text of one module. Nothing outside its tags, their uses and its imports is touched. */
export class RewrittenModule {
  readonly text: string;
  /** The code of the call that each definition has become. */
  readonly calls = new Map<Definition, string>();
  readonly #rewriter: Rewriter;
  readonly #spelling: Spelling;
  readonly #imports: Imports;

  constructor(
    rewriter: Rewriter,
    readonly module: Module,
    uses: readonly ChangedUse[],
  ) {
    this.#rewriter = rewriter;
    this.#spelling = { ...styleOf(module), lineBreak: lineBreakOf(module) };
    const candidates = rewriter.plan.rewrittenIn(module);
    const definitions = candidates.flatMap((candidate) => candidate.definitions);
    const spread = definitions.flatMap(({ spreads }) => [...spreads.values()]);
    this.#imports = new Imports(
      module,
      [
        ...candidates.flatMap((candidate) => this.#replacedBy(candidate)),
        ...uses.flatMap(({ helper }) => (helper ? rangeOf(helper.node) : [])),
      ],
      new Set(spread.flatMap((fragment) => this.#oldImportOf(fragment) ?? [])),
      definitions.map((definition) => rewriter.constants.of(definition).name),
    );

    const edits = [...uses.map((use) => this.#changeUse(use)), ...this.#tagEdits(candidates)];
    const imports = this.#imports.edits(this.#spelling).map((edit) => ({ ...edit, text: this.#inEncoding(edit.text) }));
    this.text = edited(module.text, [...imports, ...edits]);
  }

  /** A compiler reads the file as UTF-8, whatever it is, so a path with an accent needs escapes in any other. */
  #inEncoding(code: string): string {
    return this.#rewriter.plan.application.savedFileOf(this.module)?.isLegacy ? escaped(code, /\P{ASCII}/gu) : code;
  }

  #formOf(candidate: Candidate): Form | undefined {
    return this.#rewriter.plan.rewritings.get(candidate)?.form;
  }

  /** The tag, and then the type that its variable loses. A fragment has a type of its own, which is no document's. */
  #replacedBy(candidate: Candidate): [Range, ...Range[]] {
    const { tag, seat } = candidate;
    const losesType = this.#formOf(candidate) === 'statement' && isFragment(mainOf(candidate).node);
    const losesCast = wrappedBy(seat.outer) !== undefined && (losesType || isAsConst(seat.outer));
    const outer = losesCast ? rangeOf(seat.outer) : tag.range;
    const annotation = losesType ? seat.variable?.identifier.typeAnnotation : undefined;
    const range = { start: Math.min(tag.range.start, outer.start), end: outer.end };
    return annotation ? [range, rangeOf(annotation)] : [range];
  }

  #oldImportOf(fragment: Definition): string | undefined {
    const { plan, constants } = this.#rewriter;
    const variable = fragment.module === this.module ? undefined : constants.variableOf(fragment);
    return variable && importOf(plan.application, this.module, variable)?.name;
  }

  #fragmentNamed(fragment: Definition): string {
    const { name, exportName } = this.#rewriter.constants.of(fragment);
    if (fragment.module === this.module) return name;
    const specifier = this.#rewriter.specifiers.of(fragment.module.path, this.module);
    return this.#oldImportOf(fragment) ?? this.#imports.localOf({ specifier, name: exportName, isForTopLevel: true });
  }

  #functionNamed(name: string): string {
    const { plan, specifiers } = this.#rewriter;
    const specifier =
      MARKER_PACKAGES.get(name) ??
      plan.builder.specifier ??
      specifiers.of(plan.builder.module?.path ?? '', this.module);
    return this.#imports.localOf({ specifier, name, isForTopLevel: true });
  }

  #toDocument(code: string): string {
    return `${this.#imports.localOf({ specifier: 'shapeql', name: 'toDocument' })}(${code})`;
  }

  #changeUse({ node, helper }: ChangedUse): Edit {
    if (helper) {
      const wanted = { specifier: 'shapeql', name: helper.name, isType: helper.name !== 'readFragment' };
      return { ...rangeOf(helper.node), text: this.#imports.localOf(wanted) };
    }
    const { start, end } = rangeOf(node);
    const code = this.module.text.slice(start, end);
    const parent = this.module.scopes.parentOf(node);
    const key = parent?.type === 'ObjectProperty' && parent.shorthand ? `${code}: ` : '';
    return { start, end, text: key + this.#toDocument(code) };
  }

  /** The call for a definition. `head` is what stands before it on its first line, after the `indent`. */
  #callOf(definition: Definition, head: string, indent = ''): string {
    const dialect: Dialect = {
      style: this.#spelling,
      functionNamed: (name) => this.#functionNamed(name),
      fragmentNamed: (name) => this.#fragmentNamed(definition.spreads.get(name) as Definition),
    };
    const lines = callLines(dialect, this.#rewriter.plan.conversions.of(definition), { indent, head, tail: '' });
    const code = lines.join(this.#spelling.lineBreak).slice(indent.length + head.length);
    this.calls.set(definition, code);
    return code;
  }

  #commentsOf(definition: Definition): string {
    const lines = commentLines(this.#rewriter.plan.conversions.of(definition).comments);
    return lines.map((line) => line + this.#spelling.lineBreak).join('');
  }

  #headOf(definition: Definition): string {
    const { name, gainsExport } = this.#rewriter.constants.of(definition);
    return `${gainsExport ? 'export ' : ''}const ${name} = `;
  }

  #newStatement(definition: Definition): string {
    const head = this.#headOf(definition);
    return this.#commentsOf(definition) + head + this.#callOf(definition, head) + this.#spelling.semicolon;
  }

  /** The edits within a statement that holds nothing but the tag. */
  #statementEdits(candidate: Candidate, statement: Node): Edit[] {
    const main = mainOf(candidate);
    const [range, ...types] = this.#replacedBy(candidate);
    const comments = insertion(withComments(this.module, statement).start, this.#commentsOf(main));
    if (!candidate.seat.variable) {
      const head = this.#headOf(main);
      const start = Math.min(range.start, rangeOf(statement).start);
      const { end } = rangeOf(statement);
      const semicolon = this.module.text[end - 1] === ';' ? ';' : '';
      return [comments, { start, end, text: head + this.#callOf(main, head) + semicolon }];
    }
    const { start } = rangeOf(statement);
    const exported = this.#rewriter.constants.of(main).gainsExport ? 'export ' : '';
    const call = this.#callOf(main, exported + this.module.text.slice(start, range.start).replace(/[\s\S]*[\r\n]/, ''));
    return [comments, insertion(start, exported), ...types.map(removal), { ...range, text: call }];
  }

  /** What stands where the tag stood, if its statement does not become the selection's. */
  #expressionEdits(candidate: Candidate): Edit[] {
    const main = mainOf(candidate);
    const [range] = this.#replacedBy(candidate);
    const { name } = this.#rewriter.constants.of(main);
    const form = this.#formOf(candidate);
    if (form !== 'expression') return [{ ...range, text: form === 'name' ? name : this.#toDocument(name) }];

    const indent = indentAt(this.module.text, range.start);
    const comments = insertion(withComments(this.module, candidate.seat.top).start, this.#commentsOf(main));
    return [comments, { ...range, text: this.#callOf(main, '', indent) }];
  }

  #tagEdits(candidates: readonly Candidate[]): Edit[] {
    const { text } = this.module;
    const blankLine = this.#spelling.lineBreak.repeat(2);
    const edits: Edit[] = [];
    for (const { definition, before } of placementsOf(this.module, candidates, (each) => this.#formOf(each))) {
      const candidate = definition.candidate as Candidate;
      const keepsStatement = mainOf(candidate) === definition && this.#formOf(candidate) === 'statement';
      const statement = keepsStatement ? candidate.seat.statement : undefined;
      const own = statement ? this.#statementEdits(candidate, statement) : [];
      if (!before) {
        edits.push(...own);
        continue;
      }
      const moved = statement && withComments(this.module, statement);
      const whole = moved && { start: Math.min(moved.start, candidate.tag.range.start), end: moved.end };
      const code = whole ? edited(text, own, whole) : this.#newStatement(definition);
      edits.push(insertion(withComments(this.module, before).start, code + blankLine));
      if (whole) edits.push(removal(withBlankLine(text, withLines(text, whole))));
    }

    // A tag inside another goes with it.
    const isOutermost = ({ tag }: Candidate): boolean =>
      !candidates.some((other) => other.tag.range.start < tag.range.start && tag.range.end < other.tag.range.end);
    const inExpressions = candidates.filter((each) => this.#formOf(each) !== 'statement' && isOutermost(each));
    return [...edits, ...inExpressions.flatMap((candidate) => this.#expressionEdits(candidate))];
  }
}
