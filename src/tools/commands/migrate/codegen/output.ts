// Reads the modules that graphql-codegen wrote: their statements, what these refer to, and the documents in them.
import type { Node, TemplateLiteral } from '@babel/types';
import { type DocumentNode, type ExecutableDefinitionNode, isExecutableDefinitionNode, Kind } from 'graphql';
import type { Module } from '../../../analysis/modules/module.js';
import { listSourceFiles, Project } from '../../../analysis/modules/project.js';
import { getKey, getName, isMember, unwrap, walk } from '../../../analysis/syntax/nodes.js';
import { listOuterDeclarations } from '../../../analysis/syntax/scopes.js';
import { isWrittenByCodegen } from '../../../analysis/tags/generated.js';
import { parseGraphQL } from '../../../schema/load/parse-graphql.js';
import { GeneratorError } from '../../../shared/errors.js';
import { findRealPath } from '../../../shared/files.js';
import type { Application } from '../application.js';

/** A top-level statement of a generated module, other than an import. */
export interface GeneratedStatement {
  readonly module: Module;
  readonly node: Node;
  /** The statement without its `export`. */
  readonly declaration: Node;
  /** The names that it declares. For `useBooks.getKey = …`, the name that it adds to. */
  readonly names: readonly string[];
  readonly isType: boolean;
}

/** A name that code refers to. For `Types.Book`, the `member` is `Book`. */
export interface NameReference {
  readonly name: string;
  readonly member?: string | undefined;
}

/** graphql-codegen's copy of an operation or a fragment. */
export interface DocumentCopy {
  /** The code to replace. */
  readonly node: Node;
  /** A parsed document with no type (`tag`), one that the statement casts (`ast`), or a string. */
  readonly form: 'tag' | 'ast' | 'string';
  /** The definition, and any fragments that are written out with it. */
  readonly definitions: readonly ExecutableDefinitionNode[];
  /** Whether it has a `__meta__`, with the hash of a persisted document or a list of deferred fields. */
  readonly hasMetadata: boolean;
}

/** The client preset's `index.ts`, which only re-exports the other files. */
const isPresetIndex = (project: Project, module: Module): boolean =>
  /^(\s*export \* from ["'][^"']+["'];?)+\s*$/.test(module.text) &&
  module.specifiers.some(({ specifier }) => {
    const target = /^\.\/gql(\.js)?$/.test(specifier) ? project.imported(specifier, module.path) : undefined;
    return target !== undefined && isWrittenByCodegen(target);
  });

const isOutput = (project: Project, module: Module): boolean =>
  isWrittenByCodegen(module) || isPresetIndex(project, module);

/** The paths of graphql-codegen's output in and below a folder. */
export function findOutputFiles(folder: string): string[] {
  const project = new Project({ cwd: folder });
  const modules = listSourceFiles(folder).flatMap((path) => project.module(findRealPath(path)) ?? []);
  return modules.filter((module) => isOutput(project, module)).map(({ path }) => path);
}

