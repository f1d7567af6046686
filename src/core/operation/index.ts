export { codecsOf } from './codecs.js';
export { createConverter } from './converter.js';
export { createFragment } from './create-fragment.js';
export { createOperation } from './create-operation.js';
export { decode, encode } from './data.js';
export { printedOf } from './definition-content.js';
export { print, toDocument } from './document.js';
export { toRequest } from './request.js';
