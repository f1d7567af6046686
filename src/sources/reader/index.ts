export { Reader, type ReaderOptions } from './reader.js';
export type { Builder, Call, Definition, Escape, LeftOver, Reading } from './reading.js';
export { sourcesUnder } from './sources-under.js';
