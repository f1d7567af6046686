import type { Keyed } from '../core/operation/objects.js';
import { at, fail } from '../core/operation/place.js';
import { isOff, objectAt } from '../core/print/kinds.js';
import { checkName, failTwoFragments } from '../core/print/names.js';
import type { Operation } from '../core/operation/operation.js';
import { addPath, addSelection } from './add-part.js';
import { cloneDraft, type Draft, selectionOf } from './draft.js';
import { findAll, getAll, removeAll } from './find.js';
import { addChild, createNode, fieldKey, isField, type Node, placeOf } from './node.js';

/** A leaf by its path (`'login'`, `'owner.login'`, `'*'`), a plain selection, or a flag that is off. */
type ChainPart = string | object | false | undefined;

type Unknowns = Record<string, unknown>;

/** Its wire types are stated, or a declaration file would write `any` for them. */
type BuiltOperation = Operation<Unknowns, Unknowns, Unknowns, Unknowns>;

interface Declaration {
  /** In GraphQL's notation: `'[ID!]!'`. With a schema it may be left to be inferred. */
  readonly type?: string;
  readonly default?: unknown;
  readonly [directive: `@${string}`]: unknown;
}

function addParts(node: Node, parts: readonly ChainPart[]): void {
  for (const part of parts) {
    if (typeof part === 'string') addPath(node, part);
    else if (!isOff(part)) addSelection(node, { ...placeOf(node), value: part });
  }
}

/**
 * A position in an operation that is being put together: its root, a field, a branch, a group or a fragment. Methods
 * change the operation in place. Those that add something to go into return its chain, and the others this one.
 */
export class Chain {
  /** Chains are made by the functions of `createChain`. */
  constructor(
    protected readonly draft: Draft,
    protected readonly node: Node,
  ) {}

  /** Adds leaves and plain selections, merged with what is there. */
  select(...parts: readonly ChainPart[]): this {
    addParts(this.node, parts);
    return this;
  }

  /** Adds a field, such as `'issues'` or `'open: issues'`, and goes into it. */
  field(key: string, args?: object): FieldChain {
    const checked = args === undefined ? args : objectAt({ ...placeOf(this.node), value: args });
    const field = new FieldChain(this.draft, addChild(this.node, fieldKey(this.node, key)));
    return checked ? field.setArgs(checked) : field;
  }

  /** Adds the branch `... on Type`, and goes into it. */
  on(type: string): Chain {
    return this.to(addChild(this.node, `... on ${checkName(placeOf(this.node), 'type', type)}`));
  }

  /** Adds an inline fragment with no type, and goes into it. It gives several fields, or a spread, one directive. */
  group(): Chain {
    return this.to(addChild(this.node, '...'));
  }

  /** Spreads a fragment that this operation defines, now or later. One made by a builder goes to `select`. */
  spread(name: string): this {
    addChild(this.node, `...${checkName(placeOf(this.node), 'fragment', name)}`);
    return this;
  }

  /** Adds a directive, by its name without the `@`. To add it again repeats it. */
  directive(name: string, args?: object): this {
    const key = `@${checkName(placeOf(this.node), 'directive', name)}`;
    const earlier = this.node.options[key];
    const use = args ?? true;
    return this.setOption(key, isOff(earlier) ? use : [earlier, use].flat());
  }

  /** Takes off every use of a directive. */
  removeDirective(name: string): this {
    return this.setOption(`@${name}`, undefined);
  }

  /** The first field at a path of response keys, such as `'repository.open'`, looking into branches and groups. */
  find(path: string): FieldChain | undefined {
    const [node] = findAll(this.node, path);
    return node && new FieldChain(this.draft, node);
  }

  /** Like `find`, but throws `SelectionError` if there is no such field. */
  get(path: string): FieldChain {
    return new FieldChain(this.draft, getAll(this.node, path)[0]);
  }

  /** Removes every occurrence of the field at a path. */
  remove(path: string): this {
    removeAll(this.node, path);
    return this;
  }

