import { TransportError } from '../errors.js';
import type { HeadersSource } from '../transport.js';

/** Lays each source over those before it, whatever the case of the names. */
export async function mergeHeaders(sources: HeadersSource[]): Promise<Headers> {
  const merged = new Headers();
  for (const source of sources) {
    let given: RequestInit['headers'];
    try {
      given = typeof source === 'function' ? await source() : source;
      new Headers(given).forEach((value, name) => void merged.set(name, value));
    } catch (cause) {
      // What `Headers` throws quotes the value, so only the function's own error is kept.
      throw new TransportError('request', 'The headers could not be made', given ? {} : { cause });
    }
  }
  return merged;
}
