import type { Node } from '@babel/types';
import MagicString from 'magic-string';
import type { Module } from '../../analysis/modules/module.js';
import { getRange, type Range, unwrapOnce } from '../../analysis/syntax/nodes.js';
import { cached } from '../../shared/cached.js';
import { getDefinitionKind, isFragment } from '../convert/definitions.js';
import { type Application, checkExports } from './application.js';
import { type Candidate, findFirstCaller, findMain, type LinkedDefinition } from './candidates.js';
import { isAsConst, type TagForm } from './forms.js';
import { Constants, NewCode, type Rewriter } from './new-code.js';
import type { Plan } from './plan.js';
import { getIndent, getOwnRange, withBlankLine, withComments, withLines } from './text-ranges.js';
import { verify } from './verify.js';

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

function findEnclosingStatement({ scopes }: Module, node: Node): Node {
  let statement = node;
  for (
    let next = scopes.parentOf(node);
    next && !/^(Program|BlockStatement)$/.test(next.type);
    next = scopes.parentOf(next)
  ) {
    statement = next;
  }
  return statement;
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
    wrappedUses: readonly Node[],
  ) {
    this.#rewriter = rewriter;
    const candidates = rewriter.plan.listRewritten(module);
    this.#code = new NewCode(
      rewriter,
      module,
      candidates.flatMap((candidate) => this.#findReplacedRanges(candidate)),
    );
    const output = new MagicString(module.text);
    for (const use of wrappedUses) this.#wrapUse(output, use);
    if (rewriter.plan.application.isPlaceholder(module))
      output.update(0, module.text.length, this.#printAll(candidates));
    else this.#rewriteTags(output, candidates);
    for (const statement of rewriter.constants.listNewExports(module)) {
      output.appendRight(getRange(statement).start, 'export ');
    }
    this.#code.writeImports(output);
    this.text = output.toString();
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
    const losesCast = unwrapOnce(position.outer) !== undefined && (losesType || isAsConst(position.outer));
    const outer = losesCast ? getRange(position.outer) : tag.range;
    const annotation = losesType ? position.variable?.identifier.typeAnnotation : undefined;
    const range = { start: Math.min(tag.range.start, outer.start), end: outer.end };
    return annotation ? [range, getRange(annotation)] : [range];
  }

  /** The statements for a `.graphql` file: its definitions in order, except that a fragment precedes its spreads. */
  #printAll(candidates: readonly Candidate[]): string {
    const ordered = new Set<LinkedDefinition>();
    const add = (definition: LinkedDefinition): void => {
      if (definition.module !== this.module || ordered.has(definition)) return;
      for (const fragment of definition.spreads.values()) add(fragment);
      ordered.add(definition);
    };
    for (const { definitions } of candidates) definitions.forEach(add);
    const { lineBreak, semicolon } = this.#code.style;
    const statements = [...ordered].map((each) => this.#code.comments(each) + this.#code.declaration(each) + semicolon);
    return statements.join(lineBreak.repeat(2)) + lineBreak;
  }

  #wrapUse(output: MagicString, node: Node): void {
    const { start, end } = getRange(node);
    const code = this.module.text.slice(start, end);
    const parent = this.module.scopes.parentOf(node);
    const key = parent?.type === 'ObjectProperty' && parent.shorthand ? `${code}: ` : '';
    output.update(start, end, key + this.#code.toDocument(code));
  }

  /** Rewrites a statement that consists only of the tag or its variable. */
  #rewriteStatement(output: MagicString, candidate: Candidate, statement: Node): void {
    const main = findMain(candidate);
    const [range, ...types] = this.#findReplacedRanges(candidate);
    const { text } = this.module;
    const { start, end } = getOwnRange(this.module, statement);
    output.appendRight(Math.min(range.start, withComments(this.module, statement).start), this.#code.comments(main));
    if (!candidate.position.variable) {
      output.update(
        Math.min(range.start, start),
        end,
        this.#code.declaration(main) + (text[end - 1] === ';' ? ';' : ''),
      );
      return;
    }
    const exported = this.#rewriter.constants.of(main).gainsExport ? 'export ' : '';
    const head = exported + text.slice(start, range.start).replace(/[\s\S]*[\r\n]/, '');
    for (const type of types) output.remove(type.start, type.end);
    output.appendRight(start, exported).update(range.start, range.end, this.#code.call(main, head));
  }

  /** Replaces a tag that is part of a larger statement. */
  #rewriteExpression(output: MagicString, candidate: Candidate): void {
    const main = findMain(candidate);
    const [{ start, end }] = this.#findReplacedRanges(candidate);
    const form = this.#getForm(candidate);
    if (form !== 'expression') {
      const { name } = this.#rewriter.constants.of(main);
      output.update(start, end, form === 'name' ? name : this.#code.toDocument(name));
      return;
    }
    const { text } = this.module;
    const above = withComments(this.module, findEnclosingStatement(this.module, candidate.tag.node)).start;
    output.appendRight(above, this.#code.comments(main, getIndent(text, above)));
    const call = this.#code.call(main, '', getIndent(text, start));
    output.update(start, end, isFragment(main.node) ? this.#code.toDocument(call) : call);
  }

  /** Removes a statement from where it is, and returns its rewritten code with its comments. */
  #cutStatement(output: MagicString, candidate: Candidate, statement: Node): string {
    const { text } = this.module;
    const commented = withComments(this.module, statement);
    const whole = { start: Math.min(commented.start, candidate.tag.range.start), end: commented.end };
    const { start, end } = withBlankLine(text, withLines(text, whole));
    output.remove(start, end);
    const copy = new MagicString(text);
    this.#rewriteStatement(copy, candidate, statement);
    return copy.slice(whole.start, whole.end);
  }

  #rewriteTags(output: MagicString, candidates: readonly Candidate[]): void {
    const { text } = this.module;
    const { lineBreak, semicolon } = this.#code.style;
    const insertions = new Map<Node, string[]>();
    for (const { definition, before } of placeDefinitions(this.module, candidates, (each) => this.#getForm(each))) {
      const candidate = definition.candidate as Candidate;
      const keepsStatement = findMain(candidate) === definition && this.#getForm(candidate) === 'statement';
      const statement = keepsStatement ? candidate.position.statement : undefined;
      if (before) {
        const code =
          statement ?
            this.#cutStatement(output, candidate, statement)
          : this.#code.comments(definition) + this.#code.declaration(definition) + semicolon;
        cached(insertions, before, () => []).push(code);
      } else if (statement) {
        this.#rewriteStatement(output, candidate, statement);
      }
    }

    // A tag that is interpolated in another is replaced together with it.
    const isOutermost = ({ tag }: Candidate): boolean =>
      !candidates.some((other) => other.tag.range.start < tag.range.start && tag.range.end < other.tag.range.end);
    for (const candidate of candidates) {
      if (this.#getForm(candidate) !== 'statement' && isOutermost(candidate))
        this.#rewriteExpression(output, candidate);
    }

    for (const [before, statements] of insertions) {
      const { start } = withComments(this.module, before);
      // Without a semicolon, a following statement that starts with a bracket would continue the new one.
      const mayRunOn = /[([`+\-/<]/.test(text.charAt(getRange(before).start)) && text[start] !== ';';
      const code = statements.join(lineBreak.repeat(2));
      output.prependRight(start, code + (mayRunOn && !code.endsWith(';') ? `${lineBreak};` : '') + lineBreak.repeat(2));
    }
  }
}

function rewriteModules(plan: Plan): RewrittenModule[] {
  const uses = new Map<Module, Node[]>();
  for (const [{ tag }, { wrappedUses }] of plan.rewritings) {
    cached(uses, tag.module, () => []);
    for (const { module, node } of wrappedUses) cached(uses, module, () => []).push(node);
  }
  const rewriter = { plan, constants: new Constants(plan) };
  const changed = plan.application.named.filter(
    (module) => uses.has(module) || rewriter.constants.listNewExports(module).length > 0,
  );
  return changed.map((module) => new RewrittenModule(rewriter, module, uses.get(module) ?? []));
}

/** Carries a plan out in memory. If a new selection fails verification, its tag stays and the rest is planned again. */
export function applyPlan(plan: Plan): Application {
  for (;;) {
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    checkExports(plan.application, new Set(definitions.map(({ node }) => getDefinitionKind(node))));
    const verified = verify(plan, rewriteModules(plan));
    if (verified) return verified;
    plan.settle();
  }
}
