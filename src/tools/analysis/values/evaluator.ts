import type { Identifier, Node, VariableDeclarator } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { formatPath } from '../../shared/locations.js';
import { isShapeql } from '../modules/graph.js';
import { getRequiredSpecifier } from '../modules/imports.js';
import type { Module, SourceNode } from '../modules/module.js';
import { findExportOrigin, findImportOrigin, type OnStep, type Origin } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import {
  getKey,
  getRange,
  getString,
  isErased,
  isFunction,
  isMember,
  listTargets,
  unwrap,
  unwrapOnce,
  walk,
} from '../syntax/nodes.js';
import { isComponentFile, isSourceFile } from '../syntax/parse.js';
import type { Binding, Imported } from '../syntax/scopes.js';
import { findAttachedValue, findComponent, getAssignTarget } from './attached.js';
import { computeEnum, computeExpression } from './expressions.js';
import { fromDefinition } from './flow.js';
import { attempt, attemptOutermost, giveUp, giveUpAsDynamic, orThrow, quoteNode, Unreadable } from './unreadable.js';
import { followInFile } from './uses.js';
import {
  type Container,
  isContainer,
  type KnownPrimitive,
  type LazyEntry,
  type Mutability,
  primitive,
  type Traced,
  type Value,
} from './value.js';

/** A use of a value that another file defines. */
export interface CrossModuleReference {
  readonly at: SourceNode;
  /** The imports and re-exports that were followed. */
  readonly steps: readonly (readonly [importer: Module, specifier: string])[];
  /** The module that defines the value, if one was found. */
  readonly origin: Module | undefined;
}

/** How an evaluator learns of code that changes an object, and reports what it has read. */
export interface EvaluatorHooks {
  /** Throws an `Unreadable` if the object that an expression creates may be changed later. */
  requireUnchanged(creation: SourceNode, mutability: Mutability): void;
  /** The code that sets or deletes properties of a function or object, or `undefined` if that cannot be known. */
  findWrites(definition: SourceNode): readonly SourceNode[] | undefined;
  onReference?(reference: CrossModuleReference): void;
}

const GLOBALS: ReadonlyMap<string, Value> = new Map([
  ['undefined', primitive(undefined)],
  ['NaN', primitive(Number.NaN)],
  ['Infinity', primitive(Number.POSITIVE_INFINITY)],
  ...['Object', 'Array', 'JSON', 'console', 'structuredClone'].map((name): [string, Value] => [
    name,
    { kind: 'library', name },
  ]),
]);

/** Nodes that have no side effect of their own, although their children may. */
const PASSIVE = new Set(['Identifier', 'ObjectProperty', 'SpreadElement', 'TemplateElement']);

/** Whether a declaration always runs before the rest of its scope. A `var` inside an `if` does not. */
function isUnconditional({ scopes }: Module, { kind }: Binding, declarator: VariableDeclarator): boolean {
  const statement = scopes.parentOf(declarator);
  const owner = statement && scopes.parentOf(statement);
  return kind !== 'var' || owner?.type === 'Program' || owner?.type === 'ExportNamedDeclaration';
}

/** Throws if a use runs before the code that defines its value. The scripts of a component may run in any order. */
function requireDefinedBefore(at: SourceNode, definition: Node): void {
  const { scopes, syntax } = at.module;
  const initial = definition.type === 'VariableDeclarator' ? definition.init : undefined;
  const use = getRange(at.node).start;
  // A default in a pattern may use an earlier variable of that pattern, as in `const { a, b = a } = object`.
  const defined = initial && use < getRange(initial).start ? getRange(definition).start : getRange(definition).end;
  const crossesScripts = syntax.scripts.map(getRange).some(({ end }) => use < end && end < defined);
  if (use < defined && !crossesScripts && scopes.functionAround(at.node) === scopes.functionAround(definition)) {
    giveUp(at, `${quoteNode(at)} is used before it is defined. Move its definition up.`, { isInvalid: true });
  }
}

