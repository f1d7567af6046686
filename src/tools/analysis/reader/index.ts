export { Reader, type ReaderOptions } from './reader.js';
export type { FoundBuilder, Call, StaticDefinition, Escape, LeftOver, FileReading } from './reading.js';
export { sourcesUnder } from './sources-under.js';