  /** Removes the field at a path, and adds `parts` where it first stood. */
  replace(path: string, ...parts: readonly ChainPart[]): this {
    const [field] = getAll(this.node, path);
    const parent = field.parent as Node;
    // On a stand-in first, so that a part that is refused leaves the field there.
    addParts(createNode(parent.key, parent.parent), parts);
    removeAll(this.node, path);
    const following = parent.children.splice(parent.children.indexOf(field));
    addParts(parent, parts);
    parent.children = parent.children.concat(following);
    return this;
  }

  /** Goes up one step. The parent of a fragment's definition is the root. */
  parent(): Chain {
    return this.to(this.node.parent ?? fail(placeOf(this.node), 'The root has no parent to go up to.'));
  }

  /** Goes to the root of the operation. */
  root(): Chain {
    return this.to(this.draft.root);
  }

  /** Names the operation. */
  name(name: string): this {
    this.draft.name = name;
    return this;
  }

  /** Declares a variable of the operation, by its type alone or as in the `variables` option. */
  variable(name: string, declaration: string | Declaration): this {
    checkName(placeOf(this.draft.root), 'variable', name);
    this.draft.variables.set(name, (typeof declaration === 'string' ? { type: declaration } : declaration) as Keyed);
    return this;
  }

  /** Defines a fragment of the operation, unless it is defined already, and goes into it. */
  fragment(name: string, on: string): Chain {
    const { root, fragments } = this.draft;
    const key = `...${checkName(placeOf(root), 'fragment', name, ['on'])}`;
    const fragment = fragments.get(name) ?? { on, node: createNode(key, root) };
    if (fragment.on !== on) failTwoFragments(placeOf(fragment.node), name);
    fragments.set(name, fragment);
    return this.to(fragment.node);
  }

  /** The root of a copy of the whole operation, which changes apart from this one. */
  clone(): Chain {
    const draft = cloneDraft(this.draft);
    return new Chain(draft, draft.root);
  }

  /** What lies at this position, as a plain selection. */
  toSelection(): Unknowns {
    return selectionOf(this.draft, this.node);
  }

  /** The whole operation as it now stands, checked and printed by the builder. */
  build(): BuiltOperation {
    const { builder, kind, name, root, variables } = this.draft;
    const build = builder[kind] as (...args: unknown[]) => BuiltOperation;
    return build(name, selectionOf(this.draft, root), { variables: Object.fromEntries(variables) });
  }

  /** The compact text of the whole operation. */
  toString(): string {
    return String(this.build());
  }

  protected setOption(key: string, value: unknown): this {
    const { [key]: _, ...others } = this.node.options;
    this.node.options = value === undefined ? others : { ...this.node.options, [key]: value };
    return this;
  }

  private to(node: Node): Chain {
    return isField(node) ? new FieldChain(this.draft, node) : new Chain(this.draft, node);
  }
}

/** A chain at a field, which can also take an alias and arguments. */
export class FieldChain extends Chain {
  /** Sets the alias, or with `undefined` takes it off. */
  alias(alias: string | undefined): this {
    const name = this.node.key.split(': ').at(-1) as string;
    this.node.key = alias === undefined ? name : `${checkName(placeOf(this.node), 'alias', alias)}: ${name}`;
    return this;
  }

  /** Sets the arguments, in place of any that the field has. */
  setArgs(args: object): this {
    return this.setOption('$', this.copyOf(args));
  }

  /** Adds arguments over those that the field has. `undefined` takes one off. */
  addArgs(args: object): this {
    return this.setOption('$', { ...(this.node.options.$ as Keyed), ...this.copyOf(args) });
  }

  /** Asks for the field once for each set of arguments, as `$each` does. */
  each(entries: readonly object[]): this {
    return this.setOption('$each', Array.isArray(entries) ? [...entries] : (entries ?? null));
  }

  private copyOf(args: object): Keyed {
    return { ...objectAt({ ...at(placeOf(this.node), '$'), value: args }) };
  }
}
