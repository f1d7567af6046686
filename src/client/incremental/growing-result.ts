import { asResponse, isErrorList } from '../as-response.js';
import type { Reply } from '../http/reply.js';
import { tagOf } from '../tag-of.js';
import type { ServerError, TransportResponse } from '../transport.js';
import { type DataPath, GrowingData } from './growing-data.js';
import { badMessage, type Message } from './read-messages.js';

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
export class GrowingResult {
  private data: GrowingData | undefined;
  private readonly pathsById = new Map<unknown, DataPath>();
  /** Those since the last snapshot. */
  private errors: ServerError[] = [];
  private extensions: TransportResponse['extensions'];
  /** Whether anything has come since the last snapshot. A part may only say that no more will. */
  hasNews = false;

  constructor(private readonly reply: Reply) {}

  add(part: Message): void {
    if (!this.data) {
      if (!asResponse(part, this.reply.response)) throw badMessage(this.reply, 'is not GraphQL', part);
      this.data = new GrowingData(part.data);
      this.hasNews = true;
    } else if (part.data != null || part.items != null) {
      throw badMessage(this.reply, 'has a format of incremental delivery from before 2022', part);
    }
    this.addNotices(part);
    for (const increment of this.incrementsOf(part, 'pending'))
      this.pathsById.set(increment.id, this.checked(increment.path, increment));
    for (const increment of this.incrementsOf(part, 'incremental')) {
      this.addNotices(increment);
      if (!this.addData(this.data, increment))
        throw badMessage(this.reply, 'does not fit the result so far', increment);
    }
    for (const increment of this.incrementsOf(part, 'completed')) {
      this.addNotices(increment);
      this.pathsById.delete(increment.id);
    }
  }

  /** The data and the extensions so far, with the errors that are new since the last snapshot. */
  snapshot(): TransportResponse {
    const { status, headers } = this.reply.received;
    const errors = this.errors.length > 0 ? this.errors : undefined;
    this.errors = [];
    this.hasNews = false;
    return { data: this.data?.snapshot(), errors, extensions: this.extensions, status, headers };
  }

  private incrementsOf(part: Message, list: 'pending' | 'incremental' | 'completed'): readonly Increment[] {
    const increments = part[list] ?? [];
    if (Array.isArray(increments) && increments.every((increment) => tagOf(increment) === 'Object')) return increments;
    throw badMessage(this.reply, `has no list of objects under ${list}`, part);
  }

  private checked(path: unknown, increment: Increment): DataPath {
    if (isPath(path)) return path;
    throw badMessage(this.reply, 'has neither a path nor an id that was announced', increment);
  }

  /** Takes the errors and the extensions of a part or an increment. */
  private addNotices(holder: Increment): void {
    const errors = holder.errors ?? [];
    if (!isErrorList(errors)) throw badMessage(this.reply, 'has errors that are not GraphQL errors', holder);
    for (const error of errors) this.errors.push(error);
    if (holder.extensions) this.extensions = { ...this.extensions, ...(holder.extensions as object) };
    this.hasNews ||= errors.length > 0 || !!holder.extensions;
  }

  /** Says whether the increment fits the data. */
  private addData(data: GrowingData, increment: Increment): boolean {
    const { id, items, data: fields } = increment;
    // In the older format, this is a part that failed as a whole. Its errors say why.
    if (items == null && fields == null) return true;
    this.hasNews = true;
    const isNewer = id !== undefined && increment.path === undefined;
    const base = this.checked(isNewer ? this.pathsById.get(id) : increment.path, increment);
    const path = [...base, ...this.checked(increment.subPath ?? [], increment)];
    if (!Array.isArray(items)) return tagOf(fields) === 'Object' && data.addFields(path, fields as object);
    // The older format's path ends in the index of the first item.
    const last = path[path.length - 1];
    return !isNewer && typeof last === 'number' ?
        data.addItems(path.slice(0, -1), items, last)
      : data.addItems(path, items);
  }
}
