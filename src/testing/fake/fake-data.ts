import {
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from 'graphql';
import type { DataPath } from '../../client/incremental/merge.js';
import { ownValue } from '../../client/json.js';
import type { CatchResult, ServerError } from '../../core/infer/errors.js';
import { readArguments, collectFields, type Execution } from './collect-fields.js';
import { fakeScalar, type Leaf } from './fake-scalar.js';
import { checkOverrides, listOverriddenKeys, getResultPath, formatPath, type FakeTarget } from './overrides.js';

/** For each scalar's name, a function that makes its wire value. `random` returns a number from 0 up to 1. */
export type ScalarFakers = Readonly<Record<string, ((random: () => number) => unknown) | undefined>>;

/** The override of a leaf field, which is put into the result after decoding. */
export interface LeafOverride {
  path: DataPath;
  value: unknown;
}

interface FakeContext extends Execution {
  scalars: ScalarFakers;
  /** Collects the overrides of leaf fields. They are decoded values, so they must not pass through a codec. */
  leafOverrides: LeafOverride[];
}

const MAX_ITEMS = 3;

const INTROSPECTION_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

const isPrimitive = (value: unknown): boolean => value !== undefined && value !== Object(value);

// These test a type's properties, because `instanceof` fails if a test runner loads graphql twice.
const isList = (type: GraphQLOutputType): boolean => String(type).endsWith(']');
const unwrapType = (type: GraphQLOutputType): GraphQLNamedType => ('ofType' in type ? unwrapType(type.ofType) : type);
const isComposite = (type: GraphQLNamedType): boolean => 'getFields' in type || 'getTypes' in type;
const isAbstract = (type: GraphQLNamedType): type is GraphQLAbstractType => 'resolveType' in type;

/** Picks the object type that the override names or fits, or else one that the selection has a fragment for. */
function chooseType(type: GraphQLNamedType, target: FakeTarget, context: FakeContext): GraphQLObjectType {
  const possible = isAbstract(type) ? context.schema.getPossibleTypes(type) : [type as GraphQLObjectType];
  const asked = ownValue(target.override, '__typename');
  const allowed = possible.filter(({ name }) => asked === undefined || name === asked);
  if (allowed.length === 0) {
    throw new Error(
      asked === undefined ?
        `No object type implements ${type.name}. Take out ${formatPath(target.path)}.`
      : `${formatPath(target.path)} asks for the type ${asked}. Use one of ${possible.join(', ')}.`,
    );
  }
  const candidates = allowed.map((object) => ({
    object,
    fields: collectFields(object, target.selectionSets, context),
  }));
  const keys = listOverriddenKeys(target);
  const fitting = candidates.filter(({ fields }) => keys.every((key) => key === '__typename' || fields.has(key)));
  const choices = fitting.length > 0 ? fitting : candidates;
  const isShared = (key: string): boolean => candidates.every(({ fields }) => fields.has(key));
  const withOwnFields = choices.filter(({ fields }) => ![...fields.keys()].every(isShared));
  return target.random.at('__typename').pick(withOwnFields.length > 0 ? withOwnFields : choices).object;
}

function fakeLeaf(type: GraphQLNamedType, leaf: Leaf, { random }: FakeTarget, { scalars }: FakeContext): unknown {
  const faker = ownValue(scalars, type.name) as ScalarFakers[string];
  if (faker) return faker(() => random.fraction());
  if (!('getValues' in type)) return fakeScalar(random, leaf);
  const current = type.getValues().filter((value) => value.deprecationReason == null);
  return random.pick(current.length > 0 ? current : type.getValues()).name;
}

function fakeField(
  owner: GraphQLObjectType,
  { name }: FieldNode,
  target: FakeTarget,
  parent: FakeTarget,
  context: FakeContext,
): unknown {
  const field = name.value;
  if (field === '__typename') return owner.name;
  const definition = owner.getFields()[field] ?? INTROSPECTION_FIELDS.find((meta) => meta.name === field);
  if (!definition) throw new Error(`${owner.name} has no field ${field}. Pass the schema that the selection is for.`);
  const named = unwrapType(definition.type);

  if (!isComposite(named) && target.override !== undefined) {
    context.leafOverrides.push({ path: target.path, value: target.override });
    return null;
  }

  // No object can exist for an interface that nothing implements.
  if (target.override === undefined && isAbstract(named) && context.schema.getPossibleTypes(named).length === 0) {
    return String(definition.type).startsWith('[') ? [] : null;
  }

  // The size of a page is an argument of the connection, and its lists are fields of that.
  const { first, last, limit } = { ...parent.arguments, ...target.arguments };
  const maxItems = Math.min(MAX_ITEMS, ...[first, last, limit].filter((size) => typeof size === 'number'));

  function fakeItems(itemType: GraphQLOutputType, list: FakeTarget): unknown[] {
    const { override, random, path } = list;
    if (override !== undefined && !Array.isArray(override)) throw new Error(`${formatPath(path)} must be a list.`);
    // `nodes` and `edges` are as long as each other.
    const length = override?.length ?? Math.min(parent.random.at('length').between(2, MAX_ITEMS), maxItems);
    return Array.from({ length }, (_, index) =>
      fakeValue(itemType, { ...list, random: random.at(index), path: [...path, index], override: override?.[index] }),
    );
  }

  function fakeValue(type: GraphQLOutputType, value: FakeTarget): unknown {
    if (value.override === null) return null;
    if ('ofType' in type) return isList(type) ? fakeItems(type.ofType, value) : fakeValue(type.ofType, value);
    if (isComposite(type)) return fakeObject(type, value, context);
    return fakeLeaf(type, { scalar: type.name, field, owner: owner.name }, value, context);
  }

  const value = fakeValue(definition.type, target);
  // `user(login: "ann") { login }` gives that login.
  const asked = ownValue(parent.arguments, field);
  const echoes = /^(String|ID|Int)!?$/.test(String(definition.type)) && typeof asked === typeof value;
  return echoes ? asked : value;
}

/** A field with `'@catch'` succeeds, unless its override has `ok: false` or `errors`. */
function fakeCatchResult(target: FakeTarget, fakeValue: (target: FakeTarget) => unknown): CatchResult<unknown> {
  const { ok, value, errors } = Object(target.override) as { ok?: boolean; value?: unknown; errors?: object[] };
  if (ok ?? !errors)
    return { ok: true, value: fakeValue({ ...target, path: [...target.path, 'value'], override: value }) };
  const [first, ...others] = errors ?? [];
  const complete = (error?: object): ServerError => ({ message: 'This field failed.', path: target.path, ...error });
  return { ok: false, errors: [complete(first), ...others.map(complete)] };
}

/** Makes the wire data of an object, in the shape that its override asks for. */
export function fakeObject(type: GraphQLNamedType, target: FakeTarget, context: FakeContext): object {
  const object = chooseType(type, target, context);
  const fields = collectFields(object, target.selectionSets, context);
  checkOverrides(object, fields, target);
  return Object.fromEntries(
    [...fields].map(([key, nodes]) => {
      const below = getResultPath(key, fields, target);
      const given = readArguments(nodes[0], context);
      const rules = target.rules?.getFields(object.name).get(key);
      const fieldTarget: FakeTarget = {
        random: target.random.at(key).at(Object.values(given).filter(isPrimitive).join()),
        path: [...target.path, ...below],
        override: below.reduce<unknown>(ownValue, target.override),
        selectionSets: nodes.flatMap((node) => node.selectionSet ?? []),
        rules: rules?.inside,
        arguments: given,
      };
      const fake = (at: FakeTarget): unknown => fakeField(object, nodes[0], at, target, context);
      return [key, rules?.catches ? fakeCatchResult(fieldTarget, fake) : fake(fieldTarget)];
    }),
  );
}
