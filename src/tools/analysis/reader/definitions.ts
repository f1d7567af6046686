import type { Node } from '@babel/types';
import { getPrinted } from '../../../core/operation/content.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { cached } from '../../shared/cached.js';
import type { SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import { argumentsOf } from '../values/calls.js';
import { findEffect } from '../values/effects.js';
import type { Evaluator } from '../values/evaluator.js';
import { attempt, giveUp, orThrow, quoted, Unreadable } from '../values/unreadable.js';
import { isContainer, primitive, type Value } from '../values/value.js';
import { CodecNeeded, type RealBuilder, realBuilderOf } from './builder-arguments.js';
import type { CallFinder } from './find-calls.js';
import { PlainValues } from './plain.js';
import type { FoundBuilder, StaticDefinition } from './reading.js';

const NEEDS_CODEC = "This literal needs its scalar's codec, which is not run here. Use a variable, such as $('name').";

/** `a["...B"].c[0]` gives `a`, `...B`, `c` and `0`. */
const keysOfPath = (path: string): string[] =>
  Array.from(path.matchAll(/("(?:[^"\\]|\\.)*")|[^.[\]]+/g), ([key, inQuotes]) =>
    inQuotes ? JSON.parse(inQuotes) : key,
  );

/** Prints the calls of builders' functions with real builders. */
export class DefinitionReader {
  readonly #plain: PlainValues;
  readonly #realBuilders = new WeakMap<Node, RealBuilder | Unreadable>();
  readonly #builders = new WeakMap<Node, FoundBuilder>();
  readonly #definitions = new WeakMap<Node, StaticDefinition | Unreadable>();

  constructor(
    readonly evaluator: Evaluator,
    readonly finder: CallFinder,
  ) {
    this.#plain = new PlainValues(evaluator, (call) => this.definitionOf(call));
  }

  builderOf(call: SourceNode<CallNode>): FoundBuilder {
    const { module, node } = call;
    return cached(this.#builders, node, () => {
      const real = this.#realBuilderOf(call);
      const { schemaFile = undefined, codecs = [] } = real instanceof Unreadable ? {} : real;
      const index = this.finder.sightingsIn(module)?.builders.indexOf(node) ?? 0;
      return { module, node, index, isTopLevel: !module.scopes.functionAround(node), schemaFile, codecs };
    });
  }

  /** Throws an `Unreadable` unless the call is sure to be of one function of one builder. */
  calleeOf({ module, node }: SourceNode<CallNode>): Extract<Value, { kind: 'function' }> {
    const at = { module, node: node.callee };
    const callee = this.evaluator.valueOf(at);
    return callee.kind === 'function' ? callee : giveUp(at, `${quoted(at)} is not always a builder's function.`);
  }

  /** The arguments of a call, which must be known whole and have no effects. */
  argumentsOf(call: SourceNode<CallNode>): { value: Value; data: unknown; spreads: readonly StaticDefinition[] }[] {
    return argumentsOf(call).map((at) => {
      const value = this.evaluator.valueOf(at);
      const plain = this.#plain.of(value, at);
      const effect = findEffect(this.evaluator, at);
      if (effect) giveUp(effect, `${quoted(effect)} may have an effect when it runs. Move it out of the selection.`);
      return { ...plain, value };
    });
  }

  definitionOf(call: SourceNode<CallNode>): StaticDefinition {
    return orThrow(cached(this.#definitions, call.node, () => attempt(call, () => this.#define(call))));
  }

  #realBuilderOf(call: SourceNode<CallNode>): RealBuilder | Unreadable {
    return cached(this.#realBuilders, call.node, () => attempt(call, () => realBuilderOf(this.evaluator, call)));
  }

  #define(call: SourceNode<CallNode>): StaticDefinition {
    const { name, builder } = this.calleeOf(call);
    const kind = name as StaticDefinition['kind'];
    const { functions } = orThrow(this.#realBuilderOf(builder));
    const given = this.argumentsOf(call);
    const selected = kind === 'fragment' ? given[2] : given.find(({ value }) => isContainer(value));
    const selection = selected?.value ?? primitive(undefined);
    try {
      const value = functions[kind](...given.map(({ data }) => data)) as StaticDefinition['value'];
      const spreads = selected?.spreads ?? [];
      return { ...call, kind, builder: this.builderOf(builder), printed: getPrinted(value), value, spreads, selection };
    } catch (error) {
      if (!(error instanceof SelectionError)) throw error;
      // A fragment's paths start with its own key.
      const at = this.#locate(selection, keysOfPath(error.path).slice(kind === 'fragment' ? 1 : 0)) ?? call;
      if (error.cause instanceof CodecNeeded) giveUp(at, NEEDS_CODEC);
      return giveUp(at, error.message, { isInvalid: true });
    }
  }

  /** The place of the last key of a path that a selection has. */
  #locate(value: Value, [key, ...rest]: readonly string[]): SourceNode | undefined {
    const container = value.kind === 'definition' ? this.definitionOf(value.at).selection : value;
    const entry = key !== undefined && isContainer(container) ? container.entries.get(key) : undefined;
    return entry && (this.#locate(entry.value(), rest) ?? entry.at);
  }
}
