export type { PruneOptions } from '../sources/prune/keep.js';
export { prune } from './prune/index.js';
