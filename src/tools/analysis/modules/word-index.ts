import { cached } from '../../shared/cached.js';

/** Finds the items whose text has a name in it. It keeps a barrel file's cost in step with the number of its names. */
export class WordIndex<Item> {
  readonly #all: Item[] = [];
  readonly #always: Item[] = [];
  readonly #byWord = new Map<string, Item[]>();

  /** An item with no text is found under every name. */
  add(item: Item, text: string | undefined): void {
    this.#all.push(item);
    if (text === undefined) this.#always.push(item);
    for (const word of new Set(text?.match(/[\w$]+/g))) cached(this.#byWord, word, () => []).push(item);
  }

  /** A default import does not spell its name, and a name that is no plain word may be spelt in many ways. */
  find(name: string): readonly Item[] {
    if (name === 'default' || /[^\w$]/.test(name)) return this.#all;
    return [...(this.#byWord.get(name) ?? []), ...this.#always];
  }
}
