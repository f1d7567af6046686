import type { Node } from '@babel/types';
import { type ExecutableDefinitionNode, parse, Source } from 'graphql';
import { print } from '../../../../core/operation/index.js';
import type { AnyOperation } from '../../../../core/operation/operation.js';
import type { Module } from '../../../analysis/modules/module.js';
import type { Call, Reader } from '../../../analysis/reader/index.js';
import { rangeOf, unwrap, walk } from '../../../analysis/syntax/nodes.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import { formatPath, locate } from '../../../shared/locations.js';
import { listSpreads } from '../../convert/definitions.js';
import { exportNameOf } from '../application/linkage.js';
import type { LinkedDefinition } from './candidates.js';

/** What a call prints, and then the fragments that it spreads. The first has the place of the call. */
export function printedBy({ module, node, definition }: Call): ExecutableDefinitionNode[] {
  if (!definition) return [];
  const { line, column } = locate(module, rangeOf(node).start);
  const text = '\n'.repeat(line - 1) + ' '.repeat(column - 1) + print(definition.value as AnyOperation);
  return [...parse(new Source(text, formatPath(module.path))).definitions] as ExecutableDefinitionNode[];
}

/** The constant that holds a call's value, or one that is exported in its place with a name for its type. */
function constantOf(module: Module, call: Node): Binding | undefined {
  const holding = (test: (value: Node) => boolean): Binding[] =>
    [...module.scopes.topLevel.values()].filter(
      ({ declaration }) =>
        declaration.type === 'VariableDeclarator' && declaration.init && test(unwrap(declaration.init)),
    );
  const [own] = holding((value) => value === call);
  const others = own ? holding((value) => module.scopes.bindingOf(value) === own) : [];
  return [own, ...others].find((each) => each && exportNameOf(module, each)) ?? own;
}

/** The fragments of a module that are selections already, by their calls. */
export function existingFragmentsIn(reader: Reader, module: Module): Map<Node, LinkedDefinition> {
  const fragments = new Map<Node, LinkedDefinition>();
  if (!/[fF]ragment\d*\s*\(/.test(module.text) || module.parseError) return fragments;

  // The reader parses the file for itself, so its calls are matched with ours by where they end.
  const calls = reader.read(module.path).calls.filter(({ kind, definition }) => kind === 'fragment' && definition);
  const byEnd = new Map(calls.map((call) => [rangeOf(call.node).end, call]));
  for (const script of calls.length > 0 ? module.syntax.scripts : []) {
    walk(script, (node) => {
      const call = node.type === 'CallExpression' ? byEnd.get(rangeOf(node).end) : undefined;
      if (!call) return;
      const all = printedBy(call).map((each, index): LinkedDefinition => ({
        node: each,
        module,
        constant: index === 0 ? constantOf(module, node) : undefined,
        spreads: new Map(),
      }));
      const named = new Map(all.map((each) => [each.node.name?.value, each]));
      for (const { node: each, spreads } of all) {
        for (const name of listSpreads(each)) spreads.set(name, named.get(name) as LinkedDefinition);
      }
      fragments.set(node, all[0] as LinkedDefinition);
    });
  }
  return fragments;
}
