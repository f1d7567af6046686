export { type Chain, type ChainBuilder, createChain, type FieldChain } from './chain.js';
export { merge } from './merge.js';
export type { Merged } from './merged.js';
export { raw } from './raw.js';
export type { TypedChain, TypedChainBuilder, TypedFieldChain } from './typed-chain.js';
