import type { Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { type Range, rangeOf, wrappedBy } from '../../../analysis/syntax/nodes.js';
import { isFragment } from '../../convert/definitions.js';
import { indentAt, ownRange, withBlankLine, withComments, withLines } from '../application/ranges.js';
import { type Candidate, type LinkedDefinition, mainOf } from '../plan/candidates.js';
import { type ChangedUse, type TagForm, isAsConst } from '../plan/forms.js';
import { Code, type Rewriter } from './code.js';
import { type Edit, edited, insertion, removal } from './edits.js';
import { placementsOf } from './order.js';

/** The new text of one module. Nothing outside its tags, their uses and its imports is touched. */
export class RewrittenModule {
  readonly text: string;
  /** The call that each definition has become. */
  readonly calls: ReadonlyMap<LinkedDefinition, string>;
  readonly #rewriter: Rewriter;
  readonly #code: Code;

  constructor(
    rewriter: Rewriter,
    readonly module: Module,
    uses: readonly ChangedUse[],
  ) {
    this.#rewriter = rewriter;
    const candidates = rewriter.plan.rewrittenIn(module);
    this.#code = new Code(rewriter, module, [
      ...candidates.flatMap((candidate) => this.#replacedBy(candidate)),
      ...uses.flatMap(({ helper }) => (helper ? rangeOf(helper.node) : [])),
    ]);
    const edits = [
      ...uses.map((use) => this.#changeUse(use)),
      ...this.#tagEdits(candidates),
      ...rewriter.constants.newlyExportedIn(module).map((statement) => insertion(rangeOf(statement).start, 'export ')),
    ];
    this.text = edited(module.text, [...this.#code.importEdits(), ...edits]);
    this.calls = this.#code.calls;
  }

  #formOf(candidate: Candidate): TagForm | undefined {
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

  #changeUse({ node, helper }: ChangedUse): Edit {
    if (helper) return { ...rangeOf(helper.node), text: this.#code.helper(helper.name) };
    const { start, end } = rangeOf(node);
    const code = this.module.text.slice(start, end);
    const parent = this.module.scopes.parentOf(node);
    const key = parent?.type === 'ObjectProperty' && parent.shorthand ? `${code}: ` : '';
    return { start, end, text: key + this.#code.toDocument(code) };
  }

  /** The edits within a statement that holds nothing but the tag. */
  #statementEdits(candidate: Candidate, statement: Node): Edit[] {
    const main = mainOf(candidate);
    const [range, ...types] = this.#replacedBy(candidate);
    const comments = insertion(withComments(this.module, statement).start, this.#code.comments(main));
    if (!candidate.seat.variable) {
      const { start, end } = ownRange(this.module, statement);
      const semicolon = this.module.text[end - 1] === ';' ? ';' : '';
      return [comments, { start: Math.min(range.start, start), end, text: this.#code.declaration(main) + semicolon }];
    }
    const { start } = rangeOf(statement);
    const exported = this.#rewriter.constants.of(main).gainsExport ? 'export ' : '';
    const call = this.#code.call(
      main,
      exported + this.module.text.slice(start, range.start).replace(/[\s\S]*[\r\n]/, ''),
    );
    return [comments, insertion(start, exported), ...types.map(removal), { ...range, text: call }];
  }

  /** What stands where the tag stood, if its statement does not become the selection's. */
  #expressionEdits(candidate: Candidate): Edit[] {
    const main = mainOf(candidate);
    const [range] = this.#replacedBy(candidate);
    const { name } = this.#rewriter.constants.of(main);
    const form = this.#formOf(candidate);
    if (form !== 'expression') return [{ ...range, text: form === 'name' ? name : this.#code.toDocument(name) }];

    const indent = indentAt(this.module.text, range.start);
    const comments = insertion(withComments(this.module, candidate.seat.top).start, this.#code.comments(main));
    return [comments, { ...range, text: this.#code.call(main, '', indent) }];
  }

  #tagEdits(candidates: readonly Candidate[]): Edit[] {
    const { text } = this.module;
    const { lineBreak } = this.#code.spelling;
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
      const code =
        whole ?
          edited(text, own, whole)
        : this.#code.comments(definition) + this.#code.declaration(definition) + this.#code.spelling.semicolon;
      const { start } = withComments(this.module, before);
      // With no semicolon, a statement that opens with a bracket would go on with this one.
      const mayRunOn = /[([`+\-/<]/.test(text.charAt(rangeOf(before).start)) && text[start] !== ';';
      edits.push(
        insertion(start, code + (mayRunOn && !code.endsWith(';') ? `${lineBreak};` : '') + lineBreak.repeat(2)),
      );
      if (whole) edits.push(removal(withBlankLine(text, withLines(text, whole))));
    }

    // A tag inside another goes with it.
    const isOutermost = ({ tag }: Candidate): boolean =>
      !candidates.some((other) => other.tag.range.start < tag.range.start && tag.range.end < other.tag.range.end);
    const inExpressions = candidates.filter((each) => this.#formOf(each) !== 'statement' && isOutermost(each));
    return [...edits, ...inExpressions.flatMap((candidate) => this.#expressionEdits(candidate))];
  }
}
