import type { TransportOptions, TransportRequest } from '../transport.js';

/** What is sent of a request. Wrappers still see the text of one that goes by its hash, to tell if it is a mutation. */
export const payloadOf = (request: TransportRequest, options: TransportOptions): object =>
  options.omitQuery ? { ...request, query: undefined } : request;
