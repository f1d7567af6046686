import type { Node } from '@babel/types';
import { getPrinted } from '../../../core/operation/content.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { $, enumValue } from '../../../core/validate/markers.js';
import { raw } from '../../../dynamic/raw.js';
import { cached } from '../../shared/cached.js';
import type { SourceNode } from '../modules/module.js';
import { type CallNode, isMember } from '../syntax/nodes.js';
import type { Evaluator } from '../values/evaluator.js';
import { listArguments, MAX_ENTRIES, TOO_LARGE } from '../values/expressions.js';
import { attempt, giveUp, orThrow, quoteNode, Unreadable } from '../values/unreadable.js';
import { type Container, isContainer, type MarkerFunction, primitive, type Value } from '../values/value.js';
import { CodecNeeded, createRealBuilder, type RealBuilder } from './builders.js';
import type { FoundBuilder, StaticDefinition } from './file-analysis.js';
import type { CallFinder } from './find-calls.js';

const NEEDS_CODEC = "This literal needs its scalar's codec, which is not run here. Use a variable, such as $('name').";

const MARKER_FUNCTIONS: Readonly<Record<MarkerFunction, (text: string) => unknown>> = {
  'shapeql.$': $,
  'shapeql.enumValue': enumValue,
  'shapeql/dynamic.raw': raw,
};

/** A value as the running program would have it, which is what the printer takes. */
interface RuntimeValue {
  readonly data: unknown;
  /** The number of its keys and items. */
  readonly size: number;
  /** The fragments in it. */
  readonly spreads: readonly StaticDefinition[];
}

const createLeaf = (data: unknown, spreads: StaticDefinition[] = []): RuntimeValue => ({ data, size: 1, spreads });

/** Splits the path of a `SelectionError`: `a["...B"].c[0]` gives `a`, `...B`, `c` and `0`. */
const splitErrorPath = (path: string): string[] =>
  Array.from(path.matchAll(/("(?:[^"\\]|\\.)*")|[^.[\]]+/g), ([key, inQuotes]) =>
    inQuotes ? JSON.parse(inQuotes) : key,
  );

/** Evaluates the arguments of `query(…)` and the like, and passes them to the same function of a real builder. */
export class DefinitionReader {
  readonly #realBuilders = new WeakMap<Node, RealBuilder | Unreadable>();
  readonly #builders = new WeakMap<Node, FoundBuilder>();
  readonly #definitions = new WeakMap<Node, StaticDefinition | Unreadable>();
  readonly #objects = new WeakMap<Container, RuntimeValue>();
  readonly #inProgress = new Set<Container>();

  constructor(
    readonly evaluator: Evaluator,
    readonly finder: CallFinder,
  ) {}

