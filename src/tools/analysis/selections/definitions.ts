import type { Node } from '@babel/types';
import { refetchable } from '../../../core/builder/refetchable.js';
import { withArgs } from '../../../core/builder/with-args.js';
import { createSpread, type FragmentMarker, getPrinted } from '../../../core/operation/content.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import type { FieldsMarker } from '../../../core/print/definitions.js';
import { $, enumValue, MARKER } from '../../../core/validate/markers.js';
import { raw } from '../../../dynamic/raw.js';
import { getBuilderSettings } from '../../../integrations/cache-tables.js';
import { cached } from '../../shared/cached.js';
import type { SourceNode } from '../modules/module.js';
import { type CallNode, type FunctionNode, isMember } from '../syntax/nodes.js';
import { findFunction } from '../values/attached.js';
import type { Evaluator } from '../values/evaluator.js';
import { listArguments, MAX_ENTRIES, readFragmentArgument, TOO_LARGE } from '../values/expressions.js';
import { attempt, giveUp, orThrow, quoteNode, Unreadable } from '../values/unreadable.js';
import {
  type CallKind,
  type Container,
  isContainer,
  type MarkerFunction,
  primitive,
  type Value,
} from '../values/value.js';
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

const createLeaf = (data: unknown, spreads: readonly StaticDefinition[] = []): RuntimeValue => ({
  data,
  size: 1,
  spreads,
});

/** Splits the path of a `SelectionError`: `a["...B"].c[0]` gives `a`, `...B`, `c` and `0`. */
const splitErrorPath = (path: string): string[] =>
  Array.from(path.matchAll(/("(?:[^"\\]|\\.)*")|[^.[\]]+/g), ([key, inQuotes]) =>
    inQuotes ? JSON.parse(inQuotes) : key,
  );

interface Callee {
  readonly kind: CallKind;
  readonly isRefetchable: boolean;
  readonly builder?: SourceNode<CallNode>;
}

interface ReadArgument extends RuntimeValue {
  /** For `() => fields(selection)`, this is the selection. */
  readonly value: Value;
  readonly lazyFunction?: SourceNode;
}

/** The expression that a function returns, if it takes nothing and does nothing else. */
function getReturnedExpression(node: FunctionNode): Node | undefined {
  if (node.params.length > 0 || node.async || node.generator) return undefined;
  if (node.body.type !== 'BlockStatement') return node.body;
  const [statement, ...others] = node.body.body;
  return statement?.type === 'ReturnStatement' && others.length === 0 ? (statement.argument ?? undefined) : undefined;
}

/** Runs a function of the library, and reports the error that it would throw at run time. */
function runLibrary<Result>(run: () => Result, locate: (path: string[]) => SourceNode): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof SelectionError)) throw error;
    const at = locate(splitErrorPath(error.path));
    return error.cause instanceof CodecNeeded ?
        giveUp(at, NEEDS_CODEC)
      : giveUp(at, error.message, { isInvalid: true });
  }
}

/** Evaluates the arguments of `query(…)` and the like, and passes them to the same function of a real builder. */
export class DefinitionReader {
  readonly #realBuilders = new WeakMap<Node, RealBuilder | Unreadable>();
  readonly #builders = new WeakMap<Node, FoundBuilder>();
  readonly #definitions = new WeakMap<Node, StaticDefinition | Unreadable>();
  readonly #objects = new WeakMap<Container, RuntimeValue>();
  readonly #inProgress = new Set<Container>();
  /** The calls that are being read, outermost first. Lazy fragments can spread each other in a cycle. */
  readonly #unfinished: SourceNode<CallNode>[] = [];

  constructor(
    readonly evaluator: Evaluator,
    readonly finder: CallFinder,
  ) {}