/** Why the exports of an imported module are not read, as the end of a sentence. */
export function explainImport(project: Project, specifier: string, importer: Module): string {
  const { files, exists, reason } = project.resolution(specifier, importer.path);
  if (reason) return reason;
  const sources = files.filter((file) => isSourceFile(file) && project.mayUseShapeql(file));
  if (sources.length > 1) {
    const advice = "Keep one of them, or name your build's conditions or extensions in `resolve` of the configuration.";
    return `which is ${sources.map(formatPath).join(' or ')}, depending on the build. ${advice}`;
  }
  if (exists) return 'which is neither your own source nor a package that depends on shapeql.';
  if (specifier.startsWith('.')) return 'which is not found. If a tool writes that file, run it first.';
  const advice = 'If it is an alias, add it to "paths" in tsconfig.json or to `resolve.alias` of the configuration.';
  return `which is not found. If it is a package, install or build it. ${advice}`;
}

/**
 * Finds the values of expressions without running the program. It works backwards from a use: `trace` follows
 * variables, imports and properties to a definition, and `evaluate` then computes that definition's value.
 */
export class Evaluator {
  readonly #results = new WeakMap<Node, Traced | Unreadable>();
  readonly #inProgress = new Set<Node>();

  constructor(
    readonly project: Project,
    readonly hooks: EvaluatorHooks,
  ) {}

  /** Throws an `Unreadable` unless the expression has the same value whenever it runs. */
  evaluate(at: SourceNode): Value {
    return this.#compute(this.trace(at));
  }

  evaluatePrimitive(at: SourceNode): KnownPrimitive {
    const value = this.evaluate(at);
    if (value.kind !== 'primitive') giveUp(at, `${quoteNode(at)} is not a string, number or boolean.`);
    return value.value;
  }

  /** The entries of an object. Throws an `Unreadable` if some code may change them. */
  readEntries(container: Container): ReadonlyMap<string, LazyEntry> {
    this.hooks.requireUnchanged(container.at, container.mutability);
    return container.entries;
  }

  /** The first part of an expression that cannot be evaluated, and so may have a side effect. */
  findSideEffect({ module, node: root }: SourceNode): SourceNode | undefined {
    let effect: SourceNode | undefined;
    walk(root, (node) => {
      if (effect || isFunction(node) || isErased(node)) return false;
      if (PASSIVE.has(node.type) || unwrapOnce(node)) return true;
      const at = { module, node };
      if (attempt(at, () => this.evaluate(at)) instanceof Unreadable) effect = at;
      return true;
    });
    return effect;
  }

