export type { Chain, FieldChain } from './chain.js';
export { type ChainBuilder, createChain } from './create-chain.js';
export { merge } from './merge.js';
export type { Merged } from './merged.js';
export { raw } from './raw.js';
