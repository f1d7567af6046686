export { decode, encode, print, toRequest } from '../builder/functions.js';
