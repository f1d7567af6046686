import { ownValue } from '../../../client/json.js';
import { isObject, type JsonObject } from '../load/json.js';

/** graphql-js cannot print an object as the default of a custom scalar, and reports that beside a whole schema. */
export const isAboutDefault = (error: unknown): error is { path: unknown[] } =>
  isObject(error) && Array.isArray(error.path) && error.path.at(-1) === 'defaultValue';

const SCALAR_PLACEHOLDERS: Readonly<Record<string, string>> = {
  Int: '0',
  Float: '0',
  Boolean: 'false',
  String: '""',
  ID: '""',
};

const objectsIn = (list: unknown): JsonObject[] => (Array.isArray(list) ? list.filter(isObject) : []);

const isRequired = (input: JsonObject): boolean =>
  isObject(input.type) && input.type.kind === 'NON_NULL' && input.defaultValue == null;

/** The simplest value of a type. `outer` names the input objects that it lies in, since a type may hold itself. */
function createPlaceholder(
  reference: unknown,
  types: ReadonlyMap<unknown, JsonObject>,
  outer: readonly unknown[],
): string {
  if (!isObject(reference)) return '{}';
  const { kind, name, ofType } = reference;
  if (kind === 'NON_NULL') return createPlaceholder(ofType, types, outer);
  if (kind === 'LIST') return '[]';
  if (kind === 'SCALAR') return SCALAR_PLACEHOLDERS[String(name)] ?? '{}';
  const type = types.get(name);
  if (kind === 'ENUM') return String(objectsIn(type?.enumValues)[0]?.name);
  const fields = outer.includes(name) ? [] : objectsIn(type?.inputFields);
  const needed = type?.isOneOf ? fields.slice(0, 1) : fields.filter(isRequired);
  return `{${needed.map((field) => `${field.name}: ${createPlaceholder(field.type, types, [...outer, name])}`).join(', ')}}`;
}

/**
 * Gives a placeholder to each non-null argument or input field whose default the server could not print, and says so in
 * its description. With no default, it would be required.
 */
export function fillUnprintableDefaults(response: JsonObject, introspection: JsonObject): void {
  const types = new Map(objectsIn(introspection.types).map((type) => [type.name, type]));
  for (const { path } of [response.errors].flat().filter(isAboutDefault)) {
    const input = path.slice(0, -1).reduce(ownValue, response.data);
    if (!isObject(input) || !isRequired(input)) continue;
    const note = 'The server could not print the default of this, so the one here is a stand-in.';
    const description = input.description ? `${input.description}\n\n${note}` : note;
    Object.assign(input, { defaultValue: createPlaceholder(input.type, types, []), description });
  }
}
