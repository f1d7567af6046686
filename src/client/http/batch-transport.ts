import { withDeadline } from '../abort.js';
import { TransportError } from '../errors.js';
import { asResponse, batchWideErrors, type Transport, type TransportResponse } from '../transport.js';
import { type HttpOptions, createHttpRequest, serializeRequest, resolveHeaders } from './request.js';
import { exchange } from './response.js';
import { httpTransport } from './http-transport.js';

/** The options of `batchTransport`. */
export interface BatchOptions extends HttpOptions {
  /** The most operations in one HTTP request. 10 by default. */
  maxOperations?: number | undefined;
  /** Milliseconds that the first operation of a batch waits for others. 10 by default. */
  wait?: number | undefined;
}

interface Caller {
  payload: string;
  resolve(response: TransportResponse): void;
  reject(error: unknown): void;
}

/** Calls that have equal headers. */
interface Batch {
  key: string;
  headers: Headers;
  /** The calls that are still waiting for a response. */
  callers: Set<Caller>;
  timer: ReturnType<typeof setTimeout>;
  controller: AbortController;
}

/** Returns the same string for equal headers. It sorts them, because not every platform does. */
function serializeHeaders(headers: Headers): string {
  const lines: string[] = [];
  headers.forEach((value, name) => {
    lines.push(`${name}: ${value}`);
  });
  return lines.sort().join('\n');
}

/** Returns the JSON for each operation. The body must be a list of `count` items, or one error response for all. */
function splitBatchResponse(json: unknown, response: Response, count: number): { items: unknown[] } | undefined {
  if (Array.isArray(json)) return json.length === count ? { items: json } : undefined;
  const single = asResponse(json, response);
  const isForAll = single && (count === 1 || single.data == null);
  if (count > 1 && single?.errors) batchWideErrors.add(single.errors);
  return isForAll ? { items: Array(count).fill(json) } : undefined;
}

/**
 * An HTTP transport that sends operations as one JSON array if they start close together and have equal headers. Each
 * call keeps its own signal and timeout. A call with files or with an option for `fetch` is sent alone.
 *
 * @example
 * const client = createClient({ transport: batchTransport({ url: '/graphql', wait: 20 }) });
 */
export function batchTransport({ maxOperations = 10, wait = 10, timeout, ...config }: BatchOptions): Transport {
  const sendAlone = httpTransport({ ...config, timeout });
  const openBatches = new Map<string, Batch>();

  function close(batch: Batch): void {
    clearTimeout(batch.timer);
    if (openBatches.get(batch.key) === batch) openBatches.delete(batch.key);
  }

  async function send(batch: Batch): Promise<void> {
    close(batch);
    const callers = [...batch.callers];
    const payloads = callers.map((caller) => caller.payload).join();
    const body = callers.length > 1 ? `[${payloads}]` : payloads;
    const request = createHttpRequest({ ...config, headers: batch.headers }, { signal: batch.controller.signal }, body);
    try {
      const { items, status, headers } = await exchange(request, (json, response) =>
        splitBatchResponse(json, response, callers.length),
      );
      for (const [index, caller] of callers.entries()) {
        const response = asResponse(items[index]);
        if (response) {
          caller.resolve({ ...response, status, headers });
        } else {
          const message = `Item ${index} of the batch's response (HTTP ${status}) is not GraphQL.`;
          caller.reject(
            new TransportError('response', message, { status, headers, body: JSON.stringify(items[index]) }),
          );
        }
      }
    } catch (error) {
      for (const caller of callers) caller.reject(error);
    }
  }

  function getOpenBatch(headers: Headers): Batch {
    const key = serializeHeaders(headers);
    const batch: Batch = openBatches.get(key) ?? {
      key,
      headers,
      callers: new Set(),
      timer: setTimeout(() => send(batch), wait),
      controller: new AbortController(),
    };
    openBatches.set(key, batch);
    return batch;
  }

  function join(batch: Batch, caller: Caller, leave: AbortSignal): void {
    batch.callers.add(caller);
    leave.addEventListener('abort', () => {
      batch.callers.delete(caller);
      if (batch.callers.size > 0) return;
      close(batch);
      batch.controller.abort();
    });
    if (batch.callers.size >= maxOperations) send(batch);
  }

  return async (request, options = {}) => {
    const { signal = null, timeout: ownTimeout = timeout, headers, omitQuery, forbidQuery, ...others } = options;
    if (Object.values(others).some((value) => value !== undefined)) return sendAlone(request, options);
    const payload = serializeRequest(request, options);
    return withDeadline({ signal, timeout: ownTimeout }, async (leave) => {
      // Headers are resolved for each call, since on a server a headers function may depend on the current user.
      const ownHeaders = await resolveHeaders(createHttpRequest(config, { headers }, payload));
      return new Promise((resolve, reject) => {
        // A call that has failed in the meantime must not be sent.
        if (!leave.aborted) join(getOpenBatch(ownHeaders), { payload, resolve, reject }, leave);
      });
    });
  };
}
