import { toJson } from '../to-json.js';
import type { TransportOptions, TransportRequest } from '../transport.js';

/** The JSON that HTTP carries. A request that goes by its id keeps its text until here, for wrappers to read. */
export const payloadOf = (request: TransportRequest, options: TransportOptions): string =>
  toJson(options.omitQuery ? { ...request, query: undefined } : request);
