import { raw } from '../../../dynamic/raw.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { $, enumValue } from '../../../core/validate/markers.js';
import type { SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import type { Evaluator } from '../values/evaluator.js';
import { MAX_ENTRIES, TOO_LARGE } from '../values/literals.js';
import { giveUp, quoted } from '../values/unreadable.js';
import type { Container, MarkerMaker, Value } from '../values/value.js';
import type { StaticDefinition } from './reading.js';

/** A value as the program would have it. */
export interface Plain {
  readonly data: unknown;
  /** The number of its keys and items. */
  readonly size: number;
  /** The fragments in it. */
  readonly spreads: readonly StaticDefinition[];
}

const MAKERS: Readonly<Record<MarkerMaker, (text: string) => unknown>> = {
  'shapeql.$': $,
  'shapeql.enumValue': enumValue,
  'shapeql/dynamic.raw': raw,
};

const leaf = (data: unknown, spreads: StaticDefinition[] = []): Plain => ({ data, size: 1, spreads });

/** Turns known values into the objects that the printer takes. A piece that is shared is made once. */
export class PlainValues {
  readonly #made = new WeakMap<Container, Plain>();
  readonly #underway = new Set<Container>();

  constructor(
    readonly evaluator: Evaluator,
    readonly definitionOf: (call: SourceNode<CallNode>) => StaticDefinition,
  ) {}

  /** `at` is where the value is needed. */
  of(value: Value, at: SourceNode): Plain {
    switch (value.kind) {
      case 'primitive':
        return leaf(value.value);
      case 'object':
      case 'array':
        return this.#made.get(value) ?? this.#container(value);
      case 'marker':
        return this.#marker(value);
      case 'definition':
        return this.#fragment(this.definitionOf(value.at), at);
      default:
        return giveUp(at, `${quoted(at)} is not data that a selection can hold.`);
    }
  }

  #marker({ at, maker, text }: Extract<Value, { kind: 'marker' }>): Plain {
    this.evaluator.observer.requireUnaltered(at, 'assignment');
    try {
      return leaf(MAKERS[maker](text));
    } catch (error) {
      if (!(error instanceof SelectionError)) throw error;
      return giveUp(at, error.message, { isInvalid: true });
    }
  }

  #fragment(definition: StaticDefinition, at: SourceNode): Plain {
    if (definition.kind !== 'fragment') giveUp(at, 'A selection cannot hold an operation.', { isInvalid: true });
    return leaf(Object.values(definition.value)[0], [definition]);
  }

  #container(container: Container): Plain {
    if (this.#underway.has(container))
      giveUp(container.at, 'This object contains itself. Break the cycle.', { isInvalid: true });
    this.#underway.add(container);
    try {
      const parts = Array.from(this.evaluator.entriesOf(container), ([key, entry]) => ({
        key,
        ...this.of(entry.value(), entry.at),
      }));
      const size = parts.reduce((total, part) => total + part.size, 1);
      if (size > MAX_ENTRIES) giveUp(container.at, TOO_LARGE);
      const data =
        container.kind === 'array' ?
          parts.map(({ data }) => data)
        : Object.fromEntries(parts.map(({ key, data }) => [key, data]));
      const plain = { data, size, spreads: [...new Set(parts.flatMap(({ spreads }) => spreads))] };
      this.#made.set(container, plain);
      return plain;
    } finally {
      this.#underway.delete(container);
    }
  }
}
