import type { Identifier, ImportDeclaration, Node } from '@babel/types';
import { isFunction, nameOf, targetsOf } from './nodes.js';
import { isErased } from './references.js';

/** An export of another module. The name is `*` for its namespace. */
export interface Imported {
  readonly specifier: string;
  readonly name: string;
}

/** A name that a node declares. */
export interface Declared {
  readonly name: string;
  /** `other` is a parameter, a function, a class or a namespace. */
  readonly kind: 'const' | 'let' | 'var' | 'import' | 'enum' | 'other';
  readonly identifier: Identifier;
  /** The declarator, import specifier, enum, function or class. */
  readonly declaration: Node;
  readonly imported?: Imported | undefined;
}

const declare = (pattern: Node | null | undefined, kind: Declared['kind'], declaration: Node): Declared[] =>
  targetsOf(pattern).flatMap((identifier) =>
    identifier.type === 'Identifier' ? [{ name: identifier.name, kind, identifier, declaration }] : [],
  );

function importedName(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

const importsOf = ({ specifiers, source }: ImportDeclaration): Declared[] =>
  specifiers
    .filter((specifier) => !isErased(specifier))
    .map((specifier) => ({
      name: specifier.local.name,
      kind: 'import',
      identifier: specifier.local,
      declaration: specifier,
      imported: { specifier: source.value, name: importedName(specifier) },
    }));

/** The names that a node declares in the scope around it. */
export function declaredAround(node: Node): Declared[] {
  switch (node.type) {
    case 'VariableDeclaration': {
      const kind = node.kind === 'const' || node.kind === 'let' || node.kind === 'var' ? node.kind : 'other';
      return node.declarations.flatMap((declarator) => declare(declarator.id, kind, declarator));
    }
    case 'ImportDeclaration':
      return importsOf(node);
    case 'TSEnumDeclaration':
      return declare(node.id, 'enum', node);
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return declare(node.id, 'other', node);
    default:
      return [];
  }
}

/** The names that a node declares in its own scope: parameters, and the name of a function or class expression. */
export function declaredInside(node: Node): Declared[] {
  const patterns = [
    ...(isFunction(node) ? node.params : []),
    node.type === 'CatchClause' ? node.param : undefined,
    node.type === 'FunctionExpression' || node.type === 'ClassExpression' ? node.id : undefined,
  ];
  return patterns.flatMap((pattern) => declare(pattern, 'other', node));
}
