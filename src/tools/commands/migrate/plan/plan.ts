import type { Node } from '@babel/types';
import type { GraphQLSchema } from 'graphql';
import { locateNode } from '../../../schema/load/parse-graphql.js';
import { cached } from '../../../shared/cached.js';
import type { Module } from '../../../analysis/modules/module.js';
import { rangeOf } from '../../../analysis/syntax/nodes.js';
import { expressionsOf } from '../../../analysis/tags/read-tag.js';
import type { Application } from '../application/application.js';
import type { BuilderModule } from '../application/builder-module.js';
import { LoadGraph } from '../application/load-graph.js';
import { exportNameOf, isCommonJs } from '../application/linkage.js';
import { contains } from '../application/ranges.js';
import { placeOfUse, type ConstantUse, Uses } from '../application/uses.js';
import { type Candidate, closureOf, type LinkedDefinition, leave, mainOf } from './candidates.js';
import { Catalog } from './catalog.js';
import { Conversions } from './conversions.js';
import { type Circumstances, type Rewriting, rewritingOf } from './forms.js';
import { fragmentsHeldBy, link } from './link.js';
import { checkReach } from './reach.js';

/** Which tags of the named files are rewritten, and how. */
export class Plan {
  readonly candidates: readonly Candidate[];
  readonly conversions: Conversions;
  readonly rewritings = new Map<Candidate, Rewriting>();
  readonly #catalog: Catalog;
  readonly #uses: Uses;
  readonly #graph: LoadGraph;
  readonly #held = new Map<Candidate, LinkedDefinition[]>();

  constructor(
    readonly application: Application,
    readonly builder: BuilderModule,
    schema: GraphQLSchema,
  ) {
    this.#catalog = new Catalog(application);
    this.candidates = application.named.flatMap((module) => this.#catalog.candidatesIn(module));
    this.conversions = new Conversions(schema, builder.modes);

    for (const candidate of this.#active) link(candidate, this.#catalog);
    const concerned = closureOf(this.#active.flatMap(({ definitions }) => definitions));
    this.#uses = new Uses(application, [...new Set([...concerned].map(({ module }) => module))]);
    for (const candidate of this.#active) this.conversions.add(candidate, this.#heldBy(candidate));
    this.#graph = new LoadGraph(application);
    this.settle();
  }

  /** A tag that stays may keep others: those that spread it, and those that it uses in ways that cannot change. */
  settle(): void {
    this.#untilSettled(() => {
      this.#untilSettled(() => this.#decideForms());
      this.#checkNewExports();
      checkReach(this.#active, (candidate) => this.#heldBy(candidate), this.#graph, this.builder.module);
    });
  }

  /** The tags of a module that are rewritten. */
  rewrittenIn(module: Module): Candidate[] {
    return this.application.isEditable(module) ? this.#catalog.candidatesIn(module).filter(({ fault }) => !fault) : [];
  }

  /** The variable that a definition has now, and keeps. */
  variableOf(definition: LinkedDefinition): LinkedDefinition['constant'] {
    const { candidate, constant } = definition;
    if (!candidate) return constant;
    const keepsStatement = this.rewritings.get(candidate)?.form === 'statement' && mainOf(candidate) === definition;
    return keepsStatement ? candidate.seat.variable : undefined;
  }

  /** Whether a new export would go unnoticed. `Object.values(fragments)` would take it for one more document. */
  mayGainExports(module: Module): boolean {
    return !isCommonJs(module) && !this.#uses.enumerated.has(module);
  }

  get #active(): Candidate[] {
    return this.candidates.filter(({ fault }) => !fault);
  }

  #heldBy(candidate: Candidate): LinkedDefinition[] {
    return cached(this.#held, candidate, () => fragmentsHeldBy(candidate, this.#catalog));
  }

  #untilSettled(step: () => void): void {
    for (let before = -1; before !== this.#active.length;) {
      before = this.#active.length;
      step();
    }
  }

  #decideForms(): void {
    for (const candidate of this.#active) {
      const staying = [...closureOf(candidate.definitions)].find((each) => each.candidate?.fault);
      if (!staying) continue;
      const advice = this.application.isEditable(staying.module) ? 'Deal with that first.' : 'Migrate that file too.';
      leave(candidate, `it needs "${staying.node.name?.value}", which stays at ${locateNode(staying.node)}. ${advice}`);
    }

    const interpolations = this.#stayingInterpolations();
    this.rewritings.clear();
    for (const candidate of this.#active) {
      const circumstances: Circumstances = {
        uses: this.#usesOf(candidate),
        interpolated: interpolations.nodes,
        isInterpolated: interpolations.targets.has(candidate),
        held: this.#heldBy(candidate),
      };
      this.rewritings.set(candidate, rewritingOf(candidate, this.application, circumstances));
    }
  }

  #checkNewExports(): void {
    for (const candidate of this.#active) {
      for (const fragment of candidate.definitions.flatMap(({ spreads }) => [...spreads.values()])) {
        const { module, node } = fragment;
        const use = module === candidate.tag.module ? undefined : this.#uses.enumerated.get(module);
        const variable = this.variableOf(fragment);
        if (!use || (variable && exportNameOf(module, variable))) continue;
        const cause = `"${node.name?.value}" needs a new export, and all of its file's are used at ${placeOfUse(use)}.`;
        leave(candidate, `${cause} Import them by name there.`);
      }
    }
  }

  /** The uses that outlive the rewriting. A tag that no variable holds is used where it stands. */
  #usesOf({ tag: { module, node }, seat }: Candidate): ConstantUse[] {
    const inPlace: ConstantUse[] = seat.statement ? [] : [{ kind: 'value', module, node }];
    const isRewritten = (use: ConstantUse): boolean =>
      this.rewrittenIn(use.module).some(
        ({ tag }) => use.node && tag.node !== use.node && contains(tag.range, rangeOf(use.node)),
      );
    return (seat.variable ? this.#uses.of(module, seat.variable) : inPlace).filter((use) => !isRewritten(use));
  }

  /** What the documents that stay interpolate, in any file. */
  #stayingInterpolations(): { nodes: Set<Node>; targets: Set<unknown> } {
    const nodes = new Set<Node>();
    const targets = new Set<unknown>();
    const modules = new Set([...this.application.named, ...this.#uses.importers]);
    for (const staying of [...modules].flatMap((module) => this.#catalog.candidatesIn(module))) {
      if (!staying.fault || staying.tag.value !== 'document') continue;
      for (const expression of [...staying.included, ...expressionsOf(staying.tag)]) {
        nodes.add(expression);
        targets.add(this.#catalog.included(staying.tag.module, expression));
      }
      this.#keepCopiesHeldBy(staying);
    }
    return { nodes, targets };
  }

  /** `gql` drops a second copy of a fragment only if both are spelt alike, so two copies must go together or stay. */
  #keepCopiesHeldBy(staying: Candidate): void {
    const held = this.#heldBy(staying);
    const kept = held.filter(({ candidate }) => candidate?.fault);
    for (const { node, candidate } of held) {
      const copy = kept.find((each) => each.node.name?.value === node.name?.value);
      if (!candidate || !copy) continue;
      const cause = `a copy of "${node.name?.value}" stays at ${locateNode(copy.node)}, and one document holds both.`;
      leave(candidate, `${cause} Take one out.`);
    }
  }
}
