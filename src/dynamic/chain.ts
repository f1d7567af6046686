import type { ContextOf } from '../core/builder/fragment-builder.js';
import { createBuilder } from '../core/builder/create-builder.js';
import { fieldKey, inlineKey, parseFieldKey, spreadKey } from '../core/operation/keys.js';
import { descend, fail, type Keyed } from '../core/operation/location.js';
import type { Operation } from '../core/operation/operation.js';
import { SelectionError } from '../core/operation/selection-error.js';
import { checkName, expectObject, failTwoFragments, isOff } from '../core/print/checks.js';
import type { OperationKind } from '../core/print/printer.js';
import {
  addChild,
  addPath,
  addSelection,
  checkFieldKey,
  cloneDraft,
  createNode,
  type Draft,
  type DraftNode,
  findAll,
  getAll,
  isField,
  locate,
  type Operations,
  removeAll,
  toSelection,
} from './draft.js';
import type { TypedChainBuilder } from './typed-chain.js';

/** A leaf by its path (`'login'`, `'owner.login'`, `'*'`), a plain selection, or nothing. */
export type ChainPart = string | object | false | undefined;

type Unknowns = Record<string, unknown>;

/** The wire types are given explicitly, since a declaration file would otherwise write `any` for them. */
type BuiltOperation = Operation<Unknowns, Unknowns, Unknowns, Unknowns>;

interface Declaration {
  /** In GraphQL's notation: `'[ID!]!'`. With a schema it may be left to be inferred. */
  readonly type?: string;
  readonly default?: unknown;
  readonly [directive: `@${string}`]: unknown;
}

function addParts(node: DraftNode, parts: readonly ChainPart[]): void {
  for (const part of parts) {
    if (typeof part === 'string') addPath(node, part);
    else if (!isOff(part)) addSelection(node, { ...locate(node), value: part });
  }
}

const copyArguments = (node: DraftNode, args: object): Keyed => ({
  ...expectObject({ ...descend(locate(node), '$'), value: args }),
});

/**
 * A position in an operation that is being put together: its root, a field, or an inline or named fragment. Methods change
 * the operation in place. One that adds a field or a fragment returns the chain of that; the others return this chain.
 */
export class Chain {
  /** Chains are made by the functions of `createChain`. */
  constructor(
    protected readonly draft: Draft,
    protected readonly node: DraftNode,
  ) {}

  /** Adds leaves and plain selections, merged with what is there. */
  select(...parts: readonly ChainPart[]): this {
    addParts(this.node, parts);
    return this;
  }

  /** Adds a field, such as `'issues'` or `'open: issues'`, and goes into it. */
  field(key: string, args?: object): FieldChain {
    const checked = args === undefined ? args : expectObject({ ...locate(this.node), value: args });
    const field = new FieldChain(this.draft, addChild(this.node, checkFieldKey(this.node, key)));
    return checked ? field.setArgs(checked) : field;
  }

  /** Adds the inline fragment `... on Type`, and goes into it. */
  on(type: string): Chain {
    return this.to(addChild(this.node, inlineKey(checkName(locate(this.node), 'type', type))));
  }

  /** Adds an inline fragment with no type, and goes into it. It gives several fields, or a spread, one directive. */
  group(): Chain {
    return this.to(addChild(this.node, inlineKey()));
  }

  /** Spreads a fragment that this operation defines, now or later. Pass a builder's fragment to `select` instead. */
  spread(name: string): this {
    addChild(this.node, spreadKey(checkName(locate(this.node), 'fragment', name)));
    return this;
  }

  /** Adds a directive, by its name without the `@`. To add it again repeats it. */
  directive(name: string, args?: object): this {
    const key = `@${checkName(locate(this.node), 'directive', name)}`;
    const earlier = this.node.options[key];
    const use = args ?? true;
    return this.setOption(key, isOff(earlier) ? use : [earlier, use].flat());
  }

  /** Takes off every use of a directive. */
  removeDirective(name: string): this {
    return this.setOption(`@${name}`, undefined);
  }

