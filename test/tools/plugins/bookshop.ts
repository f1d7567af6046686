import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { library, manifest, writeProject } from './application.js';

/**
 * Found in a bundle only if it holds some of the printer, or the runtime map. SWC's minifier keeps an unused arrow
 * function that calls itself, so the printer's recursive functions are declarations.
 */
export const PRINTER = /to the keep option|isNonNull/;
export const MAP = /Query o/;

export const BUILDER = `import { createBuilder, scalar } from 'shapeql';
  import { schema } from './schema.js';
  export class Year { constructor(text) { this.number = Number.parseInt(text); } }
  export const { query, fragment, select } = createBuilder(schema, {
    scalars: {
      Moment: scalar({
        decode(text) {
          if (text === 'never') throw new Error('in a codec');
          return new Year(text);
        },
        encode: (year) => String(year.number),
      }),
    },
  });`;

/** An application in which every selection is static. */
export const BOOKSHOP = {
  'package.json': manifest(),
  'schema.js': emitJavaScript(library).code,
  'builder.js': BUILDER,
  'dates.js': `import { fragment } from './builder.js';
    export const dates = fragment('Dates', 'Book', { printed: true });`,
  'card.js': `import { fragment } from './builder.js';
    import { dates } from './dates.js';
    export const card = fragment('Card', 'Book', { title: true, ...dates });
    export const unusedFragment = fragment('UnusedFragment', 'Book', { title: true });`,
  'operations.js': `import { $ } from 'shapeql';
    import { fragment, query, select } from './builder.js';
    import { card } from './card.js';
    const thick = select('Book', { pages: { '@skip': { if: $('thin') } }, ...card });
    const unusedPiece = { ...fragment('UnusedInPiece', 'Book', { title: true }) };
    export const shelf = query('Shelf', { books: thick });
    export const batch = query('Batch', { books: { title: { $each: [{}, {}] } } });
    export const unused = query('UnusedOperation', { books: unusedPiece });`,
  'later.js': `import { query } from './builder.js';
    import { card } from './card.js';
    export const later = query('Later', { books: { ...card } });`,
  'main.js': `import { decode, print, toRequest } from 'shapeql';
    import { query, Year } from './builder.js';
    import { card } from './card.js';
    import { batch, shelf } from './operations.js';
    export const request = () => toRequest(shelf, { thin: true, other: 1 });
    export const year = (printed) => decode(shelf, { books: [{ printed }] }).books[0].printed;
    export const isYear = () => decode(card, { printed: '1999' }).printed instanceof Year;
    export const gathered = () => decode(batch, { books: [{ title_0: 'a', title_1: 'b' }] });
    export const later = async () => String((await import('./later.js')).later);
    export const indented = () => print(query({
      books: { title: true },
    }));
    export const crash = () => { throw new Error('here'); };
    export const cause = () => { try { year('never'); } catch (error) { return error.cause.stack; } };`,
};

export const writeBookshop = (changes = {}) => writeProject({ ...BOOKSHOP, ...changes });
