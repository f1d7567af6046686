import { EARLIER_ERRORS } from '../../core/operation/errors.js';
import type { OpenResponse } from '../http/response.js';
import { ownValue, getTag } from '../json.js';
import { asResponse, isErrorList, type ServerError, type TransportResponse } from '../transport.js';
import { createMessageError, type Message } from './messages.js';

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
 * The data of a result that arrives in parts. It never changes its inputs or its snapshots: an object or list is copied
 * when it first changes after a snapshot. With a single snapshot at the end, merging takes linear time.
 */
class MergedData {
  /** Holds the data under the key `data`, so that the root can be replaced like any other value. */
  private readonly root: ObjectOrList;
  /** The copies made since the last snapshot, which may be changed in place. */
  private copies = new Set<ObjectOrList>();

  constructor(data: unknown) {
    this.root = { data };
  }

  snapshot(): unknown {
    this.copies = new Set();
    return this.root.data;
  }

  /** Adds deferred fields to an object. Returns false if the path does not lead to an object. */
  addFields(path: DataPath, fields: object): boolean {
    const target = this.reach(path);
    if (target === null) return true;
    if (!target || Array.isArray(target)) return false;
    for (const [key, value] of Object.entries(fields)) this.merge(target, key, value);
    return true;
  }

  /** Adds streamed items to a list, at `start` or else at its end. Returns false if there is no such position. */
  addItems(path: DataPath, items: readonly unknown[], start?: number): boolean {
    const target = this.reach(path);
    if (target === null) return true;
    if (!Array.isArray(target)) return false;
    const first = start ?? target.length;
    if (!Number.isInteger(first) || first < 0 || first > target.length) return false;
    for (const [offset, item] of items.entries()) this.merge(target, first + offset, item);
    return true;
  }

  /** Returns a writable object or list for a path: null if an error made it null, undefined if there is none. */
  private reach(path: DataPath): ObjectOrList | null | undefined {
    let container = this.root;
    for (const key of ['data', ...path]) {
      const value = ownValue(container, key);
      if (!isContainer(value)) return value === null ? null : undefined;
      container = this.makeWritable(container, key, value);
    }
    return container;
  }

  private makeWritable(parent: ObjectOrList, key: string | number, value: ObjectOrList): ObjectOrList {
    if (this.copies.has(value)) return value;
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as ObjectOrList;
    this.copies.add(copy);
    setOwn(parent, key, copy);
    return copy;
  }

  /** Merges deeply, because the older format repeats a field that several parts select, with different subfields. */
  private merge(parent: ObjectOrList, key: string | number, value: unknown): void {
    const present = ownValue(parent, key);
    if (isContainer(present) && isContainer(value) && Array.isArray(present) === Array.isArray(value)) {
      const target = this.makeWritable(parent, key, present);
      for (const [innerKey, inner] of Object.entries(value)) this.merge(target, innerKey, inner);
    } else {
      setOwn(parent, key, value);
    }
  }
}

/**
 * An item of `incremental`, `pending` or `completed`. In the older format (`deferSpec=20220824`) it has a `path`.
 * In the newer (`incrementalSpec=v0.2`) it has an `id`, whose path an item of `pending` has announced.
 */
interface Increment {
  id?: unknown;
  path?: unknown;
  subPath?: unknown;
  data?: unknown;
  items?: unknown;
  errors?: unknown;
  extensions?: unknown;
}

const isPath = (value: unknown): value is DataPath =>
  Array.isArray(value) && value.every((key) => typeof key === 'string' || typeof key === 'number');

/** A result that is put together from the parts of a response, in either format. */
export class MergedResult {
  private data: MergedData | undefined;
  private readonly pathsById = new Map<unknown, DataPath>();
  /** The errors received since the last snapshot. */
  private errors: ServerError[] = [];
  private earlierErrors: readonly ServerError[] = [];
  private extensions: TransportResponse['extensions'];
  /** Whether anything was added since the last snapshot. A part may contain only `hasNext: false`. */
  hasChanged = false;

  constructor(private readonly opened: OpenResponse) {}

  add(part: Message): void {
    if (!this.data) {
      if (!asResponse(part, this.opened.response)) throw createMessageError(this.opened, 'is not GraphQL', part);
      this.data = new MergedData(part.data);
      this.hasChanged = true;
    } else if (part.data != null || part.items != null) {
      throw createMessageError(this.opened, 'has a format of incremental delivery from before 2022', part);
    }
    this.addErrorsAndExtensions(part);
    for (const increment of this.readIncrements(part, 'pending'))
      this.pathsById.set(increment.id, this.checked(increment.path, increment));
    for (const increment of this.readIncrements(part, 'incremental')) {
      this.addErrorsAndExtensions(increment);
      if (!this.addData(this.data, increment))
        throw createMessageError(this.opened, 'does not fit the result so far', increment);
    }
    for (const increment of this.readIncrements(part, 'completed')) {
      this.addErrorsAndExtensions(increment);
      this.pathsById.delete(increment.id);
    }
  }

  /** The data and the extensions so far, with the errors that are new since the last snapshot. */
  snapshot(): TransportResponse {
    const { status, headers } = this.opened.received;
    const errors = this.errors.length > 0 ? this.errors : undefined;
    this.errors = [];
    this.hasChanged = false;
    const snapshot = { data: this.data?.snapshot(), errors, extensions: this.extensions, status, headers };
    Object.defineProperty(snapshot, EARLIER_ERRORS, { value: this.earlierErrors });
    if (errors) this.earlierErrors = [...this.earlierErrors, ...errors];
    return snapshot;
  }

  private readIncrements(part: Message, list: 'pending' | 'incremental' | 'completed'): readonly Increment[] {
    const increments = part[list] ?? [];
    if (Array.isArray(increments) && increments.every((increment) => getTag(increment) === 'Object')) return increments;
    throw createMessageError(this.opened, `has no list of objects under ${list}`, part);
  }

  private checked(path: unknown, increment: Increment): DataPath {
    if (isPath(path)) return path;
    throw createMessageError(this.opened, 'has neither a path nor an id that was announced', increment);
  }

  /** Collects the errors and extensions of a part or an increment. */
  private addErrorsAndExtensions(increment: Increment): void {
    const errors = increment.errors ?? [];
    if (!isErrorList(errors))
      throw createMessageError(this.opened, 'has errors that are not GraphQL errors', increment);
    for (const error of errors) this.errors.push(error);
    if (increment.extensions) this.extensions = { ...this.extensions, ...(increment.extensions as object) };
    this.hasChanged ||= errors.length > 0 || !!increment.extensions;
  }

  /** Returns false if the increment does not fit the data. */
  private addData(data: MergedData, increment: Increment): boolean {
    const { id, items, data: fields } = increment;
    // In the older format, this is a part that failed as a whole. Its errors say why.
    if (items == null && fields == null) return true;
    this.hasChanged = true;
    const isNewer = id !== undefined && increment.path === undefined;
    const base = this.checked(isNewer ? this.pathsById.get(id) : increment.path, increment);
    const path = [...base, ...this.checked(increment.subPath ?? [], increment)];
    if (!Array.isArray(items)) return getTag(fields) === 'Object' && data.addFields(path, fields as object);
    // The older format's path ends in the index of the first item.
    const last = path[path.length - 1];
    return !isNewer && typeof last === 'number' ?
        data.addItems(path.slice(0, -1), items, last)
      : data.addItems(path, items);
  }
}