/** Finds the output of graphql-codegen. Modules that import each other form a group, which is replaced as a whole. */
export function findOutputGroups(application: Application): Module[][] {
  const { graph, project } = application;
  const remaining = new Set(application.modules.filter((each) => isOutput(project, each)));
  const groups: Module[][] = [];
  for (const first of remaining) {
    const group = new Set([first]);
    for (const module of group) {
      remaining.delete(module);
      const imported = [...graph.findImports(module).keys()].flatMap((path) => project.module(path) ?? []);
      for (const other of [...imported, ...graph.findImporters(module.path)])
        if (remaining.has(other)) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}

function listDeclaredNames(declaration: Node): string[] {
  if ('id' in declaration && declaration.id?.type === 'Identifier') return [declaration.id.name];
  switch (declaration.type) {
    case 'VariableDeclaration':
      return listOuterDeclarations(declaration).map(({ name }) => name);
    case 'ExportNamedDeclaration':
      return declaration.specifiers.map(({ exported }) => getName(exported));
    case 'ExportDefaultDeclaration':
      return ['default'];
    case 'ExpressionStatement': {
      const target = declaration.expression.type === 'AssignmentExpression' ? declaration.expression.left : undefined;
      return isMember(target) && target.object.type === 'Identifier' ? [target.object.name] : [];
    }
    default:
      return [];
  }
}

export function listStatements(module: Module): GeneratedStatement[] {
  return module.syntax.scripts
    .flatMap(({ body }) => body)
    .filter(({ type }) => type !== 'ImportDeclaration' && type !== 'EmptyStatement')
    .map((node) => {
      const declaration = (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
      const isType = declaration.type === 'TSTypeAliasDeclaration' || declaration.type === 'TSInterfaceDeclaration';
      return { module, node, declaration, names: listDeclaredNames(declaration), isType };
    });
}

/** The names that code and its types refer to, apart from those inside `skipped`. It may list local variables too. */
export function listReferences(root: Node, skipped?: Node): NameReference[] {
  const references: NameReference[] = [];
  walk(root, (node, parent) => {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return node !== skipped;
    const [left, right] =
      parent?.type === 'TSQualifiedName' ? [parent.left, parent.right.name]
      : isMember(parent) && !parent.computed ? [parent.object, getKey(parent)]
      : parent?.type === 'JSXMemberExpression' ? [parent.object, parent.property.name]
      : [node];
    const isKey = parent && 'key' in parent && parent.key === node && !('computed' in parent && parent.computed);
    if (left === node && !isKey && parent?.type !== 'TSEnumMember') references.push({ name: node.name, member: right });
    return true;
  });
  return references;
}

/** Evaluates a literal of JSON. The spreads with which older versions add fragments are skipped. */
function readJson(node: Node): unknown {
  if (node.type === 'ArrayExpression') {
    return node.elements.flatMap((item) => (item && item.type !== 'SpreadElement' ? [readJson(item)] : []));
  }
  if (node.type !== 'ObjectExpression') return 'value' in node ? node.value : undefined;
  const properties = node.properties.filter((property) => property.type === 'ObjectProperty');
  return Object.fromEntries(properties.map((property) => [getKey(property), readJson(property.value)]));
}

function parseTemplate({ quasis }: TemplateLiteral): ExecutableDefinitionNode[] {
  try {
    const text = quasis.map(({ value }) => value.cooked).join('\n');
    return parseGraphQL({ name: 'the generated module', text }).filter(isExecutableDefinitionNode);
  } catch (error) {
    if (error instanceof GeneratorError) return [];
    throw error;
  }
}

function readDocumentValue(node: Node, name: string): DocumentCopy | undefined {
  if (node.type === 'TaggedTemplateExpression') {
    return { node, form: 'tag', definitions: parseTemplate(node.quasi), hasMetadata: false };
  }
  if (node.type === 'ObjectExpression') {
    const json = readJson(node) as Partial<DocumentNode>;
    const definitions = json.kind === Kind.DOCUMENT ? (json.definitions ?? []).filter(isExecutableDefinitionNode) : [];
    return { node, form: 'ast', definitions, hasMetadata: '__meta__' in json };
  }
  // Either `new TypedDocumentString(text, metadata)`, or the text alone.
  const [text, metadata] =
    node.type === 'NewExpression' ? node.arguments
    : /Doc(ument)?$/.test(name) ? [node]
    : [];
  if (text?.type !== 'TemplateLiteral') return undefined;
  const hasMetadata = Object.keys((metadata && readJson(metadata)) ?? {}).some((key) => key !== 'fragmentName');
  return { node: text, form: 'string', definitions: parseTemplate(text), hasMetadata };
}

/** Reads a statement such as `export const BooksDocument = …`, in any of graphql-codegen's document modes. */
export function readDocumentCopy({ declaration, names: [name = ''] }: GeneratedStatement): DocumentCopy | undefined {
  const value = declaration.type === 'VariableDeclaration' ? declaration.declarations[0]?.init : undefined;
  const copy = value ? readDocumentValue(unwrap(value), name) : undefined;
  return copy?.definitions.length ? copy : undefined;
}
