import { fail, GeneratorError } from '../../shared/errors.js';
import type { NamedText } from '../../shared/locations.js';
import { introspectionToSdl } from '../load/introspection-to-sdl.js';
import { type JsonObject, looksLikeHtml, looksLikeJson } from '../load/json.js';
import { parseGraphQL } from '../load/parse-graphql.js';
import { type IntrospectionResponse, describeRejection } from './response.js';
import { sendWithRetry } from './send.js';
import { type Endpoint, endpointOf, type RequestOptions } from './endpoint.js';
import { type Base, BASES, CLASSIC, type Feature, introspectionQuery, probeQuery, PROBES } from './queries.js';

type SendQuery = (query: string) => Promise<IntrospectionResponse>;

const FEATURES = Object.keys(PROBES) as Feature[];

/** After a 401 no other query would succeed, and more attempts may lock the account. */
const isFinal = ({ status }: IntrospectionResponse): boolean => status === 401;

/**
 * Introspects with every optional feature that the server supports. Each feature is probed alone, because servers support
 * different sets and their error messages do not say which one failed. A probe can pass and the whole query still fail.
 */
async function withFeatures(sendQuery: SendQuery, base: Base): Promise<JsonObject | undefined> {
  const probed: Feature[] = [];
  for (const feature of FEATURES) if ((await sendQuery(probeQuery(feature))).accepted) probed.push(feature);
  if (probed.length === 0) return undefined;
  const { introspection } = await sendQuery(introspectionQuery(base, probed));
  if (introspection) return introspection;

  const kept: Feature[] = [];
  let fullest: JsonObject | undefined;
  for (const feature of probed) {
    const response = await sendQuery(introspectionQuery(base, [...kept, feature]));
    if (response.introspection) kept.push(feature);
    fullest = response.introspection ?? fullest;
  }
  return fullest;
}

/** The fullest introspection that the server gives, or else the rejection that says most about why it gives none. */
async function negotiate(sendQuery: SendQuery): Promise<IntrospectionResponse> {
  const modern = await sendQuery(introspectionQuery(CLASSIC, FEATURES));
  if (modern.introspection || isFinal(modern)) return modern;
  let rejection: IntrospectionResponse | undefined;
  for (const base of BASES) {
    const response = await sendQuery(introspectionQuery(base, []));
    if (response.introspection)
      return { ...response, introspection: (await withFeatures(sendQuery, base)) ?? response.introspection };
    if (isFinal(response)) return response;
    rejection ??= response;
  }
  return rejection ?? modern;
}

/** The SDL of a schema that is published as a file, if the URL is that of one. */
async function download(endpoint: Endpoint, options: RequestOptions): Promise<string | undefined> {
  if (!/\.(graphqls?|gql|sdl|json)$/i.test(endpoint.url.pathname)) return undefined;
  const { status, text, introspection } = await sendWithRetry(endpoint, undefined, options);
  if (introspection) return introspectionToSdl(introspection, endpoint.name);
  if (status !== 200 || looksLikeHtml(text) || looksLikeJson(text)) return undefined;
  try {
    return parseGraphQL({ name: endpoint.name, text }).length > 0 ? text : undefined;
  } catch (error) {
    const cause = (error as Error).message.slice(endpoint.name.length);
    throw new GeneratorError(endpoint.name + endpoint.quote(cause));
  }
}

/** The schema at a URL as SDL, which is known to parse. */
export async function fetchSchema(url: string, options: RequestOptions): Promise<NamedText> {
  const endpoint = endpointOf(url, options);
  const { name } = endpoint;
  const response = await negotiate((query) => sendWithRetry(endpoint, query, options));
  if (response.introspection) return { name, text: introspectionToSdl(response.introspection, name) };
  const text = isFinal(response) ? undefined : await download(endpoint, options);
  return { name, text: text ?? fail(name, describeRejection(endpoint, response)) };
}

/**
 * Fetches the schema of a GraphQL endpoint, as SDL.
 *
 * @throws {GeneratorError} If the server cannot be reached or refuses, with the cause.
 * @example
 * const sdl = await introspect('https://example.com/graphql', { headers: { authorization: `Bearer ${process.env.TOKEN}` } });
 */
export async function introspect(url: string, options: RequestOptions = {}): Promise<string> {
  return (await fetchSchema(url, options)).text;
}
