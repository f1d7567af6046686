import type { Node } from '@babel/types';
import type { GraphQLSchema } from 'graphql';
import { placeOf } from '../../generator/load/places.js';
import { cached } from '../../sources/cached.js';
import type { Module } from '../../sources/modules/module.js';
import { rangeOf } from '../../sources/syntax/nodes.js';
import { expressionsOf } from '../../sources/tags/read-tag.js';
import type { Application } from './application.js';
import type { BuilderModule } from './builder-module.js';
import { type Candidate, closureOf, type Definition, leave } from './candidates.js';
import { Catalog } from './catalog.js';
import { Conversions } from './conversions.js';
import { contains } from './edits.js';
import { type Circumstances, type Rewriting, rewritingOf } from './forms.js';
import { ImportGraph } from './import-graph.js';
import { fragmentsHeldBy, link } from './link.js';
import { checkReach } from './reach.js';
import { type Use, Uses } from './uses.js';

/** Which tags of the named files are rewritten, and how. */
export class Plan {
  readonly candidates: readonly Candidate[];
  readonly conversions: Conversions;
  readonly rewritings = new Map<Candidate, Rewriting>();
  readonly #catalog: Catalog;
  readonly #uses: Uses;
  readonly #graph: ImportGraph;
  readonly #held = new Map<Candidate, Definition[]>();

  constructor(
    readonly application: Application,
    readonly builder: BuilderModule,
    schema: GraphQLSchema,
  ) {
    this.#catalog = new Catalog(application);
    this.candidates = application.named.flatMap((module) => this.#catalog.candidatesIn(module));
    this.conversions = new Conversions(schema, builder.modes);
    this.#uses = new Uses(application, [...new Set(this.#active.map(({ tag }) => tag.module))]);

    for (const candidate of this.#active) link(candidate, this.#catalog);
    for (const candidate of this.#active) this.conversions.add(candidate, this.#heldBy(candidate));
    this.#graph = new ImportGraph(application);
    this.settle();
  }

  /** A tag that stays may keep others: those that spread it, and those that it uses in ways that cannot change. */
  settle(): void {
    this.#untilSettled(() => {
      this.#untilSettled(() => this.#decideForms());
      checkReach(this.#active, (candidate) => this.#heldBy(candidate), this.#graph, this.builder.module);
    });
  }

  /** The tags of a module that are rewritten. */
  rewrittenIn(module: Module): Candidate[] {
    return this.application.isEditable(module) ? this.#catalog.candidatesIn(module).filter(({ fault }) => !fault) : [];
  }

  get #active(): Candidate[] {
    return this.candidates.filter(({ fault }) => !fault);
  }

  #heldBy(candidate: Candidate): Definition[] {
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
      leave(candidate, `it needs "${staying.node.name?.value}", which stays at ${placeOf(staying.node)}. ${advice}`);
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

  /** The uses that outlive the rewriting. A tag that no variable holds is used where it stands. */
  #usesOf({ tag: { module, node }, seat }: Candidate): Use[] {
    const inPlace: Use[] = seat.statement ? [] : [{ kind: 'value', module, node }];
    const isRewritten = (use: Use): boolean =>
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
      const cause = `a copy of "${node.name?.value}" stays at ${placeOf(copy.node)}, and one document holds both.`;
      leave(candidate, `${cause} Take one out.`);
    }
  }
}
