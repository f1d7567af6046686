import { withDeadline } from '../deadline.js';
import { TransportError } from '../errors.js';
import { asResponse, toJson } from '../json.js';
import type { Transport, TransportResponse } from '../transport.js';
import { exchange, type HttpOptions } from './exchange.js';
import { httpTransport } from './http-transport.js';
import { payloadOf } from './payload.js';

export interface BatchOptions extends HttpOptions {
  /** The most operations in one HTTP request. 10 by default. */
  maxOperations?: number | undefined;
  /** Milliseconds that the first operation of a batch waits for others. 10 by default. */
  wait?: number | undefined;
}

interface Caller {
  json: string;
  resolve(response: TransportResponse): void;
  reject(error: unknown): void;
}

interface Batch {
  /** Those who still wait for an answer. */
  callers: Set<Caller>;
  timer: ReturnType<typeof setTimeout>;
  controller: AbortController;
}

/** The answer for each of `count` operations: a list of that length, or one error response that is for them all. */
function readReplies(json: unknown, ok: boolean, count: number): { replies: unknown[]; ok: boolean } | undefined {
  if (Array.isArray(json)) return json.length === count ? { replies: json, ok: true } : undefined;
  const single = asResponse(json, ok);
  const isForAll = single && (count === 1 || single.data == null);
  return isForAll ? { replies: Array(count).fill(json), ok } : undefined;
}

/**
 * An HTTP transport that sends operations which start close together as one JSON array.
 * A call keeps its own signal and timeout. One with any other option, or with files, is sent alone.
 */
export function batchTransport({ maxOperations = 10, wait = 10, timeout, ...config }: BatchOptions): Transport {
  const sendAlone = httpTransport({ ...config, timeout });
  let open: Batch | undefined;

  function close(batch: Batch): void {
    clearTimeout(batch.timer);
    if (open === batch) open = undefined;
  }

  async function send(batch: Batch): Promise<void> {
    close(batch);
    const callers = [...batch.callers];
    const items = callers.map((caller) => caller.json).join();
    try {
      const { replies, ok, status, headers } = await exchange(
        config,
        { signal: batch.controller.signal },
        callers.length > 1 ? `[${items}]` : items,
        (json, ok) => readReplies(json, ok, callers.length),
      );
      for (const [index, caller] of callers.entries()) {
        const response = asResponse(replies[index], ok);
        if (response) {
          caller.resolve({ ...response, status, headers });
        } else {
          const body = JSON.stringify(replies[index]);
          const message = `Item ${index} of the batch's response (HTTP ${status}) is not GraphQL`;
          caller.reject(new TransportError('response', message, { status, headers, body }));
        }
      }
    } catch (error) {
      for (const caller of callers) caller.reject(error);
    }
  }

  function join(caller: Caller, leave: AbortSignal): void {
    const batch: Batch = open ?? {
      callers: new Set(),
      timer: setTimeout(() => send(batch), wait),
      controller: new AbortController(),
    };
    open = batch;
    batch.callers.add(caller);
    leave.addEventListener('abort', () => {
      batch.callers.delete(caller);
      if (batch.callers.size) return;
      close(batch);
      batch.controller.abort();
    });
    if (batch.callers.size >= maxOperations) send(batch);
  }

  return async (request, options = {}) => {
    const { signal = null, timeout: ownTimeout = timeout, omitQuery, ...others } = options;
    if (Object.values(others).some((value) => value !== undefined)) return sendAlone(request, options);
    const json = toJson(payloadOf(request, options));
    return withDeadline(
      { signal, timeout: ownTimeout },
      (leave) => new Promise((resolve, reject) => join({ json, resolve, reject }, leave)),
    );
  };
}
