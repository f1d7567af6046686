export type { PruneOptions } from '../analysis/prune/keep.js';
export { prune } from './prune/index.js';
export { compile } from './compile/index.js';
export type { CompileOptions } from './compile/options.js';
