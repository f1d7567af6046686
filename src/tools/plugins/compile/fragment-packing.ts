import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { cached } from '../../shared/cached.js';
import type { FragmentModule } from './fragment-module.js';

/** A module, with the positions of the earlier rows that it imports. */
type Row = [id: string, args: string, imports: number[]];

const packed = new WeakMap<FragmentModule, string>();

/** For a loader, which may run in another process or a later one: the module and all that it imports, as one word. */
export function pack(root: FragmentModule): string {
  const rows: Row[] = [];
  const positions = new Map<string, number>();
  const add = ({ id, args, imports }: FragmentModule): number =>
    cached(positions, id, () => rows.push([id, args, imports.map(add)]) - 1);
  if (!packed.has(root)) {
    add(root);
    packed.set(root, deflateRawSync(JSON.stringify(rows)).toString('base64url'));
  }
  return packed.get(root) as string;
}

export function unpack(word: string): FragmentModule {
  const rows: Row[] = JSON.parse(inflateRawSync(Buffer.from(word, 'base64url')).toString());
  const unpacked: FragmentModule[] = [];
  for (const [id, args, imports] of rows) {
    unpacked.push({ id, args, imports: imports.map((position) => unpacked[position] as FragmentModule) });
  }
  return unpacked.at(-1) as FragmentModule;
}
