// What a normalized cache needs to know of a schema. The compile plugin works it out ahead, with the same function.
import type { BuilderSettings } from '../core/builder/builder-functions.js';
import type { Converter } from '../core/operation/convert.js';
import { findCoordinate, type Printer } from '../core/print/printer.js';
import type { FieldDefinition, InputDefinition, InputOwner } from '../core/schema/definitions.js';
import type { RuntimeMap } from '../core/schema/runtime-map.js';

/** For each type, the type of each field that needs converting, with its lists and no `!`: `{ Issue: { at: 'DateTime' } }`. */
export type FieldTypes = Record<string, Record<string, string>>;

export interface CacheTables {
  /** The object types of each interface and union. */
  possibleTypes: Record<string, string[]>;
  /** The names of the codecs that the client is to run. */
  codecs: string[];
  fields: FieldTypes;
  inputObjects: FieldTypes;
  /** The coordinate of an argument or input field that is converted differently from its type, if there is one. */
  inputWithOwnCodec?: string;
}

/** The tables of a builder, with the converter that runs its codecs. */
export interface CacheSetup {
  tables: CacheTables;
  converter?: Converter;
}

export const getBuilderSettings = (builder: object): BuilderSettings | undefined =>
  (builder as { '~settings'?(): BuilderSettings })['~settings']?.();

function createCacheTables(printer: Printer, map: RuntimeMap, codecs: string[]): CacheTables {
  const tables: CacheTables = { possibleTypes: {}, codecs, fields: {}, inputObjects: {} };
  const types = map.types.values();

  function addField(table: FieldTypes, owner: string, field: FieldDefinition | InputDefinition): void {
    const { name, type } = field;
    const converted = findCoordinate(printer, field) ?? type.name;
    if (!codecs.includes(converted) && !Object.hasOwn(tables.inputObjects, converted)) return;
    table[owner] = { ...table[owner], [name]: type.text.replaceAll('!', '').replace(type.name, converted) };
  }

  function findOwnCodec({ inputs }: InputOwner): void {
    for (const input of inputs.values()) {
      const coordinate = findCoordinate(printer, input);
      if (coordinate && (codecs.includes(coordinate) || codecs.includes(input.type.name)))
        tables.inputWithOwnCodec = coordinate;
    }
  }

  for (const type of types) {
    if (type.kind === 'abstract' && type.members) tables.possibleTypes[type.name] = [...type.members];
    if (type.kind === 'input') findOwnCodec(type);
    // Reading every field of a large schema takes time, and is only needed for codecs.
    for (const field of 'fields' in type && codecs.length > 0 ? type.fields.values() : []) {
      addField(tables.fields, type.name, field);
      findOwnCodec(field);
    }
  }
  // Input objects contain each other, so this repeats until it finds no new one.
  for (let found = -1; found < Object.keys(tables.inputObjects).length;) {
    found = Object.keys(tables.inputObjects).length;
    for (const type of types) {
      if (type.kind === 'input')
        for (const field of type.inputs.values()) addField(tables.inputObjects, type.name, field);
    }
  }
  // A cache calls the root object `Query`, whatever the schema calls its type.
  if (!map.types.get('Query')) tables.possibleTypes[printer.roots.query as string] = ['Query'];
  return tables;
}

export function getCacheSetup(builder: object): CacheSetup {
  // The compile plugin passes the finished tables in place of the builder.
  if ('tables' in builder) return builder as CacheSetup;
  const { schema, options, printer, converter } = getBuilderSettings(builder) ?? {};
  // Format 1 does not list the members of interfaces and unions.
  if (!printer?.map || schema?.format === 1) {
    throw new TypeError('Pass the result of createBuilder(schema). If the schema is old, run shapeql generate.');
  }
  const codecs = options?.decodedDocuments ? [...printer.codecs.keys()] : [];
  return { tables: createCacheTables(printer, printer.map, codecs), converter };
}
