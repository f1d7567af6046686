// Creates a real builder from the arguments of a `createBuilder` call, so that the tools print with the real printer.
import { createBuilderFunctions } from '../../../core/builder/builder-functions.js';
import type { BuilderOptions } from '../../../core/builder/create-builder.js';
import { collectCodecs } from '../../../core/operation/convert.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import type { Codec } from '../../../core/schema/scalars.js';
import type { TypeMap } from '../../../core/schema/type-map.js';
import type { SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import type { Evaluator } from '../values/evaluator.js';
import { listArguments } from '../values/expressions.js';
import { attempt, giveUp, quoteNode, Unreadable } from '../values/unreadable.js';
import { type CallKind, isNullish, isTruthy, type LazyEntry, type Value } from '../values/value.js';

/** Thrown when the printer needs a codec to encode a literal. The user's codecs are never run. */
export class CodecNeeded extends Error {}

function refuse(): never {
  throw new CodecNeeded();
}

const PLACEHOLDER_CODEC: Codec<unknown, unknown> = { decode: refuse, encode: refuse };

export interface RealBuilder {
  readonly functions: Readonly<Record<CallKind, (...given: unknown[]) => object>>;
  readonly schemaFile: string | undefined;
  readonly runtimeMap: string | undefined;
  readonly codecs: readonly string[];
}

/** Reads the generated module's `schema`. Programs do not change it, so it is not searched for mutations. */
function readGeneratedData(value: Value): unknown {
  if (value.kind !== 'object') return value.kind === 'primitive' ? value.value : undefined;
  return Object.fromEntries(Array.from(value.entries, ([key, entry]) => [key, readGeneratedData(entry.value())]));
}

function readObject(evaluator: Evaluator, value: Value, at: SourceNode): ReadonlyMap<string, LazyEntry> {
  if (isNullish(value)) return new Map();
  return value.kind === 'object' ? evaluator.readEntries(value) : giveUp(at, `${quoteNode(at)} is not a plain object.`);
}

/** An unknown scalar is assumed to have a codec. That affects only the text of its literals, which are left over. */
function mayHaveCodec(entry: LazyEntry): boolean {
  const scalar = attempt(entry.at, entry.value);
  if (scalar instanceof Unreadable) return true;
  return scalar.kind === 'scalar' ? scalar.hasCodec : !isNullish(scalar);
}

function readBuilderOptions(evaluator: Evaluator, at: SourceNode | undefined): BuilderOptions {
  const entries = at ? readObject(evaluator, evaluator.evaluate(at), at) : new Map<string, LazyEntry>();
  const scalars = entries.get('scalars');
  const named = scalars ? [...readObject(evaluator, scalars.value(), scalars.at)] : [];
  const codecs = named.filter(([, entry]) => mayHaveCodec(entry)).map(([name]) => [name, { codec: PLACEHOLDER_CODEC }]);
  // An entry with no codec matters too: at a coordinate, it turns off the codec of the field's type.
  const typesOnly = named
    .filter(([, entry]) => !mayHaveCodec(entry) && !isNullish(entry.value()))
    .map(([name]) => [name, {}]);
  // Every other option is a switch. `masking` is not read, since it changes types only.
  const switches = [...entries].filter(([name]) => name !== 'scalars' && name !== 'masking');
  return {
    ...Object.fromEntries(switches.map(([name, entry]) => [name, isTruthy(entry.value())])),
    scalars: Object.fromEntries([...codecs, ...typesOnly]),
  };
}

export function createRealBuilder(evaluator: Evaluator, call: SourceNode<CallNode>): RealBuilder {
  const [schemaArgument, optionsArgument] = listArguments(call);
  const schema = schemaArgument && evaluator.evaluate(schemaArgument);
  const options = readBuilderOptions(evaluator, optionsArgument);
  try {
    const map = schema && (readGeneratedData(schema) as TypeMap);
    return {
      functions: createBuilderFunctions(map, options) as RealBuilder['functions'],
      schemaFile: schema?.kind === 'object' ? schema.at.module.path : undefined,
      runtimeMap: map?.runtime,
      codecs: [...collectCodecs(options.scalars).keys()],
    };
  } catch (error) {
    if (!(error instanceof SelectionError)) throw error;
    return giveUp(call, error.message, { isInvalid: true });
  }
}
