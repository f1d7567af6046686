// What `init` takes over from the GraphQL tool that a project already has.
import { resolve } from 'node:path';
import type { Node, TSType } from '@babel/types';
import MagicString from 'magic-string';
import { getRange, walk } from '../../analysis/syntax/nodes.js';
import { ParseError, parseSource } from '../../analysis/syntax/parse.js';
import type { Template } from './templates.js';

/** A URL, file or glob, with the headers that are for it alone. */
export interface SchemaSource {
  readonly pointer: Template;
  readonly headers: ReadonlyMap<string, Template>;
}

/** `import type { imported as local } from specifier`. A relative specifier is made absolute. */
export interface TypeImport {
  readonly local: string;
  /** An export's name, `default` or `*`. */
  readonly imported: string;
  readonly specifier: string;
}

/** The TypeScript type of a scalar. */
export interface ScalarType {
  readonly code: string;
  readonly imports: readonly TypeImport[];
}

/** Paths start from the working folder. */
export interface PreviousSetup {
  /** The file that holds the tool's settings. */
  readonly file: string;
  readonly schema: readonly SchemaSource[];
  /** The patterns for the files that hold operations. */
  readonly documents: readonly string[];
  /** The files and folders that the tool generates. */
  readonly outputs: readonly string[];
  readonly scalars: ReadonlyMap<string, ScalarType>;
  /** The type of the custom scalars that `scalars` does not list. */
  readonly defaultScalar?: ScalarType | undefined;
  readonly masking: boolean;
  /** One sentence for each setting that is not carried over. */
  readonly omissions: readonly string[];
}

/** Both graphql-codegen and gql.tada type an `ID` in an input as a string, where shapeql also takes a number. */
export const STRING_ID: [name: string, type: ScalarType] = ['ID', { code: 'string', imports: [] }];

const GLOBAL_TYPES = new Set([
  ...[
    'Array',
    'ReadonlyArray',
    'Record',
    'Partial',
    'Required',
    'Readonly',
    'Pick',
    'Omit',
    'NonNullable',
    'PropertyKey',
  ],
  ...['Object', 'String', 'Number', 'Boolean', 'BigInt', 'Date', 'Map', 'Set', 'URL', 'JSON', 'Promise'],
  ...['File', 'Blob', 'Buffer', 'ArrayBuffer', 'Uint8Array', 'globalThis'],
]);

export const resolveSpecifier = (specifier: string, folder: string): string =>
  specifier.startsWith('.') ? resolve(folder, specifier) : specifier;

function parseType(text: string): TSType | undefined {
  try {
    const [statement, ...others] = parseSource('type.ts', text).scripts.flatMap(({ body }) => body);
    return statement?.type === 'TSTypeAliasDeclaration' && others.length === 0 ? statement.typeAnnotation : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** `A` for `A.B.C`. */
const getFirstName = (name: Node): string =>
  name.type === 'TSQualifiedName' ? getFirstName(name.left)
  : name.type === 'Identifier' ? name.name
  : '';

/**
 * Prepares a type that was written for a module in `folder`, which has `available` in scope, for use in the builder's module.
 * It is undefined if `code` is not a type, or uses a name that the builder's module cannot import.
 */
export function readScalarType(
  code: string,
  folder: string,
  available: readonly TypeImport[] = [],
): ScalarType | undefined {
  const text = `type T = ${code}`;
  const type = parseType(text);
  if (!type) return undefined;

  const edited = new MagicString(text);
  const imports: TypeImport[] = [];
  const used = new Set<string>();
  const parameters = new Set<string>();
  walk(type, (node) => {
    if (node.type === 'TSTypeReference') used.add(getFirstName(node.typeName));
    if (node.type === 'TSTypeQuery' && node.exprName.type !== 'TSImportType') used.add(getFirstName(node.exprName));
    if (node.type === 'TSTypeParameter') parameters.add(node.name);
    if (node.type === 'TSAnyKeyword') edited.update(getRange(node).start, getRange(node).end, 'unknown');
    if (node.type !== 'TSImportType') return;
    // `import('./money').Money` becomes an import declaration, whose path is written for the new module.
    const local = node.qualifier ? getFirstName(node.qualifier) : '';
    if (!node.qualifier) used.add(local);
    else edited.remove(getRange(node).start, getRange(node.qualifier).start);
    imports.push({ local, imported: local, specifier: resolveSpecifier(node.argument.value, folder) });
  });

  for (const name of used) {
    const found = available.find(({ local }) => local === name);
    if (found) imports.push(found);
    else if (!GLOBAL_TYPES.has(name) && !parameters.has(name)) return undefined;
  }
  return { code: edited.slice(getRange(type).start, getRange(type).end), imports };
}

/** What to tell the user if `type` is not quite the type that they had written as `code`. */
export function describeScalarLoss(name: string, code: string, type: ScalarType | undefined): string[] {
  if (!type) return [`The type of the scalar ${name}, which the builder's module cannot name: ${code}`];
  return /\bany\b/.test(code) && !/\bany\b/.test(type.code) ?
      [`"any" in the scalar ${name}, which is now "unknown".`]
    : [];
}
