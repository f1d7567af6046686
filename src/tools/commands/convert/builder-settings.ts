// Reads the options of the user's builder that decide how new selections are written.
import type { Module, SourceNode } from '../../analysis/modules/module.js';
import { findExportOrigin } from '../../analysis/modules/origin.js';
import type { Project } from '../../analysis/modules/project.js';
import type { FoundBuilder } from '../../analysis/selections/file-analysis.js';
import { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { getKey, getRange } from '../../analysis/syntax/nodes.js';
import { ParseError } from '../../analysis/syntax/parse.js';
import { findDefinition } from '../../analysis/values/evaluator.js';
import { BUILDER_FUNCTIONS } from './definitions.js';

export interface BuilderInfo {
  readonly strict: boolean;
  readonly masking: boolean;
  /** Whether to write lazy fragments: the builder masks, and its module exports `fields`. */
  readonly hasLazyFragments: boolean;

  /** The module that `generate` wrote for the builder's schema, if that is known. */
  readonly schemaFile: string | undefined;
  /** Whether a plain value of this type can be written for a scalar: tsc accepts it, and no codec changes it. */
  accepts(scalar: string, type: LiteralType): boolean;
}

export type LiteralType = 'string' | 'number' | 'boolean' | 'object';

/** The settings of a builder with no options, such as the one that `convert` writes. */
export const DEFAULT_SETTINGS: BuilderInfo = {
  strict: false,
  masking: false,
  hasLazyFragments: false,

  schemaFile: undefined,
  accepts: () => true,
};

/** What is safe to assume of a builder that cannot be read. */
export const UNKNOWN_SETTINGS: BuilderInfo = { ...DEFAULT_SETTINGS, accepts: (scalar) => scalar === 'ID' };

/** The values of an object literal, by key. Returns `undefined` if the expression is anything else, or has a spread. */
function readProperties(project: Project, at: SourceNode): Map<string | undefined, SourceNode> | undefined {
  const origin = findDefinition(project, at);
  if (origin?.kind !== 'expression' || origin.node.type !== 'ObjectExpression') return undefined;
  const { module, node } = origin;
  const properties = node.properties.filter((property) => property.type === 'ObjectProperty');
  if (properties.length < node.properties.length) return undefined;
  return new Map(properties.map((property) => [getKey(property), { module, node: property.value }]));
}

/** Whether `scalar<T>()` accepts a type. Only a `T` that plainly does counts, since we do not run tsc. */
function acceptsType({ module, node }: SourceNode, type: LiteralType): boolean {
  if (node.type !== 'CallExpression') return false;
  const [given] = node.typeParameters?.params ?? [];
  const members = given ? module.text.slice(getRange(given).start, getRange(given).end).split('|') : ['unknown'];
  const isFlat = given?.type !== 'TSUnionType' ? members.length === 1 : given.types.length === members.length;
  return isFlat && members.some((member) => ['unknown', 'any', type].includes(member.trim()));
}

/** The one `createBuilder` call behind the functions that a module exports. */
function findBuilderCall(project: Project, exporter: Module): FoundBuilder | undefined {
  try {
    const origins = BUILDER_FUNCTIONS.map((name) => findExportOrigin(project, exporter, name));
    const module = origins.find((origin) => origin?.kind === 'binding')?.module ?? exporter;
    const { builders } = new ProjectAnalysis(project, [module.path]).analyze(module);
    return builders.length === 1 ? builders[0] : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

export function readBuilderSettings(project: Project, module: Module | undefined): BuilderInfo {
  const builder = module && findBuilderCall(project, module);
  if (!module || !builder) return UNKNOWN_SETTINGS;
  const [, node] = builder.node.arguments;
  const options = node ? readProperties(project, { module: builder.module, node }) : new Map<string, SourceNode>();
  const isOn = (name: string): boolean => {
    const value = options?.get(name)?.node;
    return value?.type === 'BooleanLiteral' && value.value;
  };
  const given = options?.get('scalars');
  const scalars = given ? readProperties(project, given) : options && new Map<string, SourceNode>();

  function accepts(scalar: string, type: LiteralType): boolean {
    // A key such as 'Query.search(filter:)' gives one position a type of its own, which we do not look up.
    const isKnown = builder?.isKnown && scalars && [...scalars.keys()].every((key) => key && !key.includes('.'));
    if (!isKnown) return UNKNOWN_SETTINGS.accepts(scalar, type);
    const entry = scalars.get(scalar);
    return !entry || (!builder.codecs.includes(scalar) && acceptsType(entry, type));
  }

  return {
    strict: isOn('strict'),
    masking: isOn('masking'),
    hasLazyFragments: isOn('masking') && findExportOrigin(project, module, 'fields')?.kind === 'binding',

    schemaFile: builder.schemaFile,
    accepts,
  };
}
