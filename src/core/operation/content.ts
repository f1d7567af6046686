// The objects that users hold as operations and fragments, and the printed form and converter behind each.
import type { DefinitionNode, DocumentNode } from 'graphql/language/ast.js';
import { MARKER } from '../validate/markers.js';
import type { Converter } from './convert.js';
import { isSpreadKey, spreadKey } from './keys.js';
import type { AnyOperation } from './operation.js';
import { parseDefinitions } from './parse.js';
import { type PrintedFragment, type PrintedOperation, writeDocument } from './printed.js';
import { SelectionError } from './selection-error.js';

/**
 * The key of the function that gives the content of an operation or fragment. It is a function because proxies such as
 * Vue's, and deep copies, leave functions alone. The symbol is registered so that the ESM and CommonJS builds share it.
 */
export const CONTENT: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.content');

export interface Content<Printed = PrintedOperation | PrintedFragment> {
  readonly printed: Printed;
  /** May be left out if `printed` has no plan. */
  readonly converter: Converter | undefined;
}

export interface OperationContent extends Content<PrintedOperation> {
  /** Gives the text to send for `document`, which is the operation or a copy of it. Throws if its AST was edited. */
  textFor(document: DocumentNode): string;
}

type WithContent<Held> = { readonly [CONTENT]: () => Held };

const findContent = <Held>(value: unknown): Held | undefined =>
  (value as Partial<WithContent<Held>> | undefined)?.[CONTENT]?.();

export function getOperationContent(operation: unknown): OperationContent {
  const content = findContent<OperationContent>(operation);
  if (content?.textFor) return content;
  throw new SelectionError('This is not a shapeql operation, or is a copy that holds only its AST. Pass the original.');
}

/** Whether the value has a key such as `'...Card'`, as the result of `fragment` does. */
export const hasSpread = (definition: unknown): definition is object => Object.keys(definition ?? {}).some(isSpreadKey);

/** Gives the content of an operation, or of what `fragment` returns. */
export function getContent(definition: unknown): Content {
  if (!hasSpread(definition)) return getOperationContent(definition);
  const [fragment, ...others] = Object.values(definition);
  const content = others.length === 0 && findContent<Content>(fragment);
  if (content) return content;
  throw new SelectionError('This is not one fragment. Pass what fragment() returned, with nothing added or copied.');
}

/** Gives the printed form of an operation, or of what `fragment` returns. */
export const getPrinted = (definition: unknown): PrintedOperation | PrintedFragment => getContent(definition).printed;

/** An operation's content, which makes the text and the AST when they are first needed. */
class LazyContent implements OperationContent {
  declare readonly printed: PrintedOperation;
  declare readonly converter: Converter | undefined;
  declare private text?: string;
  declare private ast?: DefinitionNode[];
  /** The AST as JSON, from before anyone could edit it. */
  declare private pristine?: string;

  constructor(printed: PrintedOperation, converter: Converter | undefined) {
    this.printed = printed;
    this.converter = converter;
  }

  definitions(): DefinitionNode[] {
    if (!this.ast) {
      this.ast = parseDefinitions(writeDocument('client', this.printed));
      this.pristine = JSON.stringify(this.ast);
    }
    return this.ast;
  }

  textFor(document: DocumentNode): string {
    // An AST that nothing has read cannot have been edited.
    if (this.ast && JSON.stringify(document.definitions) !== this.pristine) {
      throw new SelectionError('The AST of this operation was edited. Send print(operation) as a string instead.');
    }
    this.text ??= writeDocument('server', this.printed);
    return this.text;
  }
}

type ThisOperation = ThisType<WithContent<LazyContent> & DocumentNode>;

/** All operations use this one descriptor, so that V8 gives them one hidden class. */
const LAZY_DEFINITIONS: PropertyDescriptor & ThisOperation = {
  enumerable: true,
  configurable: true,
  get(): DefinitionNode[] {
    return this[CONTENT]().definitions();
  },
  // graphql-js edits a document by copying its property descriptors and assigning to the copy.
  set(value: unknown): void {
    // Makes the original AST, so that `textFor` can notice the edit.
    this[CONTENT]().definitions();
    Object.defineProperty(this, 'definitions', { value, writable: true });
  },
};

const PROTOTYPE: ThisOperation = {
  toString(): string {
    return this[CONTENT]().textFor(this);
  },
};

/** Wraps a printed form as the `DocumentNode` that `query` returns. */
export function createOperation(printed: PrintedOperation, converter?: Converter): AnyOperation {
  const content = new LazyContent(printed, converter);
  const operation = Object.create(PROTOTYPE);
  operation.kind = 'Document';
  operation[CONTENT] = () => content;
  return Object.defineProperty(operation, 'definitions', LAZY_DEFINITIONS);
}

/** The value under a key such as `'...Card'`. It has a selection, a printed form or both, unless it has a `source`. */
export interface FragmentMarker {
  readonly [MARKER]: 'fragment';
  readonly name: string;
  readonly on: string;
  /** An object, or the function of a lazy fragment. Absent from a compiled fragment. */
  readonly selection?: unknown;
  /** The last argument of `fragment`. */
  readonly options?: unknown;
  /** For what `withArgs` returns: the fragment that it was given, and the values. */
  readonly source?: FragmentMarker;
  readonly values?: object;
  /** Absent from a fragment that a chain defines. */
  readonly [CONTENT]?: () => Content<PrintedFragment>;
}

/**
 * Makes what `fragment` returns: the object that a user spreads into a selection. In `{ ...first, ...second }`, a second
 * fragment of the same name overwrites the first one's key. Its symbol survives, and so the printer can report it.
 */
export const createSpread = (fragment: FragmentMarker): Record<string, FragmentMarker> => ({
  [spreadKey(fragment.name)]: fragment,
  [Symbol()]: fragment,
});

/** Makes the same from a printed form. */
export function createFragment(printed: PrintedFragment, converter?: Converter): Record<string, FragmentMarker> {
  const content = { printed, converter };
  return createSpread({ [MARKER]: 'fragment', name: printed.name, on: printed.on, [CONTENT]: () => content });
}

/**
 * Makes what `withArgs` returns from its printed form. An operation that spreads it at run time prints `values` again,
 * because a variable among them may be an argument of the fragment around the spread.
 */
export function createFragmentWithArgs(
  printed: PrintedFragment,
  values: object,
  converter?: Converter,
): Record<string, FragmentMarker> {
  const [source] = Object.values(createFragment(printed, converter)) as [FragmentMarker];
  return createSpread({ ...source, source, values });
}
