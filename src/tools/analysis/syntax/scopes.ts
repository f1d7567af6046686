import type { Identifier, ImportDeclaration, JSXIdentifier, Node, Program } from '@babel/types';
import { getName, isErased, isFunction, listTargets, walk } from './nodes.js';

/** An export of another module. The name is `*` for the whole namespace. */
export interface Imported {
  readonly specifier: string;
  readonly name: string;
}

/** A name that a node declares. */
interface Declared {
  readonly name: string;
  /** `other` is a parameter, a function, a class or a namespace. */
  readonly kind: 'const' | 'let' | 'var' | 'import' | 'enum' | 'other';
  readonly identifier: Identifier;
  /** The declarator, import specifier, enum, function or class. */
  readonly declaration: Node;
  readonly imported?: Imported | undefined;
}

const declare = (pattern: Node | null | undefined, kind: Declared['kind'], declaration: Node): Declared[] =>
  listTargets(pattern).flatMap((identifier) =>
    identifier.type === 'Identifier' ? [{ name: identifier.name, kind, identifier, declaration }] : [],
  );

export function getImportedName(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return getName(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

const declareImports = ({ specifiers, source }: ImportDeclaration): Declared[] =>
  specifiers
    .filter((specifier) => !isErased(specifier))
    .map((specifier) => ({
      name: specifier.local.name,
      kind: 'import',
      identifier: specifier.local,
      declaration: specifier,
      imported: { specifier: source.value, name: getImportedName(specifier) },
    }));

/** The names that a statement declares in the scope that encloses it. */
export function listOuterDeclarations(node: Node): Declared[] {
  switch (node.type) {
    case 'VariableDeclaration': {
      const kind = node.kind === 'const' || node.kind === 'let' || node.kind === 'var' ? node.kind : 'other';
      return node.declarations.flatMap((declarator) => declare(declarator.id, kind, declarator));
    }
    case 'ImportDeclaration':
      return declareImports(node);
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
function listInnerDeclarations(node: Node): Declared[] {
  const patterns = [
    ...(isFunction(node) ? node.params : []),
    node.type === 'CatchClause' ? node.param : undefined,
    node.type === 'FunctionExpression' || node.type === 'ClassExpression' ? node.id : undefined,
  ];
  return patterns.flatMap((pattern) => declare(pattern, 'other', node));
}

/** Whether an identifier refers to a variable, rather than naming a property, a label or an export. */
function namesVariable(identifier: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return parent.object === identifier || parent.computed;
    case 'JSXMemberExpression':
      return parent.object === identifier;
    case 'JSXOpeningElement':
      return identifier.type === 'JSXIdentifier' && !/^[a-z]/.test(identifier.name);
    case 'ObjectProperty':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassProperty':
    case 'ClassAccessorProperty':
      return parent.key !== identifier || parent.computed === true;
    case 'TSEnumMember':
      return parent.id !== identifier;
    case 'ExportSpecifier':
      return parent.local === identifier;
    case 'ImportAttribute':
    case 'PrivateName':
    case 'MetaProperty':
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return false;
    default:
      return identifier.type === 'Identifier';
  }
}

/** The pattern or expression that the node assigns to or deletes. */
function getWriteTarget(node: Node): Node | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
      return node.left;
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? undefined : node.left;
    case 'UpdateExpression':
      return node.argument;
    case 'UnaryExpression':
      return node.operator === 'delete' ? node.argument : undefined;
    default:
      return undefined;
  }
}

export type VariableReference = Identifier | JSXIdentifier;

/** A variable. */
export interface Binding extends Declared {
  /** Its uses at run time. The declaration and uses in types, such as `typeof card`, are not included. */
  readonly references: VariableReference[];
  /** Whether something assigns to it, or declares it again. */
  isReassigned: boolean;
}

const BLOCKS = new Set([
  'BlockStatement',
  'StaticBlock',
  'TSModuleBlock',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'CatchClause',
  'ClassExpression',
]);

const opensScope = (node: Node): boolean => BLOCKS.has(node.type) || isFunction(node);

/** Whether a child is evaluated before its parent's scope begins: the subject of a `switch`, or a method's key. */
const precedesScope = (child: Node, parent: Node): boolean =>
  (parent.type === 'SwitchStatement' && parent.discriminant === child) || ('key' in parent && parent.key === child);

const isSameImport = ({ imported: one }: Declared, { imported: other }: Declared): boolean =>
  one !== undefined && one.specifier === other?.specifier && one.name === other.name;

/** The variables of a file, and which one each identifier refers to. The scripts of a component share one top level. */
export class Scopes {
  readonly topLevel = new Map<string, Binding>();
  /** The uses of each name that the file does not declare. */
  readonly globals = new Map<string, VariableReference[]>();
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #scopes = new Map<Node, Map<string, Binding>>();
  readonly #bindings = new Map<Node, Binding>();
  readonly #written = new Set<Node>();

  constructor(scripts: readonly Program[]) {
    const references: VariableReference[] = [];
    for (const script of scripts) {
      this.#scopes.set(script, this.topLevel);
      walk(script, (node, parent) => {
        if (isErased(node)) return false;
        this.#parents.set(node, parent);
        if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return this.#enter(node);
        if (parent && namesVariable(node, parent) && !this.#bindings.has(node)) references.push(node);
        return true;
      });
    }
    // References are linked last, because a use may come before its declaration.
    for (const reference of references) this.#link(reference);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The variable that an identifier uses or declares. It is `undefined` for a global. */
  bindingOf(identifier: Node): Binding | undefined {
    return this.#bindings.get(identifier);
  }

  /** The variable that `name` would refer to if it were written where `node` is. */
  lookUp(name: string, node: Node): Binding | undefined {
    for (let scope = this.#findScope(node); scope; scope = this.#findScope(scope)) {
      const binding = this.#scopes.get(scope)?.get(name);
      if (binding) return binding;
    }
    return this.topLevel.get(name);
  }

  /** Whether an identifier or a member access is assigned to or deleted. */
  isWritten(node: Node): boolean {
    return this.#written.has(node);
  }

  /** The nearest enclosing function or instance field. If there is none, the node runs when the module loads. */
  functionAround(node: Node): Node | undefined {
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) {
      if (isFunction(outer) || ('static' in outer && !outer.static)) return outer;
    }
    return undefined;
  }

  /** Records what the node declares and assigns to. Returns whether its children can refer to variables. */
  #enter(node: Node): boolean {
    if (opensScope(node)) this.#scopes.set(node, new Map());
    for (const declared of listInnerDeclarations(node)) this.#declare(declared, node);
    for (const declared of listOuterDeclarations(node)) {
      this.#declare(declared, declared.kind === 'var' ? this.#findVarScope(node) : this.#findScope(node));
    }
    for (const target of listTargets(getWriteTarget(node))) this.#written.add(target);
    const namesOtherModule = node.type.endsWith('Declaration') && 'source' in node && node.source;
    return !namesOtherModule;
  }

  #declare(declared: Declared, owner: Node | undefined): void {
    const scope = (owner && this.#scopes.get(owner)) ?? this.topLevel;
    const earlier = scope.get(declared.name);
    const binding = earlier ?? { ...declared, references: [], isReassigned: false };
    if (earlier && !isSameImport(earlier, declared)) binding.isReassigned = true;
    scope.set(declared.name, binding);
    this.#bindings.set(declared.identifier, binding);
  }

  #link(reference: VariableReference): void {
    const binding = this.lookUp(reference.name, reference);
    if (binding) {
      this.#bindings.set(reference, binding);
      binding.references.push(reference);
      binding.isReassigned ||= this.isWritten(reference);
    } else {
      const uses = this.globals.get(reference.name) ?? [];
      uses.push(reference);
      this.globals.set(reference.name, uses);
    }
  }

  #findScope(node: Node): Node | undefined {
    let child = node;
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) {
      if (this.#scopes.has(outer) && !precedesScope(child, outer)) return outer;
      child = outer;
    }
    return undefined;
  }

  /** A `var` belongs to the nearest body of a function, static block or namespace. */
  #findVarScope(node: Node): Node | undefined {
    const scope = this.#findScope(node);
    const owner = scope && this.parentOf(scope);
    if (!scope || !owner) return scope;
    const isBody = isFunction(owner) || scope.type === 'StaticBlock' || scope.type === 'TSModuleBlock';
    return isBody ? scope : this.#findVarScope(scope);
  }
}
