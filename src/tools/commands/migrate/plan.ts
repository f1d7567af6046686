import type { Node } from '@babel/types';
import { LoadOrder } from '../../analysis/modules/load-order.js';
import type { Module } from '../../analysis/modules/module.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { listInterpolations } from '../../analysis/tags/read-tag.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { cached } from '../../shared/cached.js';
import { isFragment } from '../convert/definitions.js';
import type { Application } from './application.js';
import {
  type Candidate,
  collectSpreads,
  declaresFunction,
  findMain,
  leave,
  type LinkedDefinition,
} from './candidates.js';
import { Catalog, linkSpreads, listIncludedFragments } from './catalog.js';
import { Conversions } from './conversions.js';
import { chooseRewriting, type Rewriting, type TagContext } from './forms.js';
import { findEarlyCall, findSourceReader, UnresolvedImports } from './hidden-uses.js';
import { checkLoadOrder, LoadGraph } from './load-order.js';
import { findExportName, isCommonJs } from './module-syntax.js';
import { contains } from './text-ranges.js';
import { type ConstantUse, findConstantUses, findUseOfAllExports, locateUse } from './uses.js';

/** Decides which tags of the named files are rewritten, and how. */
export class Plan {
  readonly candidates: readonly Candidate[];
  readonly conversions: Conversions;
  readonly rewritings = new Map<Candidate, Rewriting>();
  readonly catalog: Catalog;
  readonly #uses = new Map<Binding, ConstantUse[]>();
  readonly #usesOfAllExports = new Map<Module, ConstantUse | undefined>();
  readonly #graph: LoadGraph;
  readonly #includedFragments = new Map<Candidate, LinkedDefinition[]>();

  constructor(readonly application: Application) {
    this.catalog = new Catalog(application);
    this.candidates = application.named.flatMap((module) => this.catalog.listCandidates(module));
    this.conversions = new Conversions(application.schema, application.builder.settings);

    for (const candidate of this.#active) linkSpreads(candidate, this.catalog);
    if (this.#active.length > 0) this.#checkHiddenUses();
    for (const candidate of this.#active) this.conversions.add(candidate, this.#listIncluded(candidate));
    this.#graph = new LoadGraph(application);
    this.settle();
  }

  /**
   * Leaving one tag can force us to leave others: those that spread its fragments, and those that it interpolates in a
   * way that cannot be edited. This repeats the checks until no more tags are left.
   */
  settle(): void {
    this.#untilSettled(() => {
      this.#untilSettled(() => this.#decideForms());
      this.#checkNewExports();
      checkLoadOrder(
        this.#active,
        (candidate) => this.#listIncluded(candidate),
        this.#graph,
        this.application.builder.module,
      );
    });
  }

  /** The tags of a module that are rewritten. */
  listRewritten(module: Module): Candidate[] {
    return this.application.isEditable(module) ?
        this.catalog.listCandidates(module).filter(({ problem }) => !problem)
      : [];
  }

  /** Whether the definition's call replaces its tag in place, so that it needs no constant. */
  isInline(definition: LinkedDefinition): boolean {
    const { candidate } = definition;
    return !!candidate && this.rewritings.get(candidate)?.form === 'expression' && findMain(candidate) === definition;
  }

  /** The existing variable that will hold the definition's selection, if there is one. */
  findVariable(definition: LinkedDefinition): LinkedDefinition['constant'] {
    const { candidate, constant } = definition;
    if (!candidate) return constant;
    const keepsStatement = this.rewritings.get(candidate)?.form === 'statement' && findMain(candidate) === definition;
    return keepsStatement ? candidate.position.variable : undefined;
  }

  /**
   * Whether adding an export is harmless. It is not if code such as `Object.values(fragments)` takes each for a
   * document.
   */
  mayGainExports(module: Module): boolean {
    return !isCommonJs(module) && !this.#findUseOfAllExports(module);
  }

  get #active(): Candidate[] {
    return this.candidates.filter(({ problem }) => !problem);
  }

  #listIncluded(candidate: Candidate): LinkedDefinition[] {
    return cached(this.#includedFragments, candidate, () => listIncludedFragments(candidate, this.catalog));
  }

  #findUses({ tag, position: { variable } }: Candidate): ConstantUse[] {
    return variable ? cached(this.#uses, variable, () => findConstantUses(this.application, tag.module, variable)) : [];
  }

  #findUseOfAllExports(module: Module): ConstantUse | undefined {
    return cached(this.#usesOfAllExports, module, () => findUseOfAllExports(this.application, module));
  }