  readBuilder(call: SourceNode<CallNode>): FoundBuilder {
    const { module, node } = call;
    return cached(this.#builders, node, () => {
      const real = this.#getRealBuilder(call);
      const isKnown = !(real instanceof Unreadable);
      const { schemaFile = undefined, codecs = [] } = isKnown ? real : {};
      const index = this.finder.findSites(module)?.builders.indexOf(node) ?? 0;
      return { module, node, index, isTopLevel: !module.scopes.functionAround(node), isKnown, schemaFile, codecs };
    });
  }

  /** Throws an `Unreadable` unless the call always calls the same function of the same builder. */
  readCallee({ module, node }: SourceNode<CallNode>): Extract<Value, { kind: 'function' }> {
    const at = { module, node: node.callee };
    let root: Node = at.node;
    while (isMember(root)) root = root.object;
    if (root.type === 'Identifier' && !module.scopes.bindingOf(root)) {
      giveUp(at, `\`${root.name}\` is not imported. If your build imports it automatically, write the import here.`);
    }
    const callee = this.evaluator.evaluate(at);
    return callee.kind === 'function' ? callee : giveUp(at, `${quoteNode(at)} is not always a builder's function.`);
  }

  /** Throws an `Unreadable` unless every argument is fully known and has no side effect. */
  readArguments(call: SourceNode<CallNode>): (RuntimeValue & { value: Value })[] {
    return listArguments(call).map((at) => {
      const value = this.evaluator.evaluate(at);
      const created = this.#create(value, at);
      const effect = this.evaluator.findSideEffect(at);
      if (effect) {
        giveUp(effect, `${quoteNode(effect)} may have an effect when it runs. Move it out of the selection.`);
      }
      return { ...created, value };
    });
  }

  readDefinition(call: SourceNode<CallNode>): StaticDefinition {
    return orThrow(cached(this.#definitions, call.node, () => attempt(call, () => this.#print(call))));
  }

  #getRealBuilder(call: SourceNode<CallNode>): RealBuilder | Unreadable {
    return cached(this.#realBuilders, call.node, () => attempt(call, () => createRealBuilder(this.evaluator, call)));
  }

  #print(call: SourceNode<CallNode>): StaticDefinition {
    const { name, builder } = this.readCallee(call);
    const kind = name as StaticDefinition['kind'];
    const { functions } = orThrow(this.#getRealBuilder(builder));
    const given = this.readArguments(call);
    const selected = kind === 'fragment' ? given[2] : given.find(({ value }) => isContainer(value));
    const selection = selected?.value ?? primitive(undefined);
    try {
      const value = functions[kind](...given.map(({ data }) => data)) as StaticDefinition['value'];
      const printed = getPrinted(value);
      const spreads = selected?.spreads ?? [];
      return { ...call, kind, builder: this.readBuilder(builder), printed, value, spreads, selection };
    } catch (error) {
      if (!(error instanceof SelectionError)) throw error;
      // The path of an error in a fragment starts with the fragment's own key.
      const at = this.#locate(selection, splitErrorPath(error.path).slice(kind === 'fragment' ? 1 : 0)) ?? call;
      if (error.cause instanceof CodecNeeded) giveUp(at, NEEDS_CODEC);
      return giveUp(at, error.message, { isInvalid: true });
    }
  }

  /** Follows a path into a selection as far as its keys exist, and returns the location of the last one. */
  #locate(value: Value, [key, ...rest]: readonly string[]): SourceNode | undefined {
    const container = value.kind === 'definition' ? this.readDefinition(value.at).selection : value;
    const entry = key !== undefined && isContainer(container) ? container.entries.get(key) : undefined;
    return entry && (this.#locate(entry.value(), rest) ?? entry.at);
  }

  /** Creates the run-time form of a value, which is needed at `at`. A shared object is created once. */
  #create(value: Value, at: SourceNode): RuntimeValue {
    switch (value.kind) {
      case 'primitive':
        return createLeaf(value.value);
      case 'object':
      case 'array':
        return cached(this.#objects, value, () => this.#createContainer(value));
      case 'marker':
        return this.#createMarker(value);
      case 'definition': {
        const definition = this.readDefinition(value.at);
        if (definition.kind !== 'fragment') giveUp(at, 'A selection cannot hold an operation.', { isInvalid: true });
        return createLeaf(Object.values(definition.value)[0], [definition]);
      }
      default:
        return giveUp(at, `${quoteNode(at)} is not data that a selection can hold.`);
    }
  }

  #createMarker({ at, callee, text }: Extract<Value, { kind: 'marker' }>): RuntimeValue {
    this.evaluator.hooks.requireUnchanged(at, 'assignment');
    try {
      return createLeaf(MARKER_FUNCTIONS[callee](text));
    } catch (error) {
      if (!(error instanceof SelectionError)) throw error;
      return giveUp(at, error.message, { isInvalid: true });
    }
  }

  #createContainer(container: Container): RuntimeValue {
    if (this.#inProgress.has(container)) {
      giveUp(container.at, 'This object contains itself. Break the cycle.', { isInvalid: true });
    }
    this.#inProgress.add(container);
    try {
      const parts = Array.from(this.evaluator.readEntries(container), ([key, entry]) => ({
        key,
        ...this.#create(entry.value(), entry.at),
      }));
      const size = parts.reduce((total, part) => total + part.size, 1);
      if (size > MAX_ENTRIES) giveUp(container.at, TOO_LARGE);
      const data =
        container.kind === 'array' ?
          parts.map(({ data }) => data)
        : Object.fromEntries([
            ...parts.map(({ key, data }) => [key, data]),
            ...(container.overwritten ?? []).map((entry) => [Symbol(), this.#create(entry.value(), entry.at).data]),
          ]);
      return { data, size, spreads: [...new Set(parts.flatMap(({ spreads }) => spreads))] };
    } finally {
      this.#inProgress.delete(container);
    }
  }
}
