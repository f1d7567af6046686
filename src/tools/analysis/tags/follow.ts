import type { Node } from '@babel/types';
import type { Module } from '../modules/module.js';
import { findImportOrigin, type Origin, findExportOrigin } from '../modules/origin.js';
import { isShapeql } from '../modules/graph.js';
import type { Project } from '../modules/project.js';
import { isMember, getKey, unwrap } from '../syntax/nodes.js';
import { ParseError } from '../syntax/parse.js';
import type { Binding } from '../syntax/scopes.js';
import { importedBy } from './imported.js';

/** How many names and keys may lie between a use and its value. It also ends a circle of them. */
const MAX_STEPS = 50;

/** Follows names to the code that makes their value. */
class Follower {
  #steps = 0;

  constructor(readonly project: Project) {}

  /** Stops at a variable, since keys may be assigned to it later. */
  reference(module: Module, expression: Node): Origin | undefined {
    const node = unwrap(expression);
    if (this.#steps++ > MAX_STEPS) return undefined;
    if (isMember(node)) return this.#member(this.reference(module, node.object), getKey(node));
    if (node.type !== 'Identifier') return { kind: 'expression', module, node };
    const binding = module.scopes.bindingOf(node);
    if (!binding) return undefined;
    const imported = importedBy(module, binding);
    if (!imported) return { kind: 'binding', module, binding };
    const origin = findImportOrigin(this.project, module, imported);
    return origin?.kind === 'expression' ? this.reference(origin.module, origin.node) : origin;
  }

  value(origin: Origin | undefined): Origin | undefined {
    if (origin?.kind === 'binding') {
      const { declaration, identifier, isReassigned } = origin.binding;
      if (isReassigned) return undefined;
      const isPlain = declaration.type === 'VariableDeclarator' && declaration.id === identifier;
      return isPlain && declaration.init ? this.value(this.reference(origin.module, declaration.init)) : origin;
    }
    if (origin?.kind !== 'expression' || origin.node.type !== 'CallExpression') return origin;
    const [argument] = origin.node.arguments;
    const callee = this.reference(origin.module, origin.node.callee);
    const isToDocument = callee?.kind === 'external' && isShapeql(callee.specifier) && callee.name === 'toDocument';
    return isToDocument && argument ? this.value(this.reference(origin.module, argument)) : origin;
  }

  #member(owner: Origin | undefined, key: string | undefined): Origin | undefined {
    if (!owner || key === undefined) return undefined;
    if (owner.kind === 'external') return ['*', 'default'].includes(owner.name) ? { ...owner, name: key } : undefined;
    if (owner.kind === 'namespace') return findExportOrigin(this.project, owner.module, key);

    const assigned = owner.kind === 'binding' ? valuesAssigned(owner.module, owner.binding, key) : [];
    const holder = this.value(owner);
    const code = holder?.kind === 'binding' ? holder.binding.declaration : holder?.kind === 'expression' && holder.node;
    const written = code ? valueWritten(code, key) : undefined;
    // A key that gets several values has none that is sure.
    if (assigned.length + (written ? 1 : 0) !== 1) return undefined;
    return written && holder ?
        this.reference(holder.module, written)
      : this.reference(owner.module, assigned[0] as Node);
  }
}

/** The right side of each `Card.fragments = …`. */
function valuesAssigned({ scopes }: Module, { references }: Binding, key: string): Node[] {
  return references.flatMap((reference) => {
    const member = scopes.parentOf(reference);
    const assignment = isMember(member) && getKey(member) === key ? scopes.parentOf(member) : undefined;
    return assignment?.type === 'AssignmentExpression' && assignment.left === member ? [assignment.right] : [];
  });
}

/** The value that an object literal, or a class as a static field, gives to a key. */
function valueWritten(holder: Node, key: string): Node | undefined {
  if (holder.type === 'ObjectExpression') {
    const last = holder.properties.findLast((each) => each.type === 'SpreadElement' || getKey(each) === key);
    return last?.type === 'ObjectProperty' ? last.value : undefined;
  }
  const members = holder.type === 'ClassDeclaration' || holder.type === 'ClassExpression' ? holder.body.body : [];
  const fields = members.filter((each) => each.type === 'ClassProperty' && each.static && !each.computed);
  const field = fields.find((each) => 'key' in each && each.key.type === 'Identifier' && each.key.name === key);
  return field?.type === 'ClassProperty' ? (field.value ?? undefined) : undefined;
}

/**
 * Where the value of an expression is made. It looks through constants, imports, keys such as `Card.fragments.user`,
 * and `toDocument`. Past a file that does not parse, nothing is known.
 */
export function follow(project: Project, module: Module, node: Node): Origin | undefined {
  try {
    const follower = new Follower(project);
    return follower.value(follower.reference(module, node));
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
