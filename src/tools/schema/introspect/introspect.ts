import type { RequestOptions } from './endpoint.js';
import { fetchSchema } from './fetch-schema.js';

/** The schema of a GraphQL endpoint, as SDL. */
export async function introspect(url: string, options: RequestOptions = {}): Promise<string> {
  return (await fetchSchema(url, options)).text;
}
