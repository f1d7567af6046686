// `shapeql/apollo`
import { type FieldPolicy, InMemoryCache, type InMemoryCacheConfig, type TypePolicies } from '@apollo/client/cache';
import type { Builder } from '../core/builder/builder.js';
import type { Converter, Direction } from '../core/operation/convert.js';
import { type CacheTables, getCacheSetup } from './cache-tables.js';

/** Your own options for `InMemoryCache`, and help with telling decoded values from JSON. */
export type ApolloCacheOptions<ScalarName extends PropertyKey = string> = Partial<InMemoryCacheConfig> & {
  /**
   * For a scalar that decodes to a string, a number or a plain object, a test that is true for decoded values and false
   * for those on the wire: `{ Money: (value) => typeof value === 'number' }`. A class or a `bigint` needs none.
   */
  isDecoded?: { readonly [Name in ScalarName]?: (value: unknown) => boolean } | undefined;
};

/** The methods of Apollo's `Scalar`. Importing that class would fail before version 4.3. */
type ApolloScalar = Record<'parse' | 'serialize' | 'coerceToParsed' | 'coerceToSerialized' | 'is', Convert>;

type Convert = (value: unknown) => unknown;

/** Whether `JSON.parse` could have returned the value, in this realm or another. */
function isJson(value: unknown): boolean {
  if (value !== Object(value)) return typeof value !== 'bigint';
  const isPlain = Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
  return isPlain && Object.values(value as object).every(isJson);
}

function createScalar(name: string, converter: Converter, is = (value: unknown) => !isJson(value)): ApolloScalar {
  const convert = (direction: Direction, value: unknown): unknown =>
    Object(converter.result(direction, [{ key: 'value', scalar: name }], { value })).value;
  const serialize: Convert = (value) => convert('encode', value);

  function parse(wire: unknown): unknown {
    const value = convert('decode', wire);
    // Apollo parses a value again at each write unless `is` accepts it, which is harmless only if nothing changes.
    if (is(value) || (isJson(value) && JSON.stringify(value) === JSON.stringify(wire))) return value;
    throw new TypeError(`Apollo cannot tell a decoded ${name} from JSON. Give cacheOptions an isDecoded test for it.`);
  }

  const coerceToParsed: Convert = (value) => (is(value) ? value : parse(value));
  // Parsing first also normalizes an input that is wider than the result, such as a string for a Date.
  return { is, parse, serialize, coerceToParsed, coerceToSerialized: (value) => serialize(coerceToParsed(value)) };
}

/** Parses the values in the lists of a type such as `[DateTime]`. */
function parseInLists(scalars: Record<string, ApolloScalar>, type: string, value: unknown): unknown {
  if (value == null) return value;
  if (!type.startsWith('[')) return scalars[type]?.coerceToParsed(value);
  return (value as unknown[]).map((item) => parseInLists(scalars, type.slice(1, -1), item));
}

function addFieldPolicies(
  { fields, possibleTypes }: CacheTables,
  scalars: Record<string, ApolloScalar>,
  own: TypePolicies = {},
): TypePolicies {
  const policies = { ...own };
  const supertypes = Object.keys(own).filter((name) => possibleTypes[name]);

  function addPolicy(typeName: string, field: string, scalar: string): void {
    // An object type's policy replaces the one that it would inherit, so that one is merged in here.
    const owners = [typeName, ...supertypes.filter((name) => possibleTypes[name]?.includes(typeName)).reverse()];
    const given = owners.map((name) => own[name]?.fields?.[field]).find(Boolean);
    const policy: FieldPolicy = typeof given === 'function' ? { read: given } : { ...given };
    const { read, merge } = policy;
    if (read || merge) {
      // Apollo ignores these two beside `scalar`, so the field stays JSON in the cache and is parsed when it is read.
      policy.read = (existing, options) => parseInLists(scalars, scalar, read ? read(existing, options) : existing);
    } else {
      (policy as { scalar?: string }).scalar ??= scalar;
    }
    policies[typeName] = { ...policies[typeName], fields: { ...policies[typeName]?.fields, [field]: policy } };
  }

  for (const [owner, types] of Object.entries(fields)) {
    for (const typeName of possibleTypes[owner] ?? [owner]) {
      for (const [field, scalar] of Object.entries(types)) {
        addPolicy(typeName, field, fields[typeName]?.[field] ?? scalar);
      }
    }
  }
  return policies;
}

/**
 * Makes the options of Apollo's `InMemoryCache`: `possibleTypes` and, if the builder has `decodedDocuments`, the scalars,
 * field policies and input objects with which Apollo runs its codecs. They are merged with your own options.
 *
 * @throws If the builder has `decodedDocuments` and codecs, and Apollo Client is older than 4.3, or one input has its own codec.
 * @example
 * import { InMemoryCache } from '@apollo/client';
 *
 * const builder = createBuilder(schema, { scalars: { DateTime: dateTime }, typename: true, decodedDocuments: true });
 * const cache = new InMemoryCache(cacheOptions(builder, { typePolicies: { User: { keyFields: ['login'] } } }));
 */
export function cacheOptions<Schema, Scalars, Modes>(
  builder: Builder<Schema, Scalars, Modes>,
  options?: ApolloCacheOptions<keyof NoInfer<Scalars>>,
): InMemoryCacheConfig;
export function cacheOptions(builder: object, { isDecoded, ...own }: ApolloCacheOptions = {}): object {
  const { tables, converter } = getCacheSetup(builder);
  const options = { ...own, possibleTypes: { ...tables.possibleTypes, ...own.possibleTypes } };
  if (tables.codecs.length === 0) return options;
  if (!('getScalar' in InMemoryCache.prototype)) {
    throw new Error('Codecs need Apollo Client 4.3 or later. Upgrade it, or turn decodedDocuments off.');
  }
  if (tables.inputWithOwnCodec) {
    throw new Error(`Apollo encodes a variable by its type, so scalars cannot have ${tables.inputWithOwnCodec}.`);
  }

  const scalars: Record<string, ApolloScalar> = {};
  for (const name of tables.codecs) scalars[name] = createScalar(name, converter as Converter, isDecoded?.[name]);
  Object.assign(scalars, own.scalars);
  const inputObjects = { ...own.inputObjects };
  for (const [name, fields] of Object.entries(tables.inputObjects)) {
    inputObjects[name] = { fields: { ...fields, ...inputObjects[name]?.fields } as never };
  }
  return { ...options, scalars, inputObjects, typePolicies: addFieldPolicies(tables, scalars, own.typePolicies) };
}
