// The compact text of nodes.
import { batchKey } from '../operation/plan.js';
import type { BatchNode, FieldNode, InlineNode, SelectionNode } from './nodes.js';

const writeInside = ({ directives, selections }: FieldNode | BatchNode): string =>
  selections ? directives + writeSelections(selections) : directives;

const writeField = (node: FieldNode): string =>
  (node.isAliased ? `${node.key}:${node.name}` : node.name) + node.arguments + writeInside(node);

function writeBatch(node: BatchNode): string {
  const inside = writeInside(node);
  return node.entries.map((args, index) => `${batchKey(node.key, index)}:${node.name}${args}${inside}`).join(' ');
}

const writeInline = ({ condition, directives, selections }: InlineNode): string =>
  `...${condition ? `on ${condition.name}` : ''}${directives}${writeSelections(selections)}`;

function writeSelection(node: SelectionNode): string {
  switch (node.kind) {
    case 'field':
      return writeField(node);
    case 'batch':
      return writeBatch(node);
    case 'inline':
      return writeInline(node);
    case 'spread':
      return `...${node.fragment.printed.name}${node.directives}`;
  }
}

/** A set that flags have emptied selects `__typename`, because GraphQL has no empty set. */
export function writeSelections(selections: readonly SelectionNode[]): string {
  let text = '';
  for (const node of selections) {
    const written = writeSelection(node);
    if (text && written) text += ' ';
    text += written;
  }
  return `{${text || '__typename'}}`;
}