  trace({ module, node: outer }: SourceNode): Traced {
    const node = unwrap(outer);
    const at = { module, node };
    if (node.type === 'Identifier') return this.#once(at, () => this.#traceIdentifier({ module, node }));
    if (isMember(node)) {
      return this.#once(at, () => {
        const owner = this.trace({ module, node: node.object });
        return this.#traceMember(owner, getKey(node) ?? this.#evaluateKey(module, node.property), at);
      });
    }
    const awaited = node.type === 'AwaitExpression' ? node.argument : undefined;
    const specifier =
      awaited?.type === 'ImportExpression' ? getString(awaited.source) : getRequiredSpecifier(node, module.scopes);
    if (specifier !== undefined) return this.#once(at, () => this.#traceImport(at, { specifier, name: '*' }));
    // `Object.assign(Card, { fragment })` returns `Card`.
    const component = getAssignTarget(at) && findComponent(at);
    return { kind: 'unevaluated', origin: { kind: 'expression', ...(component ?? at) }, at };
  }

  /** Caches the result for a node, and detects definitions that depend on themselves. */
  #once<Result extends Traced>(at: SourceNode, find: () => Result): Result {
    const { node } = at;
    if (this.#inProgress.has(node)) giveUp(at, `${quoteNode(at)} is defined in terms of itself.`, { isInvalid: true });
    this.#inProgress.add(node);
    try {
      return orThrow(cached(this.#results, node, () => attempt(at, find))) as Result;
    } finally {
      this.#inProgress.delete(node);
    }
  }

  #compute(traced: Traced): Value {
    if (traced.kind !== 'unevaluated') return traced;
    const { origin, at } = traced;
    if (origin.kind === 'expression') return this.#once(origin, () => computeExpression(this, origin));
    if (origin.kind === 'binding') return giveUpAsDynamic(at);
    const { specifier, name } = origin;
    if (isShapeql(specifier)) return { kind: 'library', name: name === '*' ? specifier : `${specifier}.${name}` };
    const cause = explainImport(this.project, specifier, origin.module);
    return giveUp(at, `${quoteNode(at)} comes from ${JSON.stringify(specifier)}, ${cause}`);
  }

  #evaluateKey(module: Module, node: Node): string {
    return String(this.evaluatePrimitive({ module, node }));
  }

  #traceIdentifier(at: SourceNode<Identifier>): Traced {
    const binding = at.module.scopes.bindingOf(at.node);
    if (!binding) return GLOBALS.get(at.node.name) ?? giveUpAsDynamic(at);
    if (binding.imported && !binding.isReassigned) return this.#traceImport(at, binding.imported);
    if (binding.kind !== 'other' && !binding.imported) requireDefinedBefore(at, binding.declaration);
    return this.#traceBinding(at.module, binding, at);
  }

  /** Traces a variable that `module` declares. `use` is where it is needed, which may be in another module. */
  #traceBinding(module: Module, binding: Binding, use: SourceNode): Traced {
    const { declaration, kind } = binding;
    // A component's markup, or its parent component, can assign to a `let` or `var`.
    if (binding.isReassigned || ((kind === 'let' || kind === 'var') && isComponentFile(module.path))) {
      giveUp(use, `${quoteNode(use)} may be given another value. Declare it once, with const.`);
    }
    if (declaration.type === 'TSEnumDeclaration') return computeEnum({ module, node: declaration });
    if (declaration.type !== 'VariableDeclarator' || !declaration.init || kind === 'other') {
      return { kind: 'unevaluated', origin: { kind: 'binding', module, binding }, at: use };
    }
    if (!isUnconditional(module, binding, declaration)) {
      giveUp(use, `${quoteNode(use)} may be undefined. Declare it with const.`);
    }
    const whole = this.trace({ module, node: declaration.init });
    return this.#destructure({ module, node: declaration.id }, whole, binding.identifier);
  }

  /** The part of `whole` that a pattern assigns to its variable `target`. */
  #destructure(pattern: SourceNode, whole: Traced, target: Identifier): Traced {
    const { module, node } = pattern;
    const descend = (part: Node, value: Traced): Traced => this.#destructure({ module, node: part }, value, target);
    const holdsTarget = (part: Node | null): boolean => listTargets(part).includes(target);
    if (node === target) return whole;
    if (node.type === 'AssignmentPattern') {
      const value = this.#compute(whole);
      const isMissing = value.kind === 'primitive' && value.value === undefined;
      return descend(node.left, isMissing ? this.trace({ module, node: node.right }) : whole);
    }
    if (node.type === 'ArrayPattern' && this.#compute(whole).kind === 'array') {
      const index = node.elements.findIndex(holdsTarget);
      return descend(node.elements[index] as Node, this.#traceMember(whole, String(index), pattern));
    }
    for (const property of node.type === 'ObjectPattern' ? node.properties : []) {
      if (property.type === 'RestElement' || !holdsTarget(property.value)) continue;
      const key = getKey(property) ?? this.#evaluateKey(module, property.key);
      return descend(property.value, this.#traceMember(whole, key, { module, node: property.key }));
    }
    const reason = `\`${target.name}\` comes from a pattern that is not followed. Give it a constant of its own.`;
    return giveUp({ module, node: target }, reason);
  }

  /** Traces `owner[key]`, which is needed at `at`. */
  #traceMember(owner: Traced, key: string, at: SourceNode): Traced {
    const origin = owner.kind === 'unevaluated' ? owner.origin : undefined;
    if (origin?.kind === 'external' && (origin.name === '*' || origin.name === 'default')) {
      return { kind: 'unevaluated', origin: { ...origin, name: key }, at };
    }
    const member = attempt(at, () => this.#traceKnownMember(this.#compute(owner), key, at));
    if (!(member instanceof Unreadable) || !origin || origin.kind === 'external') return orThrow(member);

    const { module } = origin;
    const definition = origin.kind === 'binding' ? findComponent({ module, node: origin.binding.identifier }) : origin;
    const writes = definition && this.hooks.findWrites(definition);
    const attached = definition && writes && findAttachedValue(definition, writes, key);
    if (!attached) throw member;
    if (at.module === module) requireDefinedBefore(at, attached.node);
    return this.trace(attached);
  }

  #traceKnownMember(owner: Value, key: string, at: SourceNode): Traced {
    if (owner.kind === 'library') return { kind: 'library', name: `${owner.name}.${key}` };
    if (owner.kind === 'namespace') {
      return this.#traceOrigin(at, (onStep) => findExportOrigin(this.project, owner.module, key, onStep));
    }
    if (!isContainer(owner)) return giveUpAsDynamic(at);
    const entries = this.readEntries(owner);
    if (owner.kind === 'array' && key === 'length') return primitive(entries.size);
    const entry = entries.get(key);
    if (entry) return entry.expression ? this.trace(entry.expression) : entry.value();
    const isInherited = key in (owner.kind === 'array' ? [] : {});
    // An enum also maps its numbers to its names, and may be declared in several parts.
    return isInherited || owner.mutability === 'nothing' ? giveUpAsDynamic(at) : primitive(undefined);
  }

  #traceImport(at: SourceNode, imported: Imported): Traced {
    return this.#traceOrigin(at, (onStep) => findImportOrigin(this.project, at.module, imported, onStep));
  }

  /** Continues in the module that `search` finds, and reports the reference even if the search fails. */
  #traceOrigin(at: SourceNode, search: (onStep: OnStep) => Origin | undefined): Traced {
    const steps: [Module, string][] = [];
    let origin: Origin | undefined;
    try {
      origin = search((importer, specifier) => steps.push([importer, specifier]));
    } finally {
      this.hooks.onReference?.({ at, steps, origin: origin?.kind === 'external' ? undefined : origin?.module });
    }
    switch (origin?.kind) {
      case 'binding':
        return this.#traceBinding(origin.module, origin.binding, at);
      case 'expression':
        return this.trace(origin);
      case 'namespace':
        return origin;
      case 'external':
        return { kind: 'unevaluated', origin, at };
      default:
        return giveUp(at, `${quoteNode(at)} is not among the ES exports of the file that it is imported from.`);
    }
  }
}

const writesInFile = new WeakMap<Node, SourceNode[]>();

const findWritesInFile = ({ module, node }: SourceNode): SourceNode[] =>
  cached(writesInFile, node, () =>
    followInFile(module, fromDefinition(module, node, []), () => 'reads').uses.filter((use) => use.kind === 'changed'),
  );

const definitionFinders = new WeakMap<Project, Evaluator>();

/**
 * Finds the code that creates an expression's value, through constants, imports and properties such as
 * `Card.fragments.user`. It notices an assignment to a property only in the file that defines the object.
 */
export function findDefinition(project: Project, at: SourceNode): Origin | undefined {
  const hooks: EvaluatorHooks = {
    findWrites: findWritesInFile,
    requireUnchanged: (creation) => void (findWritesInFile(creation).length > 0 && giveUpAsDynamic(creation)),
  };
  const evaluator = cached(definitionFinders, project, () => new Evaluator(project, hooks));
  const traced = attemptOutermost(at, () => evaluator.trace(at));
  if (traced instanceof Unreadable) return undefined;
  if (traced.kind === 'namespace') return traced;
  return traced.kind === 'unevaluated' ? traced.origin : undefined;
}