  #untilSettled(step: () => void): void {
    for (let before = -1; before !== this.#active.length;) {
      before = this.#active.length;
      step();
    }
  }

  #checkHiddenUses(): void {
    const { application } = this;
    const reader = findSourceReader(application);
    const unresolved = new UnresolvedImports(application);
    const order = new LoadOrder(application.graph);
    for (const candidate of this.#active) {
      const { tag, position } = candidate;
      const { module } = tag;
      if (application.isPlaceholder(module)) {
        const { builder } = application;
        if (builder.module && isCommonJs(builder.module))
          leave(candidate, 'your builder is CommonJS. Use "shapeql convert" for this file.');
        continue;
      }
      const exportName = position.variable && findExportName(module, position.variable);
      const importer = exportName && unresolved.find(module, exportName);
      if (importer) {
        const advice = 'Add its alias to "resolve" in your configuration, and run this again.';
        leave(candidate, `an import that does not resolve may use it, at ${locateUse(importer)}. ${advice}`);
      }
      // A fragment that is used as a value becomes `toDocument(fragment)`, which has a `loc`.
      if (reader && tag.value === 'document' && !isFragment(findMain(candidate).node)) {
        const cause = `the code at ${locateUse(reader)} reads loc.source, which a selection does not have.`;
        leave(candidate, `${cause} Use graphql's print(document) there, and run this again.`);
      }
      const cycle = declaresFunction(position.top) ? order.findCycle(module) : new Set<Module>();
      const call = cycle.size > 1 && findEarlyCall(application, cycle, { module, node: position.top });
      if (call) {
        const cause = `through an import cycle, ${locateUse(call)} may call its function before this file has run.`;
        leave(candidate, `${cause} Break the cycle, and run this again.`);
      }
    }
  }

  #decideForms(): void {
    for (const candidate of this.#active) {
      const staying = [...collectSpreads(candidate.definitions)].find((each) => each.candidate?.problem);
      if (!staying) continue;
      const advice = this.application.isEditable(staying.module) ? 'Deal with that first.' : 'Migrate that file too.';
      leave(candidate, `it needs "${staying.node.name?.value}", which stays at ${locateNode(staying.node)}. ${advice}`);
    }

    const interpolations = this.#findRemainingInterpolations();
    const spread = new Set(
      this.#active.flatMap(({ definitions }) => definitions.flatMap(({ spreads }) => [...spreads.values()])),
    );
    this.rewritings.clear();
    for (const candidate of this.#active) {
      const context: TagContext = {
        uses: this.#listLastingUses(candidate),
        interpolated: interpolations.nodes,
        isInterpolated: interpolations.targets.has(candidate),
        isSpread: spread.has(findMain(candidate)),
        includedFragments: this.#listIncluded(candidate),
      };
      this.rewritings.set(candidate, chooseRewriting(candidate, this.application, context));
    }
  }

  #checkNewExports(): void {
    for (const candidate of this.#active) {
      for (const fragment of candidate.definitions.flatMap(({ spreads }) => [...spreads.values()])) {
        const { module, node } = fragment;
        const use = module === candidate.tag.module ? undefined : this.#findUseOfAllExports(module);
        const variable = this.findVariable(fragment);
        if (!use || (variable && findExportName(module, variable))) continue;
        const cause = `"${node.name?.value}" needs a new export, and all of its file's are used at ${locateUse(use)}.`;
        leave(candidate, `${cause} Import them by name there.`);
      }
    }
  }

  /** The uses that remain after the rewriting. A tag that is not assigned to a variable is its own single use. */
  #listLastingUses(candidate: Candidate): ConstantUse[] {
    const {
      tag: { module, node },
      position,
    } = candidate;
    const inPlace: ConstantUse[] = position.statement ? [] : [{ kind: 'value', module, node }];
    const isRewritten = (use: ConstantUse): boolean =>
      this.listRewritten(use.module).some(
        ({ tag }) => use.node && tag.node !== use.node && contains(tag.range, getRange(use.node)),
      );
    return (position.variable ? this.#findUses(candidate) : inPlace).filter((use) => !isRewritten(use));
  }

  /** Finds what the document tags that stay interpolate, in any file. */
  #findRemainingInterpolations(): { nodes: Set<Node>; targets: Set<unknown> } {
    const nodes = new Set<Node>();
    const targets = new Set<unknown>();
    for (const staying of this.application.modules.flatMap((module) => this.catalog.listCandidates(module))) {
      if (!staying.problem || staying.tag.value !== 'document') continue;
      for (const expression of [...staying.included, ...listInterpolations(staying.tag)]) {
        nodes.add(expression);
        targets.add(this.catalog.included(staying.tag.module, expression));
      }
      this.#keepDuplicateFragments(staying);
    }
    return { nodes, targets };
  }

  /**
   * `gql` drops a duplicate fragment only if both have the same text. So of two copies in one document, we rewrite both
   * or neither.
   */
  #keepDuplicateFragments(staying: Candidate): void {
    const includedFragments = this.#listIncluded(staying);
    const kept = includedFragments.filter(({ candidate }) => candidate?.problem);
    for (const { node, candidate } of includedFragments) {
      const copy = kept.find((each) => each.node.name?.value === node.name?.value);
      if (!candidate || !copy) continue;
      const cause = `a copy of "${node.name?.value}" stays at ${locateNode(copy.node)}, and one document holds both.`;
      leave(candidate, `${cause} Take one out.`);
    }
  }
}
