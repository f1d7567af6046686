import type { Node } from '@babel/types';
import { requiredBy } from '../modules/imports.js';
import type { SourceNode, Module } from '../modules/module.js';
import { importOrigin, isShapeql, type OnStep, type Origin, originOf } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import type { Imported } from '../syntax/declarations.js';
import { isCall, isMember, keyOf, type MemberNode, stringOf, unwrap } from '../syntax/nodes.js';
import { valueOfCall } from './calls.js';
import { arrayOf, objectOf } from './literals.js';
import { operate } from './operators.js';
import { attempt, giveUp, orThrow, quoted, type Unreadable } from './unreadable.js';
import {
  type Container,
  type LazyEntry,
  type Exposure,
  isContainer,
  type KnownPrimitive,
  primitive,
  type Value,
} from './value.js';
import { notConstant, valueOfBinding, valueOfIdentifier } from './variables.js';

/** One use of something that another file defines. */
export interface Crossing {
  readonly at: SourceNode;
  /** The imports and re-exports that were followed. */
  readonly steps: readonly (readonly [importer: Module, specifier: string])[];
  /** The module that defines it, if one was found. */
  readonly origin: Module | undefined;
  /** Its value, if that is known. */
  readonly value: Value | undefined;
}

export interface Observer {
  /** Throws an `Unreadable` if the object that an expression makes may be altered later. */
  requireUnaltered(made: SourceNode, exposure: Exposure): void;
  onCrossing(crossing: Crossing): void;
}

/** Works out the values of expressions backwards, from a use to its definition. It runs none of the user's code. */
export class Evaluator {
  readonly #values = new WeakMap<Node, Value | Unreadable>();
  readonly #underway = new Set<Node>();

  constructor(
    readonly project: Project,
    readonly observer: Observer,
  ) {}

  /** Throws an `Unreadable` unless the expression has the same value whenever it runs. */
  valueOf({ module, node: outer }: SourceNode): Value {
    const node = unwrap(outer);
    const at = { module, node };
    const known = this.#values.get(node);
    if (known) return orThrow(known);
    if (this.#underway.has(node)) giveUp(at, `${quoted(at)} is defined in terms of itself.`, { isInvalid: true });
    this.#underway.add(node);
    try {
      const value = attempt(at, () => this.#evaluate(at));
      this.#values.set(node, value);
      return orThrow(value);
    } finally {
      this.#underway.delete(node);
    }
  }

  primitiveOf(at: SourceNode): KnownPrimitive {
    const value = this.valueOf(at);
    return value.kind === 'primitive' ? value.value : giveUp(at, `${quoted(at)} is not a string, number or boolean.`);
  }

  /** The entries that an object has whenever it is read. */
  entriesOf(container: Container): ReadonlyMap<string, LazyEntry> {
    this.observer.requireUnaltered(container.at, container.exposure);
    return container.entries;
  }

  /** `value[key]`, which is needed at `at`. */
  memberOf(value: Value, key: string, at: SourceNode): Value {
    if (value.kind === 'library') return { kind: 'library', name: `${value.name}.${key}` };
    if (value.kind === 'namespace')
      return this.#cross(at, (onStep) => originOf(this.project, value.module, key, onStep));
    if (!isContainer(value)) return notConstant(at);
    const entries = this.entriesOf(value);
    if (value.kind === 'array' && key === 'length') return primitive(entries.size);
    const isInherited = key in (value.kind === 'array' ? [] : {});
    // An enum also maps its numbers to its names, and may be declared in parts.
    const isAbsent = !isInherited && value.exposure !== 'nothing';
    return entries.get(key)?.value() ?? (isAbsent ? primitive(undefined) : notConstant(at));
  }

  valueOfImport(at: SourceNode, imported: Imported): Value {
    return this.#cross(at, (onStep) => importOrigin(this.project, at.module, imported, onStep));
  }

  #evaluate(at: SourceNode): Value {
    const { module, node } = at;
    if (node.type === 'Identifier') return valueOfIdentifier(this, { module, node });
    if (node.type === 'ObjectExpression') return objectOf(this, { module, node });
    if (node.type === 'ArrayExpression') return arrayOf(this, { module, node });
    if (isMember(node)) return this.#member({ module, node });

    const awaited = node.type === 'AwaitExpression' ? node.argument : undefined;
    const specifier = awaited?.type === 'ImportExpression' ? stringOf(awaited.source) : requiredBy(node, module.scopes);
    if (specifier !== undefined) return this.valueOfImport(at, { specifier, name: '*' });
    if (isCall(node)) return valueOfCall(this, { module, node });

    const value = operate(node, {
      value: (operand) => this.valueOf({ module, node: operand }),
      primitive: (operand) => this.primitiveOf({ module, node: operand }),
    });
    return value ?? notConstant(at);
  }

  #member(at: SourceNode<MemberNode>): Value {
    const { module, node } = at;
    const object = this.valueOf({ module, node: node.object });
    const key = keyOf(node) ?? String(this.primitiveOf({ module, node: node.property }));
    return this.memberOf(object, key, at);
  }

  /** The value at the origin that `search` finds. */
  #cross(at: SourceNode, search: (onStep: OnStep) => Origin | undefined): Value {
    const steps: [Module, string][] = [];
    let origin: Origin | undefined;
    let value: Value | undefined;
    try {
      origin = search((importer, specifier) => steps.push([importer, specifier]));
      value = this.#valueAt(origin, at);
      return value;
    } finally {
      this.observer.onCrossing({ at, steps, origin: origin?.kind === 'external' ? undefined : origin?.module, value });
    }
  }

  #valueAt(origin: Origin | undefined, at: SourceNode): Value {
    switch (origin?.kind) {
      case 'binding':
        return valueOfBinding(this, origin.module, origin.binding, at);
      case 'expression':
        return this.valueOf(origin);
      case 'namespace':
        return origin;
      case 'external':
        return this.#external(at, origin.module, origin);
      default:
        return giveUp(at, `${quoted(at)} is not among the ES exports of the file that it is imported from.`);
    }
  }

  #external(at: SourceNode, importer: Module, { specifier, name }: Imported): Value {
    if (isShapeql(specifier)) return { kind: 'library', name: name === '*' ? specifier : `${specifier}.${name}` };
    const cause =
      this.project.resolution(specifier, importer.path).exists ?
        'which is neither your own source nor a package that depends on shapeql.'
      : 'which leads to no one file. If it is an alias, add it to "paths" in tsconfig.json.';
    return giveUp(at, `${quoted(at)} comes from ${JSON.stringify(specifier)}, ${cause}`);
  }
}
