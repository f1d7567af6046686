import type { Node } from '@babel/types';
import { freezes, withWrappers } from '../flow/expressions.js';
import { follow, MAX_TRAILS } from '../flow/file-flow.js';
import type { ImportTable } from '../flow/import-table.js';
import { fromImport } from '../flow/imports.js';
import { type Steps, toExpression } from '../flow/step.js';
import { type CarryingExport, keyOfTrail, type Treatment, type TreatmentOf, type ValueUse } from '../flow/use.js';
import type { ImportGraph } from '../modules/graph.js';
import type { SourceNode, Module } from '../modules/module.js';
import { type CallNode, isCall, isMember, unwrap } from '../syntax/nodes.js';
import { Evaluator } from './evaluator.js';
import { attempt, giveUp, orThrow, quoted, shownSpan, spanOf, Unreadable } from './unreadable.js';
import { type Exposure, isContainer, type Value } from './value.js';

const TREATMENTS: ReadonlyMap<string, Treatment> = new Map([
  ['Object.keys', 'reads'],
  ['Object.hasOwn', 'reads'],
  ['Object.values', 'copies'],
  ['Object.entries', 'copies'],
  ['Array.isArray', 'reads'],
  ['Array.from', 'copies'],
  ['structuredClone', 'reads'],
  ['shapeql/dynamic.merge', 'returns'],
]);

/** Methods of arrays and objects that leave them as they are. */
const HARMLESS_METHODS = new Set(
  `at concat every filter find findIndex findLast findLastIndex flat flatMap forEach hasOwnProperty includes indexOf
  join lastIndexOf map slice some toReversed toSorted toString`.split(/\s+/),
);

const TANGLED = `This object holds itself, or is held in more than ${MAX_TRAILS} ways, which is too many to follow.`;

/** Finds out whether an object stays as it was written, by following it forwards through all the files in sight. */
export class Alterations {
  /** The files whose importers have been searched for code that gets hold of an object. */
  readonly #searched = new Set<string>();
  readonly #verdicts = new WeakMap<Node, Unreadable | undefined>();
  /** Tells which function is called. It takes objects as written, since asking about them would lead back here. */
  readonly #callees: Evaluator;

  constructor(
    readonly graph: ImportGraph,
    readonly imports: ImportTable,
    /** Is told that the verdict on an object of `owner` rests on another module. */
    readonly onSearch: (owner: Module, importer: Module) => void,
  ) {
    this.#callees = new Evaluator(graph.project, { requireUnaltered() {}, onCrossing() {} });
  }

  /** Throws an `Unreadable` if the object that an expression makes may be altered. */
  requireNone(made: SourceNode, exposure: Exposure): void {
    if (exposure === 'nothing') return;
    if (!this.#verdicts.has(made.node))
      this.#verdicts.set(
        made.node,
        attempt(made, () => this.#search(made, exposure)),
      );
    orThrow(this.#verdicts.get(made.node));
  }

  /** Whether a module imports a file whose importers were searched, so that a verdict which missed it may be wrong. */
  wouldHaveSearched(module: Module): boolean {
    return this.#searched.size > 0 && [...this.graph.importsOf(module).keys()].some((path) => this.#searched.has(path));
  }

  #search(made: SourceNode, exposure: Exposure): undefined {
    if (this.#isFrozen(made)) return;
    if (exposure === 'anything' && !this.graph.project.mayUseShapeql(made.module.path)) {
      giveUp(made, 'This object is in a package that does not depend on shapeql, whose other files are not read.');
    }
    const carriers = new Map<string, CarryingExport>();
    const treatmentOf: TreatmentOf = (call, index) =>
      exposure === 'anything' ? this.#treatmentOf(call, index) : 'reads';
    const searchFrom = (module: Module, start: Steps): void => {
      const { uses, exported } = follow(module, start, treatmentOf);
      for (const use of uses) this.#judge(use, made, exposure);
      for (const trail of exported) carriers.set(module.path + keyOfTrail(trail), { path: module.path, trail });
      if (carriers.size > MAX_TRAILS) giveUp(made, TANGLED);
    };

    searchFrom(made.module, [toExpression(made.node, [])]);
    for (const carrier of carriers.values()) {
      if (exposure === 'anything') this.#searched.add(carrier.path);
      for (const importer of this.graph.importersOfName(carrier.path, carrier.trail[0] ?? '')) {
        if (exposure === 'anything') this.onSearch(made.module, importer);
        else if (importer.parseError) continue;
        for (const taken of this.imports.find(importer, carrier)) {
          searchFrom(importer, fromImport(importer, taken, carrier.trail));
        }
      }
    }
  }

  #judge(use: ValueUse, made: SourceNode, exposure: Exposure): void {
    const span = use.kind === 'markup' ? use : spanOf(use);
    if (use.kind === 'changed') {
      const reason = `This changes the object that is made at ${shownSpan(spanOf(made))}. Change a copy instead.`;
      throw new Unreadable(span, reason);
    }
    if (exposure !== 'anything' || (use.kind === 'method' && this.#isHarmless(use))) return;
    if (use.kind === 'tangled') giveUp(made, TANGLED);
    const subject = use.kind === 'markup' ? 'The markup' : quoted(use);
    const verb = use.kind === 'escapes' ? 'goes to code that may change' : 'may change';
    const advice = 'Hand on a copy, or wrap the object in Object.freeze.';
    throw new Unreadable(span, `${subject} ${verb} the object that is made at ${shownSpan(spanOf(made))}. ${advice}`);
  }

  /** A method gets its object as `this`, which means nothing to a builder's function or to a module's. */
  #isHarmless({ module, node, name, trail }: Extract<ValueUse, { kind: 'method' }>): boolean {
    const callee = unwrap(node.callee);
    const owner = isMember(callee) ? this.#valueOf({ module, node: callee.object }) : undefined;
    const isBuiltIn = owner !== undefined && isContainer(owner) && !owner.entries.has(name ?? '');
    if (trail.length === 0 && isBuiltIn) return HARMLESS_METHODS.has(name ?? '');
    return owner?.kind === 'namespace' || this.#valueOf({ module, node: callee })?.kind === 'function';
  }

  #treatmentOf({ module, node }: SourceNode<CallNode>, index: number): Treatment {
    const callee = this.#valueOf({ module, node: node.callee });
    if (callee?.kind === 'function') return callee.name === 'select' ? 'returns' : 'reads';
    if (callee?.kind !== 'library') return 'unknown';
    const { name } = callee;
    if (name === 'Object.assign') return index > 0 ? 'copies' : 'unknown';
    if (name === 'JSON.stringify')
      return node.arguments[1]?.type === 'NullLiteral' || !node.arguments[1] ? 'reads' : 'unknown';
    return TREATMENTS.get(name) ?? (/^(shapeql|console)\b/.test(name) ? 'reads' : 'unknown');
  }

  #isFrozen({ module, node }: SourceNode): boolean {
    const parent = module.scopes.parentOf(withWrappers(module, node));
    return isCall(parent) && freezes({ module, node: parent });
  }

  #valueOf(at: SourceNode): Value | undefined {
    const value = attempt(at, () => this.#callees.valueOf(at));
    return value instanceof Unreadable ? undefined : value;
  }
}
