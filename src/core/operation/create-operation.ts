import type { DefinitionNode, DocumentNode } from 'graphql/language/ast.js';
import { CONTENT, type Holder, type OperationContent } from './content.js';
import type { Converter } from './converter.js';
import type { AnyOperation } from './operation.js';
import { parseDefinitions } from './parse.js';
import type { PrintedOperation } from './printed.js';
import { SelectionError } from './selection-error.js';
import { documentText } from './text.js';

/** It makes the text and the AST when they are first asked for. */
class LazyContent implements OperationContent {
  declare readonly printed: PrintedOperation;
  declare readonly converter: Converter | undefined;
  declare private text?: string;
  declare private ast?: DefinitionNode[];
  /** The AST as it was made, as JSON. */
  declare private pristine?: string;

  constructor(printed: PrintedOperation, converter: Converter | undefined) {
    this.printed = printed;
    this.converter = converter;
  }

  definitions(): DefinitionNode[] {
    if (!this.ast) {
      this.ast = parseDefinitions(documentText('client', this.printed));
      this.pristine = JSON.stringify(this.ast);
    }
    return this.ast;
  }

  textFor(holder: DocumentNode): string {
    // An AST that nothing has read cannot have been edited.
    if (this.ast && JSON.stringify(holder.definitions) !== this.pristine) {
      throw new SelectionError('The AST of this operation was edited. Send print(operation) as a string instead.');
    }
    this.text ??= documentText('server', this.printed);
    return this.text;
  }
}

type Self = ThisType<Holder<LazyContent> & DocumentNode>;

/** One descriptor for all operations, so that they share a hidden class. */
const LAZY_DEFINITIONS: PropertyDescriptor & Self = {
  enumerable: true,
  configurable: true,
  get(): DefinitionNode[] {
    return this[CONTENT]().definitions();
  },
  // graphql-js edits a document by copying its property descriptors and assigning to the copy.
  set(value: unknown): void {
    // From here on, `textFor` has an AST to compare with.
    this[CONTENT]().definitions();
    Object.defineProperty(this, 'definitions', { value, writable: true });
  },
};

const PROTOTYPE: Self = {
  toString(): string {
    return this[CONTENT]().textFor(this);
  },
};

/** The object that a user holds: a `DocumentNode`, with the printed form behind it. */
export function createOperation(printed: PrintedOperation, converter?: Converter): AnyOperation {
  const content = new LazyContent(printed, converter);
  const operation = Object.create(PROTOTYPE);
  operation.kind = 'Document';
  operation[CONTENT] = () => content;
  return Object.defineProperty(operation, 'definitions', LAZY_DEFINITIONS);
}
