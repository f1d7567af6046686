import type { Node } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import { type Range, rangeOf, wrappedBy } from '../../analysis/syntax/nodes.js';
import { cached } from '../../shared/cached.js';
import { isFragment } from '../convert/definitions.js';
import { type Candidate, findFirstCaller, findMain, type LinkedDefinition } from './candidates.js';
import { type Edit, edited, insertion, removal } from './edits.js';
import { type ChangedUse, isAsConst, type TagForm } from './forms.js';
import { NewCode, type Rewriter } from './new-code.js';
import { getIndent, getOwnRange, withBlankLine, withComments, withLines } from './text-ranges.js';

export interface Placement {
  readonly definition: LinkedDefinition;
  /** The top-level statement to insert it before. If `undefined`, it stays where its tag is. */
  readonly before: Node | undefined;
}

/**
 * Decides where each definition goes, and in which order. A constant must be declared before its first use, so a
 * fragment moves above the first definition that spreads it, and a new constant goes before the first statement that
 * may read it.
 */
export function placeDefinitions(
  module: Module,
  candidates: readonly Candidate[],
  getForm: (candidate: Candidate) => TagForm | undefined,
): Placement[] {
  const neededAt = new Map<Node, Candidate[]>();
  for (const candidate of candidates)
    cached(neededAt, findFirstCaller(module, candidate.position.top), () => []).push(candidate);

  const placements = new Map<LinkedDefinition, Placement>();
  function place(definition: LinkedDefinition, statement: Node): void {
    const { candidate } = definition;
    if (!candidate || definition.module !== module || placements.has(definition)) return;
    for (const fragment of definition.spreads.values()) place(fragment, statement);
    const form = findMain(candidate) === definition ? getForm(candidate) : undefined;
    const stays = form === 'expression' || (form === 'statement' && candidate.position.statement === statement);
    placements.set(definition, { definition, before: stays ? undefined : statement });
  }

  for (const statement of module.syntax.scripts.flatMap(({ body }) => body)) {
    for (const candidate of neededAt.get(statement) ?? []) {
      const main = findMain(candidate);
      for (const definition of [...candidate.definitions.filter((each) => each !== main), main])
        place(definition, statement);
    }
  }
  return [...placements.values()];
}

/** The new text of one module. Nothing outside its tags, their uses and its imports is touched. */
export class RewrittenModule {
  readonly text: string;
  /** The code that was written for each definition. */
  readonly calls: ReadonlyMap<LinkedDefinition, string>;
  readonly #rewriter: Rewriter;
  readonly #code: NewCode;

  constructor(
    rewriter: Rewriter,
    readonly module: Module,
    uses: readonly ChangedUse[],
  ) {
    this.#rewriter = rewriter;
    const candidates = rewriter.plan.listRewritten(module);
    this.#code = new NewCode(rewriter, module, [
      ...candidates.flatMap((candidate) => this.#findReplacedRanges(candidate)),
      ...uses.flatMap(({ helper }) => (helper ? rangeOf(helper.node) : [])),
    ]);
    const edits = [
      ...uses.map((use) => this.#changeUse(use)),
      ...this.#rewriteTags(candidates),
      ...rewriter.constants.listNewExports(module).map((statement) => insertion(rangeOf(statement).start, 'export ')),
    ];
    this.text = edited(module.text, [...this.#code.importEdits(), ...edits]);
    this.calls = this.#code.calls;
  }

  #getForm(candidate: Candidate): TagForm | undefined {
    return this.#rewriter.plan.rewritings.get(candidate)?.form;
  }

  /**
   * The range of the tag, followed by that of a type annotation to remove. A document's type does not fit a fragment
   * selection.
   */
  #findReplacedRanges(candidate: Candidate): [Range, ...Range[]] {
    const { tag, position } = candidate;
    const losesType = this.#getForm(candidate) === 'statement' && isFragment(findMain(candidate).node);
    const losesCast = wrappedBy(position.outer) !== undefined && (losesType || isAsConst(position.outer));
    const outer = losesCast ? rangeOf(position.outer) : tag.range;
    const annotation = losesType ? position.variable?.identifier.typeAnnotation : undefined;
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

  /** Rewrites a statement that consists only of the tag or its variable. */
  #rewriteStatement(candidate: Candidate, statement: Node): Edit[] {
    const main = findMain(candidate);
    const [range, ...types] = this.#findReplacedRanges(candidate);
    const comments = insertion(withComments(this.module, statement).start, this.#code.comments(main));
    if (!candidate.position.variable) {
      const { start, end } = getOwnRange(this.module, statement);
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

  /** Replaces a tag that is part of a larger statement. */
  #rewriteExpression(candidate: Candidate): Edit[] {
    const main = findMain(candidate);
    const [range] = this.#findReplacedRanges(candidate);
    const { name } = this.#rewriter.constants.of(main);
    const form = this.#getForm(candidate);
    if (form !== 'expression') return [{ ...range, text: form === 'name' ? name : this.#code.toDocument(name) }];

    const indent = getIndent(this.module.text, range.start);
    const comments = insertion(withComments(this.module, candidate.position.top).start, this.#code.comments(main));
    return [comments, { ...range, text: this.#code.call(main, '', indent) }];
  }

  #rewriteTags(candidates: readonly Candidate[]): Edit[] {
    const { text } = this.module;
    const { lineBreak } = this.#code.style;
    const edits: Edit[] = [];
    for (const { definition, before } of placeDefinitions(this.module, candidates, (each) => this.#getForm(each))) {
      const candidate = definition.candidate as Candidate;
      const keepsStatement = findMain(candidate) === definition && this.#getForm(candidate) === 'statement';
      const statement = keepsStatement ? candidate.position.statement : undefined;
      const own = statement ? this.#rewriteStatement(candidate, statement) : [];
      if (!before) {
        edits.push(...own);
        continue;
      }
      const moved = statement && withComments(this.module, statement);
      const whole = moved && { start: Math.min(moved.start, candidate.tag.range.start), end: moved.end };
      const code =
        whole ?
          edited(text, own, whole)
        : this.#code.comments(definition) + this.#code.declaration(definition) + this.#code.style.semicolon;
      const { start } = withComments(this.module, before);
      // Without a semicolon, a following statement that starts with a bracket would continue this one.
      const mayRunOn = /[([`+\-/<]/.test(text.charAt(rangeOf(before).start)) && text[start] !== ';';
      edits.push(
        insertion(start, code + (mayRunOn && !code.endsWith(';') ? `${lineBreak};` : '') + lineBreak.repeat(2)),
      );
      if (whole) edits.push(removal(withBlankLine(text, withLines(text, whole))));
    }

    // A tag that is interpolated in another is replaced together with it.
    const isOutermost = ({ tag }: Candidate): boolean =>
      !candidates.some((other) => other.tag.range.start < tag.range.start && tag.range.end < other.tag.range.end);
    const inExpressions = candidates.filter((each) => this.#getForm(each) !== 'statement' && isOutermost(each));
    return [...edits, ...inExpressions.flatMap((candidate) => this.#rewriteExpression(candidate))];
  }
}
