/*
 * `cacheOptions` and `possibleTypes` would keep the builder and its whole schema in a bundle. So their tables are computed
 * ahead, for only the types and fields that the application mentions. `possibleTypes(builder)` becomes its result, and:
 *
 *     cacheOptions(builder, options)  becomes  cacheOptions({ tables: JSON.parse('…'), converter: converter() }, options)
 */
import type { Node } from '@babel/types';
import type { BuilderSettings } from '../../../core/builder/builder-functions.js';
import { asComposite } from '../../../core/schema/definitions.js';
import { readRuntimeMap } from '../../../core/schema/runtime-map.js';
import { type CacheTables, type FieldTypes, getCacheSetup } from '../../../integrations/cache-tables.js';
import { pruneMap } from '../../analysis/prune/prune-map.js';
import type { Usage } from '../../analysis/prune/usage.js';
import { type CacheFunction, findCacheFunction } from '../../analysis/selections/cache-setup.js';
import type { FileAnalysis, FoundBuilder } from '../../analysis/selections/file-analysis.js';
import { isCall, runsAny, walk } from '../../analysis/syntax/nodes.js';
import { explainUnreachableCodecs } from './builders.js';
import type { Editor } from './editor.js';
import { writeString } from './literal.js';

/** A call of one of those functions. */
export interface CacheCall {
  readonly name: CacheFunction;
  readonly node: Node;
  readonly argument: Node;
}

export function listCacheCalls({ module, scripts }: FileAnalysis): CacheCall[] {
  const calls: CacheCall[] = [];
  if (!/shapeql\/(apollo|urql)/.test(module.text)) return calls;
  for (const script of scripts) {
    walk(script, (node) => {
      const name = isCall(node) && findCacheFunction({ module, node });
      if (name && node.arguments[0]) calls.push({ name, node, argument: node.arguments[0] });
    });
  }
  return calls;
}

const filterEntries = <Value>(table: Record<string, Value>, test: (key: string) => unknown): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).filter(([key]) => test(key)));

/** Computes a builder's tables, and keeps the part that pruning would keep of its schema. */
function computeTables(settings: BuilderSettings, usage: Usage): CacheTables {
  const whole = getCacheSetup({ '~settings': () => settings }).tables;
  const { schema, printer } = settings;
  const map = { text: schema?.runtime ?? '', roots: Object.values(printer.roots), start: 0, end: 0 };
  const { types } = readRuntimeMap(pruneMap(map, usage, []));

  const fields: FieldTypes = {};
  for (const [owner, table] of Object.entries(whole.fields)) {
    const kept = filterEntries(table, (name) => asComposite(types.get(owner))?.fields.get(name));
    if (Object.keys(kept).length > 0) fields[owner] = kept;
  }
  // An abstract type is named in a type condition, or in a type policy that its members are to inherit.
  const isNeeded = (name: string): boolean => usage.words.has(name) || name in fields || name === printer.roots.query;
  return {
    ...whole,
    possibleTypes: filterEntries(whole.possibleTypes, isNeeded),
    fields,
    inputObjects: filterEntries(whole.inputObjects, (name) => types.get(name)),
  };
}

/** Replaces the builder in a call with its tables, or returns the reason why it cannot. */
export function compileCacheCall(
  { name, node, argument }: CacheCall,
  context: { file: FileAnalysis; editor: Editor; usage: Usage; writeConverter(builder: FoundBuilder): string },
): string | undefined {
  const { file, editor, usage } = context;
  const builder = runsAny(argument, isCall) ? undefined : file.builderAt(argument);
  if (!builder?.settings) return 'Its tables cannot be made ahead. Pass a variable that holds a known builder.';
  const { schema } = builder.settings;
  if (!schema || schema.format === 1) return 'It needs a builder with a current schema. Run shapeql generate.';

  const writeJson = (value: object): string => `JSON.parse(${writeString(JSON.stringify(value))})`;
  const tables = computeTables(builder.settings, usage);
  if (name === 'shapeql/urql.possibleTypes') {
    editor.replace(node, writeJson(tables.possibleTypes));
    return undefined;
  }
  const hasCodecs = tables.codecs.length > 0;
  const refusal = hasCodecs ? explainUnreachableCodecs(builder, file.module) : undefined;
  if (refusal) return refusal;
  const converter = hasCodecs ? `, converter: ${context.writeConverter(builder)}` : '';
  editor.replace(argument, `{ tables: ${writeJson(tables)}${converter} }`);
  return undefined;
}
