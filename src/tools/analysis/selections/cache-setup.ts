// Finds the calls that set up another client's cache from a builder. They read its schema, and make no operations.
import type { SourceNode } from '../modules/module.js';
import { type CallNode, getKey, isMember, unwrap } from '../syntax/nodes.js';

const CACHE_FUNCTIONS = ['shapeql/apollo.cacheOptions', 'shapeql/urql.possibleTypes'] as const;

export type CacheFunction = (typeof CACHE_FUNCTIONS)[number];

/** Returns the function that a call calls, if it is one of these and is imported straight from shapeql. */
export function findCacheFunction({ module, node }: SourceNode<CallNode>): CacheFunction | undefined {
  const callee = unwrap(node.callee);
  const { specifier, name } = module.scopes.bindingOf(isMember(callee) ? callee.object : callee)?.imported ?? {};
  const called = isMember(callee) ? name === '*' && getKey(callee) : name;
  return CACHE_FUNCTIONS.find((each) => each === `${specifier}.${called}`);
}
