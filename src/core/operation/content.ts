import type { DocumentNode } from 'graphql/language/ast.js';
import type { Converter } from './converter.js';
import type { PrintedFragment, PrintedOperation } from './printed.js';
import { SelectionError } from './selection-error.js';

/**
 * The key of the function that gives the content of an operation or fragment. It is a function because proxies such as
 * Vue's, and deep copies, leave those alone. The symbol is registered so that the ESM and CommonJS builds share it.
 */
export const CONTENT: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.content');

/** What lies behind the object that a user holds. */
export interface Content<Printed = PrintedOperation | PrintedFragment> {
  readonly printed: Printed;
  /** May be left out if `printed` has no plan. */
  readonly converter: Converter | undefined;
}

export interface OperationContent extends Content<PrintedOperation> {
  /** The text to send for `holder`, which is the operation or a copy of it. Throws if its AST was edited. */
  textFor(holder: DocumentNode): string;
}

export type Holder<Held> = { readonly [CONTENT]: () => Held };

export const contentIn = <Held>(holder: unknown): Held | undefined =>
  (holder as Partial<Holder<Held>> | undefined)?.[CONTENT]?.();

export function operationContent(operation: unknown): OperationContent {
  const content = contentIn<OperationContent>(operation);
  if (content?.textFor) return content;
  throw new SelectionError('This is not a shapeql operation, or is a copy that holds only its AST. Pass the original.');
}
