import { ownValue } from '../own-value.js';

/** The keys and indices that lead to a value in the data. */
export type DataPath = readonly (string | number)[];

type ObjectOrList = Record<string | number, unknown>;

const isContainer = (value: unknown): value is ObjectOrList => typeof value === 'object' && value !== null;

/** A plain assignment to `__proto__` would make no key. */
function setOwn(container: ObjectOrList, key: string | number, value: unknown): void {
  if (key !== '__proto__') container[key] = value;
  else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * The data of a result that arrives in parts. What it has been given or has given out is never changed: an object or a
 * list is copied at its first change after a snapshot. So with one snapshot at the end, merging takes linear time.
 */
export class GrowingData {
  /** Holds the data under the key `data`, so that the root is replaced as any other value is. */
  private readonly holder: ObjectOrList;
  /** The copies made since the last snapshot, which may be changed in place. */
  private copies = new Set<ObjectOrList>();

  constructor(data: unknown) {
    this.holder = { data };
  }

  snapshot(): unknown {
    this.copies = new Set();
    return this.holder.data;
  }

  /** Adds deferred fields to an object. Says whether the data has such a place. */
  addFields(path: DataPath, fields: object): boolean {
    const target = this.reach(path);
    if (target === null) return true;
    if (!target || Array.isArray(target)) return false;
    for (const [key, value] of Object.entries(fields)) this.merge(target, key, value);
    return true;
  }

  /** Adds streamed items to a list, at `start` or else at its end. Says whether the data has such a place. */
  addItems(path: DataPath, items: readonly unknown[], start?: number): boolean {
    const target = this.reach(path);
    if (target === null) return true;
    if (!Array.isArray(target)) return false;
    const first = start ?? target.length;
    if (!Number.isInteger(first) || first < 0 || first > target.length) return false;
    for (const [offset, item] of items.entries()) this.merge(target, first + offset, item);
    return true;
  }

  /** The container at a path, ready for change. Null if an error has nulled it, and undefined if there is none. */
  private reach(path: DataPath): ObjectOrList | null | undefined {
    let container = this.holder;
    for (const key of ['data', ...path]) {
      const value = ownValue(container, key);
      if (!isContainer(value)) return value === null ? null : undefined;
      container = this.changeable(container, key, value);
    }
    return container;
  }

  private changeable(parent: ObjectOrList, key: string | number, value: ObjectOrList): ObjectOrList {
    if (this.copies.has(value)) return value;
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as ObjectOrList;
    this.copies.add(copy);
    setOwn(parent, key, copy);
    return copy;
  }

  /** The older format repeats a field that several parts select, each time with other fields inside it. */
  private merge(parent: ObjectOrList, key: string | number, value: unknown): void {
    const present = ownValue(parent, key);
    if (isContainer(present) && isContainer(value) && Array.isArray(present) === Array.isArray(value)) {
      const target = this.changeable(parent, key, present);
      for (const [innerKey, inner] of Object.entries(value)) this.merge(target, innerKey, inner);
    } else {
      setOwn(parent, key, value);
    }
  }
}
