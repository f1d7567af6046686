import { isComposite, isLeaf, type Member, type RuntimeType } from '../../schema/runtime-map.js';
import type { EmbeddedMap } from './embedded-map.js';
import { indexMap } from './map-index.js';
import type { Usage } from './usage.js';

const isCovering = ({ name }: Member): boolean => name.startsWith('...');

function writeMember({ name, reference, mark }: Member, args: Member[] = []): string {
  const head = name + (reference === 'String' ? '' : `:${reference}`) + mark;
  return args.length ? `${head}(${args.map((arg) => writeMember(arg)).join(',')}` : head;
}

/** Puts the members that many types share first, where they form runs that compress well. */
function sortForCompression(lists: string[][]): void {
  const counts = new Map<string, number>();
  for (const text of lists.flat()) counts.set(text, (counts.get(text) ?? 0) + 1);
  const countOf = (text: string): number => counts.get(text) ?? 0;
  for (const texts of lists) texts.sort((first, second) => countOf(second) - countOf(first));
}

/**
 * The part of a map that can be reached from the roots and the named types, through members that are named too.
 *
 * The printer throws at a line, a field or an optional argument that is missing. What it would miss in silence stays:
 * required arguments, covering types, and input objects, which are whole since variables come from data.
 */
export function pruneMap({ text, roots }: EmbeddedMap, usage: Usage, keep: readonly string[]): string {
  const { names, typeNamed } = indexMap(text);
  const kept = new Set(keep);
  const isUsed = (name: string): boolean => usage.words.has(name) || kept.has(name);
  const owners = new Set(keep.map((entry) => entry.split('.')[0]));
  const isNamed = (name: string): boolean =>
    owners.has(name) || (name[0] === '@' ? usage.words.has(name.slice(1)) : usage.types.has(name));
  const isStarred = ({ typeName, mark, required }: Member): boolean =>
    !mark && !required.length && isLeaf(typeNamed(typeName));

  // A set's loop also visits what is added during it.
  const reached = new Set([...roots, ...names.filter(isNamed)]);

  function keepMembers(type: RuntimeType): string[] {
    // A map that is already pruned can promise no more than it did.
    const star = (usage.star || kept.has(`${type.name}.*`)) && (text[0] !== '-' || type.members.has('*'));
    const texts = isComposite(type) && star ? ['*'] : [];
    for (const member of type.members.values()) {
      if (isCovering(member) || member.name === '*') continue;
      const whole = !isComposite(type) || kept.has(`${type.name}.*`) || kept.has(`${type.name}.${member.name}`);
      if (!whole && !isUsed(member.name) && !(star && isStarred(member))) continue;
      const args = [...member.members.values()].filter(
        (arg) => whole || isUsed(arg.name) || member.required.includes(arg),
      );
      for (const { typeName } of [member, ...args]) reached.add(typeName);
      texts.push(writeMember(member, args));
    }
    return texts;
  }

  const members = new Map<string, string[]>();
  for (const name of reached) members.set(name, keepMembers(typeNamed(name)));
  // The order shows in the leaves of `'*'`, and in which missing input field an error names.
  const unordered = [...members].filter(([name, texts]) => isComposite(typeNamed(name)) && !texts.includes('*'));
  sortForCompression(unordered.map(([, texts]) => texts));

  const lines = names
    .filter((name) => reached.has(name))
    .map(typeNamed)
    .map((type) => {
      const covering = [...type.members.values()].filter((each) => isCovering(each) && reached.has(each.name.slice(3)));
      return [type.name, type.kind, ...(members.get(type.name) ?? []), ...covering.map(({ name }) => name)].join(' ');
    });
  return `-\n${lines.join('\n')}\n`;
}
