import { createBuilderFunctions } from '../../../core/builder/builder-functions.js';
import type { BuilderOptions } from '../../../core/builder/create-builder.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import type { Codec } from '../../../core/schema/scalars.js';
import type { TypeMap } from '../../../core/schema/type-map.js';
import type { SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import { argumentsOf } from '../values/calls.js';
import type { Evaluator } from '../values/evaluator.js';
import { attempt, giveUp, quoted, Unreadable } from '../values/unreadable.js';
import { type CallKind, type LazyEntry, isNullish, isTruthy, type Value } from '../values/value.js';

/** What a stand-in codec throws when the printer asks it to encode a literal. */
export class CodecNeeded extends Error {}

function refuse(): never {
  throw new CodecNeeded();
}

const STAND_IN: Codec<unknown, unknown> = { decode: refuse, encode: refuse };

/** A real builder, made from what the arguments of a call are known to be. */
export interface RealBuilder {
  readonly functions: Readonly<Record<CallKind, (...given: unknown[]) => object>>;
  readonly schemaFile: string | undefined;
  readonly codecs: readonly string[];
}

/** The generated module is never edited, so its objects are taken as they are written, wherever they go. */
function generatedData(value: Value): unknown {
  if (value.kind !== 'object') return value.kind === 'primitive' ? value.value : undefined;
  return Object.fromEntries(Array.from(value.entries, ([key, entry]) => [key, generatedData(entry.value())]));
}

function entriesIn(evaluator: Evaluator, value: Value | undefined, at: SourceNode): ReadonlyMap<string, LazyEntry> {
  if (!value || isNullish(value)) return new Map();
  return value.kind === 'object' ? evaluator.entriesOf(value) : giveUp(at, `${quoted(at)} is not a plain object.`);
}

/** A scalar that is not known may have a codec. That changes no text, except for literals, which are then left over. */
function mayHaveCodec(entry: LazyEntry): boolean {
  const scalar = attempt(entry.at, entry.value);
  if (scalar instanceof Unreadable) return true;
  return scalar.kind === 'scalar' ? scalar.hasCodec : !isNullish(scalar);
}

function optionsOf(evaluator: Evaluator, at: SourceNode | undefined): BuilderOptions {
  const entries = at ? entriesIn(evaluator, evaluator.valueOf(at), at) : new Map<string, LazyEntry>();
  const isOn = (name: string): boolean => {
    const value = entries.get(name)?.value();
    return value !== undefined && isTruthy(value);
  };
  const scalars = entries.get('scalars');
  const named = scalars ? [...entriesIn(evaluator, scalars.value(), scalars.at)] : [];
  const withCodecs = named.filter(([, entry]) => mayHaveCodec(entry)).map(([name]) => [name, { codec: STAND_IN }]);
  // `masking` changes types only.
  return { scalars: Object.fromEntries(withCodecs), strict: isOn('strict'), typename: isOn('typename') };
}

export function realBuilderOf(evaluator: Evaluator, call: SourceNode<CallNode>): RealBuilder {
  const [schemaArgument, optionsArgument] = argumentsOf(call);
  const schema = schemaArgument && evaluator.valueOf(schemaArgument);
  const options = optionsOf(evaluator, optionsArgument);
  try {
    return {
      functions: createBuilderFunctions(
        schema && (generatedData(schema) as TypeMap),
        options,
      ) as RealBuilder['functions'],
      schemaFile: schema?.kind === 'object' ? schema.at.module.path : undefined,
      codecs: Object.keys(options.scalars ?? {}),
    };
  } catch (error) {
    if (!(error instanceof SelectionError)) throw error;
    return giveUp(call, error.message, { isInvalid: true });
  }
}