  readBuilder(call: SourceNode<CallNode>): FoundBuilder {
    const { module, node } = call;
    return cached(this.#builders, node, () => {
      const real = this.#getRealBuilder(call);
      const isKnown = !(real instanceof Unreadable);
      const { schemaFile = undefined, runtimeMap = undefined, codecs = [] } = isKnown ? real : {};
      const index = this.finder.findSites(module)?.builders.indexOf(node) ?? 0;
      return {
        module,
        node,
        index,
        isKnown,
        schemaFile,
        runtimeMap,
        codecs,
        settings: isKnown ? getBuilderSettings(real.functions) : undefined,
      };
    });
  }

  /** Throws an `Unreadable` unless the call is always of `refetchable`, or of the same function of the same builder. */
  readCallee({ module, node }: SourceNode<CallNode>): Callee {
    const at = { module, node: node.callee };
    let root: Node = at.node;
    while (isMember(root)) root = root.object;
    if (root.type === 'Identifier' && !module.scopes.bindingOf(root)) {
      giveUp(at, `\`${root.name}\` is not imported. If your build imports it automatically, write the import here.`);
    }
    const callee = this.evaluator.evaluate(at);
    if (callee.kind === 'function') return { kind: callee.name, isRefetchable: false, builder: callee.builder };
    if (callee.kind === 'library' && callee.name === 'shapeql.refetchable')
      return { kind: 'query', isRefetchable: true };
    return giveUp(at, `${quoteNode(at)} is not always a builder's function.`);
  }

  /** The `createBuilder` call behind a call. For `refetchable`, it is the one behind the fragment. */
  findBuilder(call: SourceNode<CallNode>): SourceNode<CallNode> {
    const { builder } = this.readCallee(call);
    return builder ?? this.findBuilder(this.#findSource(readFragmentArgument(this.evaluator, call)[1], call));
  }

  /** Throws an `Unreadable` unless every argument is fully known and has no side effect. */
  readArguments(call: SourceNode<CallNode>): ReadArgument[] {
    const isFragment = this.readCallee(call).kind === 'fragment';
    return listArguments(call).map((at, index) => (isFragment && index === 2 && this.#readLazy(at)) || this.#read(at));
  }

  readDefinition(call: SourceNode<CallNode>): StaticDefinition {
    const start = this.#unfinished.findIndex(({ node }) => node === call.node);
    if (start >= 0) {
      const cycle = [...this.#unfinished.slice(start), call].map((each) =>
        this.evaluator.evaluatePrimitive(listArguments(each)[0] ?? each),
      );
      giveUp(call, `Fragments cannot form a cycle, and these do: ${cycle.join(' > ')}. Take out one of the spreads.`, {
        isInvalid: true,
      });
    }
    this.#unfinished.push(call);
    try {
      return orThrow(cached(this.#definitions, call.node, () => attempt(call, () => this.#print(call))));
    } finally {
      this.#unfinished.pop();
    }
  }

  /** Prints what `withArgs` returns by itself, as `toDocument` would. */
  readWithArgs(spread: Extract<Value, { kind: 'withArgs' }>): StaticDefinition {
    const { at } = spread;
    const source = this.readDefinition(this.#findSource(spread, at));
    const value = createSpread(this.#create(spread, at).data as FragmentMarker);
    return {
      ...source,
      ...at,
      source,
      value,
      printed: runLibrary(
        () => getPrinted(value),
        () => at,
      ),
    };
  }

  /** The call of `fragment` behind the value of a key `...Name`, which is needed at `at`. */
  #findSource(value: Value, at: SourceNode): SourceNode<CallNode> {
    if (value.kind === 'withArgs') return this.#findSource(value.source, at);
    const isFragment = value.kind === 'definition' && this.readCallee(value.at).kind === 'fragment';
    return isFragment ? value.at : giveUp(at, `${quoteNode(at)} is not given a fragment.`, { isInvalid: true });
  }

  #read(at: SourceNode): ReadArgument {
    const value = this.evaluator.evaluate(at);
    const created = this.#create(value, at);
    const effect = this.evaluator.findSideEffect(at);
    if (effect) giveUp(effect, `${quoteNode(effect)} may have an effect when it runs. Move it out of the selection.`);
    return { ...created, value: value.kind === 'fields' ? this.evaluator.evaluate(value.selection) : value };
  }

  /** Reads `() => fields({ … })`. Returns `undefined` if the argument is not a function. */
  #readLazy(at: SourceNode): ReadArgument | undefined {
    const lazyFunction = findFunction(this.evaluator.trace(at));
    if (!lazyFunction) return undefined;
    const node = getReturnedExpression(lazyFunction.node);
    if (!node) giveUp(lazyFunction, 'This function does more than return its selection. Write () => fields({ … }).');
    const returned = { module: lazyFunction.module, node };
    const value = this.evaluator.evaluate(returned);
    // The printer reports a missing `fields`, whatever the function returns in its place.
    const body = value.kind === 'fields' ? this.#read(returned) : { ...createLeaf({}), value };
    return { ...body, data: () => body.data, lazyFunction };
  }

  #getRealBuilder(call: SourceNode<CallNode>): RealBuilder | Unreadable {
    return cached(this.#realBuilders, call.node, () => attempt(call, () => createRealBuilder(this.evaluator, call)));
  }

  #print(call: SourceNode<CallNode>): StaticDefinition {
    const callee = this.readCallee(call);
    const kind = callee.kind as StaticDefinition['kind'];
    const builder = this.findBuilder(call);
    const { functions } = orThrow(this.#getRealBuilder(builder));
    const create = (callee.isRefetchable ? refetchable : functions[kind]) as (...given: unknown[]) => unknown;
    const given = this.readArguments(call);
    const selected = kind === 'fragment' ? given[2] : given.find(({ value }) => isContainer(value));
    const { value: selection = primitive(undefined), spreads = [], lazyFunction } = selected ?? {};
    const print = (): StaticDefinition => {
      const value = create(...given.map(({ data }) => data)) as StaticDefinition['value'];
      const printed = getPrinted(value);
      return { ...call, kind, builder: this.readBuilder(builder), printed, value, spreads, selection, lazyFunction };
    };
    // The path of an error in a fragment starts with the fragment's own key.
    return runLibrary(print, (path) => this.#locate(selection, path.slice(kind === 'fragment' ? 1 : 0)) ?? call);
  }

  /** Follows a path into a selection as far as its keys exist, and returns the location of the last one. */
  #locate(value: Value, path: readonly string[]): SourceNode | undefined {
    const [key, ...rest] = path;
    if (value.kind === 'withArgs') {
      return key === '$' ? this.#locate(this.evaluator.evaluate(value.values), rest) : this.#locate(value.source, path);
    }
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
      case 'fields': {
        const selection = this.#create(this.evaluator.evaluate(value.selection), value.selection);
        return { ...selection, data: { [MARKER]: 'fields', selection: selection.data } satisfies FieldsMarker };
      }
      case 'withArgs': {
        const { data, spreads } = this.#create(value.source, at);
        const values = this.#read(value.values).data as object;
        const spread = runLibrary(
          () =>
            (withArgs as (fragment: object, values: object) => object)(createSpread(data as FragmentMarker), values),
          () => value.at,
        );
        return createLeaf(Object.values(spread)[0], spreads);
      }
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
    return createLeaf(
      runLibrary(
        () => MARKER_FUNCTIONS[callee](text),
        () => at,
      ),
    );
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