  /** The first field at a path of response keys, such as `'repository.open'`, looking into inline fragments. */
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
    const parent = field.parent as DraftNode;
    // A trial on a detached node comes first, so that the field stays if a part is refused.
    addParts(createNode(parent.key, parent.parent), parts);
    removeAll(this.node, path);
    const following = parent.children.splice(parent.children.indexOf(field));
    addParts(parent, parts);
    parent.children = parent.children.concat(following);
    return this;
  }

  /** Goes up one step. The parent of a fragment's definition is the root. */
  parent(): Chain {
    return this.to(this.node.parent ?? fail(locate(this.node), 'The root has no parent to go up to.'));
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
    checkName(locate(this.draft.root), 'variable', name);
    this.draft.variables.set(name, (typeof declaration === 'string' ? { type: declaration } : declaration) as Keyed);
    return this;
  }

  /** Defines a fragment of the operation, unless it is defined already, and goes into it. */
  fragment(name: string, on: string): Chain {
    const { root, fragments } = this.draft;
    const key = spreadKey(checkName(locate(root), 'fragment', name, ['on']));
    const fragment = fragments.get(name) ?? { on, node: createNode(key, root) };
    if (fragment.on !== on) failTwoFragments(locate(fragment.node), name);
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
    return toSelection(this.draft, this.node);
  }

  /** The whole operation as it now stands, checked and printed by the builder. */
  build(): BuiltOperation {
    const { builder, kind, name, root, variables } = this.draft;
    const build = builder[kind] as (...args: unknown[]) => BuiltOperation;
    return build(name, toSelection(this.draft, root), { variables: Object.fromEntries(variables) });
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

  private to(node: DraftNode): Chain {
    return isField(node) ? new FieldChain(this.draft, node) : new Chain(this.draft, node);
  }
}

/** A chain at a field, which can also take an alias and arguments. */
export class FieldChain extends Chain {
  /** Sets the alias, or with `undefined` takes it off. */
  alias(alias: string | undefined): this {
    const { name } = parseFieldKey(this.node.key);
    this.node.key = alias === undefined ? name : fieldKey(name, checkName(locate(this.node), 'alias', alias));
    return this;
  }

  /** Sets the arguments, in place of any that the field has. */
  setArgs(args: object): this {
    return this.setOption('$', copyArguments(this.node, args));
  }

  /** Adds arguments over those that the field has. `undefined` takes one off. */
  addArgs(args: object): this {
    return this.setOption('$', { ...(this.node.options.$ as Keyed), ...copyArguments(this.node, args) });
  }

  /** Asks for the field once for each set of arguments, as `$each` does. */
  each(entries: readonly object[]): this {
    return this.setOption('$each', Array.isArray(entries) ? [...entries] : (entries ?? null));
  }
}

/** Each function starts an operation, and returns the chain at its root. */
export type ChainBuilder = { readonly [Kind in OperationKind]: (name?: string) => Chain };

/**
 * Builds operations step by step, with chains that complete and check names against the schema of `builder`.
 *
 * @throws `SelectionError` if `builder` is not what `createBuilder` returned.
 * @example
 * const chains = createChain(createBuilder(schema), { typed: true });
 * const me = chains.query('Me').field('viewer').select('id', 'login').build();
 */
export function createChain<Given extends Operations & { readonly fragment: unknown }>(
  builder: Given,
  options: { readonly typed: true },
): TypedChainBuilder<ContextOf<Given['fragment']>>;
/**
 * Builds operations step by step, with the schema and scalars of `builder`, or with no schema.
 *
 * @throws `SelectionError` if `builder` is not what `createBuilder` returned.
 * @example
 * const me = createChain().query('Me').field('viewer').select('id', 'login').build();
 */
export function createChain(builder?: Operations): ChainBuilder;
export function createChain(builder: Operations = createBuilder()): ChainBuilder {
  if (typeof builder?.query !== 'function')
    throw new SelectionError('This is not a builder. Pass what createBuilder returned.');
  const start =
    (kind: OperationKind) =>
    (name?: string): Chain => {
      const root = createNode('');
      return new Chain({ builder, kind, name, root, variables: new Map(), fragments: new Map() }, root);
    };
  return { query: start('query'), mutation: start('mutation'), subscription: start('subscription') };
}
