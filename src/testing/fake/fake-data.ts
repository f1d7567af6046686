import {
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from 'graphql';
import type { DataPath } from '../../client/incremental/growing-data.js';
import { ownValue } from '../../client/own-value.js';
import { argumentsOf, collectFields, type Execution } from './collect-fields.js';
import { fakeScalar, type Leaf } from './fake-scalar.js';
import { checkOverrides, overriddenKeys, resultPathOf, type Slot, shown } from './slot.js';

/** For a scalar, by its name, a function that makes its wire value of numbers from 0 up to 1. */
export type ScalarFakers = Readonly<Record<string, ((random: () => number) => unknown) | undefined>>;

/** A value that is to be put into the result, once that is decoded. */
export interface LateValue {
  path: DataPath;
  value: unknown;
}

export interface Faking extends Execution {
  scalars: ScalarFakers;
  /** Collects the overrides of leaves. They are written as the result has them, so no codec is to see them. */
  lateValues: LateValue[];
}

const MOST_ITEMS = 3;

const INTROSPECTION_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

const isPrimitive = (value: unknown): boolean => value !== undefined && value !== Object(value);

// Kinds of type are told by their members, since `instanceof` fails where a test runner loads graphql twice.
const isList = (type: GraphQLOutputType): boolean => String(type).endsWith(']');
const namedTypeOf = (type: GraphQLOutputType): GraphQLNamedType => ('ofType' in type ? namedTypeOf(type.ofType) : type);
const isComposite = (type: GraphQLNamedType): boolean => 'getFields' in type || 'getTypes' in type;
const isAbstract = (type: GraphQLNamedType): type is GraphQLAbstractType => 'resolveType' in type;

/** The type that the override names or fits, or else one for which the selection has a branch. */
function chooseType(type: GraphQLNamedType, slot: Slot, faking: Faking): GraphQLObjectType {
  const possible = isAbstract(type) ? faking.schema.getPossibleTypes(type) : [type as GraphQLObjectType];
  const asked = ownValue(slot.override, '__typename');
  const allowed = possible.filter(({ name }) => asked === undefined || name === asked);
  if (allowed.length === 0) {
    throw new Error(
      asked === undefined ?
        `No object type implements ${type.name}. Take out ${shown(slot.path)}.`
      : `${shown(slot.path)} asks for the type ${asked}. Use one of ${possible.join(', ')}.`,
    );
  }
  const candidates = allowed.map((object) => ({ object, fields: collectFields(object, slot.selectionSets, faking) }));
  const keys = overriddenKeys(slot);
  const fitting = candidates.filter(({ fields }) => keys.every((key) => key === '__typename' || fields.has(key)));
  const choices = fitting.length > 0 ? fitting : candidates;
  const isShared = (key: string): boolean => candidates.every(({ fields }) => fields.has(key));
  const withBranch = choices.filter(({ fields }) => ![...fields.keys()].every(isShared));
  return slot.random.at('__typename').pick(withBranch.length > 0 ? withBranch : choices).object;
}

function fakeLeaf(type: GraphQLNamedType, leaf: Leaf, { random }: Slot, { scalars }: Faking): unknown {
  const faker = ownValue(scalars, type.name) as ScalarFakers[string];
  if (faker) return faker(() => random.fraction());
  if (!('getValues' in type)) return fakeScalar(random, leaf);
  const current = type.getValues().filter((value) => value.deprecationReason == null);
  return random.pick(current.length > 0 ? current : type.getValues()).name;
}

function fakeField(owner: GraphQLObjectType, { name }: FieldNode, slot: Slot, parent: Slot, faking: Faking): unknown {
  const field = name.value;
  if (field === '__typename') return owner.name;
  const definition = owner.getFields()[field] ?? INTROSPECTION_FIELDS.find((meta) => meta.name === field);
  if (!definition) throw new Error(`${owner.name} has no field ${field}. Pass the schema that the selection is for.`);
  const named = namedTypeOf(definition.type);

  if (!isComposite(named) && slot.override !== undefined) {
    faking.lateValues.push({ path: slot.path, value: slot.override });
    return null;
  }

  // A server can give no object of an interface that nothing implements.
  if (slot.override === undefined && isAbstract(named) && faking.schema.getPossibleTypes(named).length === 0) {
    return String(definition.type).startsWith('[') ? [] : null;
  }

  // The size of a page is an argument of the connection, and its lists are fields of that.
  const { first, last, limit } = { ...parent.arguments, ...slot.arguments };
  const mostItems = Math.min(MOST_ITEMS, ...[first, last, limit].filter((size) => typeof size === 'number'));

  function fakeItems(itemType: GraphQLOutputType, list: Slot): unknown[] {
    const { override, random, path } = list;
    if (override !== undefined && !Array.isArray(override)) throw new Error(`${shown(path)} must be a list.`);
    // `nodes` and `edges` are as long as each other.
    const length = override?.length ?? Math.min(parent.random.at('length').between(2, MOST_ITEMS), mostItems);
    return Array.from({ length }, (_, index) =>
      fakeValue(itemType, { ...list, random: random.at(index), path: [...path, index], override: override?.[index] }),
    );
  }

  function fakeValue(type: GraphQLOutputType, value: Slot): unknown {
    if (value.override === null) return null;
    if ('ofType' in type) return isList(type) ? fakeItems(type.ofType, value) : fakeValue(type.ofType, value);
    if (isComposite(type)) return fakeObject(type, value, faking);
    return fakeLeaf(type, { scalar: type.name, field, owner: owner.name }, value, faking);
  }

  const value = fakeValue(definition.type, slot);
  // `user(login: "ann") { login }` gives that login.
  const asked = ownValue(parent.arguments, field);
  const echoes = /^(String|ID|Int)!?$/.test(String(definition.type)) && typeof asked === typeof value;
  return echoes ? asked : value;
}

/** Wire data for an object, of the shape that its override asks for. */
export function fakeObject(type: GraphQLNamedType, slot: Slot, faking: Faking): object {
  const object = chooseType(type, slot, faking);
  const fields = collectFields(object, slot.selectionSets, faking);
  checkOverrides(object, fields, slot);
  return Object.fromEntries(
    [...fields].map(([key, nodes]) => {
      const below = resultPathOf(key, fields, slot);
      const given = argumentsOf(nodes[0], faking);
      const fieldSlot: Slot = {
        random: slot.random.at(key).at(Object.values(given).filter(isPrimitive).join()),
        path: [...slot.path, ...below],
        override: below.reduce<unknown>(ownValue, slot.override),
        selectionSets: nodes.flatMap((node) => node.selectionSet ?? []),
        arguments: given,
      };
      return [key, fakeField(object, nodes[0], fieldSlot, slot, faking)];
    }),
  );
}
