import type { ArrayExpression, Node, ObjectExpression, TSEnumDeclaration } from '@babel/types';
import type { SourceNode } from '../modules/module.js';
import { keyOf, nameOf, stringOf } from '../syntax/nodes.js';
import type { Evaluator } from './evaluator.js';
import { giveUp, quoted } from './unreadable.js';
import { type Container, type LazyEntry, isContainer, primitive } from './value.js';

/** The most keys and items that a selection may have, counting a shared piece each time that it is used. */
export const MAX_ENTRIES = 1_000_000;

export const TOO_LARGE = `This has more than the limit of ${MAX_ENTRIES.toLocaleString('en')} keys and items.`;

function spreadEntries(evaluator: Evaluator, at: SourceNode, into: Container['kind']): ReadonlyMap<string, LazyEntry> {
  const value = evaluator.valueOf(at);
  if (isContainer(value) && (into === 'object' || value.kind === 'array')) return evaluator.entriesOf(value);
  if (into === 'object' && value.kind === 'primitive' && !(typeof value.value === 'string' && value.value))
    return new Map();
  return giveUp(at, `${quoted(at)} is spread, but it is not a plain ${into}.`);
}

export function objectOf(evaluator: Evaluator, at: SourceNode<ObjectExpression>): Container {
  const inside = (node: Node): SourceNode => ({ module: at.module, node });
  const entries = new Map<string, LazyEntry>();
  for (const property of at.node.properties) {
    if (property.type === 'SpreadElement') {
      const spread = inside(property.argument);
      for (const [key, entry] of spreadEntries(evaluator, spread, 'object')) {
        // A fragment's key is written nowhere, so its place is the spread.
        entries.set(key, /^\.\.\.\w/.test(key) ? { ...entry, at: spread } : entry);
      }
      continue;
    }
    const key = inside(property.key);
    if (property.type === 'ObjectMethod' && property.kind !== 'method') {
      giveUp(key, `${quoted(key)} is a getter or setter, which runs code. Write a plain property.`);
    }
    if (!property.computed && keyOf(property) === '__proto__') {
      giveUp(key, '`__proto__` sets the prototype of its object. Spread the other object instead.');
    }
    const value = inside(property.type === 'ObjectMethod' ? property : property.value);
    entries.set(keyOf(property) ?? String(evaluator.primitiveOf(key)), {
      at: key,
      value: () => evaluator.valueOf(value),
    });
  }
  return { kind: 'object', at, exposure: 'anything', entries };
}

export function arrayOf(evaluator: Evaluator, at: SourceNode<ArrayExpression>): Container {
  const entries = new Map<string, LazyEntry>();
  const add = (entry: LazyEntry): unknown => entries.set(String(entries.size), entry);
  for (const element of at.node.elements) {
    if (!element) giveUp(at, 'This array has a hole. Take out the extra comma.');
    const item = { module: at.module, node: element.type === 'SpreadElement' ? element.argument : element };
    if (element.type === 'SpreadElement') spreadEntries(evaluator, item, 'array').forEach(add);
    else add({ at: item, value: () => evaluator.valueOf(item) });
    if (entries.size > MAX_ENTRIES) giveUp(at, TOO_LARGE);
  }
  return { kind: 'array', at, exposure: 'anything', entries };
}

export function enumOf(at: SourceNode<TSEnumDeclaration>): Container {
  const entries = new Map<string, LazyEntry>();
  let next: number | undefined = 0;
  for (const { id, initializer } of at.node.members) {
    const member = { module: at.module, node: id };
    const written = initializer?.type === 'NumericLiteral' ? initializer.value : stringOf(initializer);
    const value: string | number | undefined = initializer ? written : next;
    next = typeof value === 'number' ? value + 1 : undefined;
    entries.set(nameOf(id), {
      at: member,
      value: () => primitive(value ?? giveUp(member, `The value of ${quoted(member)} is computed. Write it out.`)),
    });
  }
  return { kind: 'object', at, exposure: 'nothing', entries };
}
