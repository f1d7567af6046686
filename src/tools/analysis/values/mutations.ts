import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { ImportGraph } from '../modules/graph.js';
import type { Module, SourceNode } from '../modules/module.js';
import { type CallNode, isMember, unwrap } from '../syntax/nodes.js';
import { callsObjectMethod, findComponent, findFunction } from './attached.js';
import { Evaluator } from './evaluator.js';
import { type ArgumentEffect, fromDefinition, type GetArgumentEffect, includeWrappers, type ValueUse } from './flow.js';
import { attempt, formatSpan, getSpan, giveUp, orThrow, quoteNode, Unreadable } from './unreadable.js';
import { followInGraph, MAX_PATHS } from './uses.js';
import { isContainer, type Mutability, type Value } from './value.js';

const ARGUMENT_EFFECTS: ReadonlyMap<string, ArgumentEffect> = new Map([
  ['Object.keys', 'reads'],
  ['Object.hasOwn', 'reads'],
  ['Object.values', 'copies'],
  ['Object.entries', 'copies'],
  ['Array.isArray', 'reads'],
  ['Array.from', 'copies'],
  ['structuredClone', 'reads'],
  ['shapeql/dynamic.merge', 'returns'],
]);

/** Methods of arrays and objects that do not change them. */
const HARMLESS_METHODS = new Set(
  'at concat flat hasOwnProperty includes indexOf join lastIndexOf slice toReversed toSorted toString'.split(' '),
);

/** Methods that do not change an array themselves, but pass it to their callback. */
const CALLBACK_METHODS = new Set(
  'every filter find findIndex findLast findLastIndex flatMap forEach map some'.split(' '),
);

const TOO_COMPLEX = `This object holds itself, or is held in more than ${MAX_PATHS} ways, which is too many to follow.`;

/** Finds out whether an object stays as it was written, by following it through all the files of the graph. */
export class Mutations {
  /** For each module that exports a plain object, the importers that were searched for changes to it. */
  readonly searchedImporters = new Map<string, Set<string>>();
  /** The files that export or re-export such an object. */
  readonly #exportingFiles = new Set<string>();
  readonly #results = new WeakMap<Node, Unreadable | undefined>();
  readonly #writes = new WeakMap<Node, SourceNode[] | undefined>();
  /** Finds which function a call calls. It ignores mutations, since asking about them would lead back here. */
  readonly #callees: Evaluator;

  constructor(readonly graph: ImportGraph) {
    this.#callees = new Evaluator(graph.project, { requireUnchanged() {}, findWrites: () => undefined });
  }

