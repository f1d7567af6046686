/**
 * Converts a scalar between the value that a program uses and the one that travels as JSON. Arguments and variables may
 * also be an `Input`.
 */
export interface Codec<Value, Wire, Input = Value> {
  decode: (wire: Wire) => Value;
  encode: (value: Value | Input) => Wire;
}

/** What a builder knows of a scalar: its types and, if they differ, its codec. */
export interface Scalar<Value, Wire = Value, Input = Value> {
  readonly codec?: Codec<unknown, unknown>;
  /** Never present: it only carries the types. As a method's parameter, `Input` lets a wider scalar fit a narrower one. */
  readonly types?: { value: Value; wire: Wire; takes?(input: Input): void };
}

/** The `scalars` option: each scalar by its name in the schema. */
export type Scalars = { readonly [name: string]: Scalar<unknown, unknown> | undefined };

/**
 * Gives a scalar a TypeScript type, and leaves its values as they are.
 *
 * @example
 * const scalars = { URI: scalar<string>() };
 */
export function scalar<Value>(): Scalar<Value>;
/**
 * Gives a scalar a codec, from which its types are inferred. `encode` may accept more types than `decode` returns.
 *
 * @example
 * const scalars = { URI: scalar({ decode: (text: string) => new URL(text), encode: (url: URL) => url.href }) };
 */
export function scalar<Value, Wire, Input = Value>(
  codec: Codec<Value, Wire> & { encode: (value: Input) => unknown },
): Scalar<Value, Wire, InputType<Value, Input>>;
export function scalar(codec?: Codec<unknown, unknown>): Scalar<unknown> {
  return codec ? { codec } : {};
}

/** If `encode` accepts anything, as `String` does, inputs get the type that `decode` returns. */
type InputType<Value, Input> = unknown extends Input ? Value : Value | Input;

/**
 * A `Date` that is sent as ISO 8601 text.
 *
 * @example
 * const scalars = { DateTime: dateTime };
 */
export const dateTime: Scalar<Date, string> = /* @__PURE__ */ scalar({
  decode(text: string): Date {
    const date = new Date(text);
    if (Number.isNaN(date.getTime())) throw new RangeError('Invalid date');
    return date;
  },
  encode: (date: Date): string => date.toISOString(),
});

/**
 * A `bigint` that is sent as decimal text, and read from text or from a safe integer.
 *
 * @example
 * const scalars = { BigInt: bigInt };
 */
export const bigInt: Scalar<bigint, string | number> = /* @__PURE__ */ scalar({
  decode: toExactInteger,
  encode: (value: bigint): string | number => String(toExactInteger(value)),
});

function toExactInteger(value: string | number | bigint): bigint {
  const exact = typeof value === 'number' ? Number.isSafeInteger(value) : /^-?\d+$/.test(String(value));
  if (!exact) throw new RangeError('Not an exact integer');
  return BigInt(value);
}

function keepUnknownValues(codec: Codec<unknown, unknown>): Codec<unknown, unknown> {
  // These go back as they came, so that a result can be stored and a cache can be serialised.
  const unknown = new Set<unknown>();
  function decodeOrKeep(name: unknown): unknown {
    try {
      const value = codec.decode(name);
      if (value !== undefined) return value;
    } catch {
      // The runtime map does not list an enum's values, so the codec's refusal is the only sign of a new one.
    }
    unknown.add(name);
    return name;
  }
  return { decode: decodeOrKeep, encode: (value) => (unknown.has(value) ? value : codec.encode(value)) };
}

/**
 * For `futureProof`: makes the codecs under the keys `enums` keep a value that they do not know, instead of failing.
 *
 * @internal
 */
export function openEnums(scalars: Scalars, enums: readonly string[]): Scalars {
  const opened = enums.flatMap((key) => {
    const codec = scalars[key]?.codec;
    return codec ? [[key, { codec: keepUnknownValues(codec) }]] : [];
  });
  return { ...scalars, ...Object.fromEntries(opened) };
}
