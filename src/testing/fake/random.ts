/**
 * Random numbers that depend only on a seed and a path, so that changing one part of a selection does not change the
 * values in the others.
 */
export class Random {
  constructor(private state = 0) {}

  /** Returns the generator for the value under this key. */
  at(key: string | number): Random {
    const inner = new Random(this.state);
    for (const character of `${key}/`) inner.mix(character.codePointAt(0) as number);
    return inner;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.mix(1);
    return this.state / 2 ** 32;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }

  hex(length: number): string {
    return Array.from({ length }, () => this.between(0, 15).toString(16)).join('');
  }

  /** Multiplying by an odd number spreads low bits upwards, and the shifts bring high bits down again. */
  private mix(input: number): void {
    let bits = Math.imul(this.state + input + 0x9e3779b9, 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35);
    this.state = (bits ^ (bits >>> 16)) >>> 0;
  }
}