  /** Throws an `Unreadable` if the object that an expression creates may be changed. */
  requireUnchanged(creation: SourceNode, mutability: Mutability): void {
    if (mutability === 'nothing') return;
    orThrow(cached(this.#results, creation.node, () => attempt(creation, () => this.#search(creation, mutability))));
  }

  /** The code in all files that sets properties of a component. For any other value, that cannot be known. */
  findWrites(definition: SourceNode): SourceNode[] | undefined {
    return cached(this.#writes, definition.node, () => {
      const uses = findComponent(definition) && [...this.#findUses(definition, false)];
      return uses?.filter((use) => use.kind === 'changed');
    });
  }

  /** Whether a module that is new to the graph imports an object that was taken to be unchanged without it. */
  importsSearchedObject(module: Module): boolean {
    return [...this.graph.findImports(module).keys()].some((path) => this.#exportingFiles.has(path));
  }

  *#findUses({ module, node }: SourceNode, isPlainObject: boolean): Iterable<ValueUse> {
    const getEffect: GetArgumentEffect = (call) => (isPlainObject ? this.#getEffect(call) : 'reads');
    for (const [current, flow] of followInGraph(this.graph, module, fromDefinition(module, node, []), getEffect)) {
      if (isPlainObject && flow.exports.length > 0) {
        this.#exportingFiles.add(current.path);
        cached(this.searchedImporters, module.path, () => new Set());
      }
      if (isPlainObject && current !== module) this.searchedImporters.get(module.path)?.add(current.path);
      yield* flow.uses;
    }
  }

  #search(creation: SourceNode, mutability: Mutability): undefined {
    const { module, node } = creation;
    const parent = module.scopes.parentOf(includeWrappers(module, node));
    if (parent && callsObjectMethod({ module, node: parent }, 'freeze')) return;
    const isPlainObject = mutability === 'anyCode';
    if (isPlainObject && !this.graph.project.mayUseShapeql(module.path)) {
      giveUp(creation, 'This object is in a package that does not depend on shapeql, whose other files are not read.');
    }
    for (const use of this.#findUses(creation, isPlainObject)) {
      if (use.kind === 'changed') {
        giveUp(use, `This changes the object that is made at ${formatSpan(getSpan(creation))}. Change a copy instead.`);
      }
      if (isPlainObject) this.#requireHarmless(use, creation);
    }
  }

  #requireHarmless(use: ValueUse, creation: SourceNode): void {
    if (use.kind === 'unparsed') throw use.module.parseError;
    if (use.kind === 'tooComplex') giveUp(creation, TOO_COMPLEX);
    // Rendering a component, or passing it around, is taken not to change what is attached to it.
    if (use.path.some((key) => typeof key === 'object')) return;
    if (use.kind === 'method' && this.#isHarmlessMethod(use)) return;
    const subject = use.kind === 'markup' ? 'The markup' : quoteNode(use);
    const verb = use.kind === 'escapes' ? 'goes to code that may change' : 'may change';
    const advice = 'Hand on a copy, or wrap the object in Object.freeze.';
    const reason = `${subject} ${verb} the object that is made at ${formatSpan(getSpan(creation))}. ${advice}`;
    throw new Unreadable(use.kind === 'markup' ? use : getSpan(use), reason);
  }

  /** A method receives its object as `this`. A builder's functions and a module's exports make no use of that. */
  #isHarmlessMethod({ module, node, name = '', path }: Extract<ValueUse, { kind: 'method' }>): boolean {
    const callee = unwrap(node.callee);
    const owner = isMember(callee) ? this.#evaluate({ module, node: callee.object }) : undefined;
    const isBuiltIn = owner !== undefined && isContainer(owner) && !owner.entries.has(name);
    if (path.length === 0 && isBuiltIn) {
      const [callback] = node.arguments;
      return (
        HARMLESS_METHODS.has(name) ||
        (CALLBACK_METHODS.has(name) && !!callback && this.#ignoresArray({ module, node: callback }))
      );
    }
    return owner?.kind === 'namespace' || this.#evaluate({ module, node: callee })?.kind === 'function';
  }

  /** Whether a callback cannot see its third argument, which is the array itself. */
  #ignoresArray(callback: SourceNode): boolean {
    const { module, node } = callback;
    if (node.type === 'Identifier' && !module.scopes.bindingOf(node))
      return /^(String|Number|Boolean)$/.test(node.name);
    const definition = attempt(callback, () => findFunction(this.#callees.trace(callback)));
    if (!definition || definition instanceof Unreadable) return false;
    const { params, start, end } = definition.node;
    const mayUseArguments = definition.module.text.slice(start ?? 0, end ?? 0).includes('arguments');
    return params.length < 3 && params.at(-1)?.type !== 'RestElement' && !mayUseArguments;
  }

  #getEffect({ module, node }: SourceNode<CallNode>): ArgumentEffect {
    const callee = this.#evaluate({ module, node: node.callee });
    if (callee?.kind === 'function') return callee.name === 'select' ? 'returns' : 'reads';
    if (callee?.kind !== 'library') return 'unknown';
    const { name } = callee;
    const hasReplacer = node.arguments[1] !== undefined && node.arguments[1].type !== 'NullLiteral';
    if (name === 'JSON.stringify') return hasReplacer ? 'unknown' : 'reads';
    return ARGUMENT_EFFECTS.get(name) ?? (/^(shapeql|console)\b/.test(name) ? 'reads' : 'unknown');
  }

  #evaluate(at: SourceNode): Value | undefined {
    const value = attempt(at, () => this.#callees.evaluate(at));
    return value instanceof Unreadable ? undefined : value;
  }
}
