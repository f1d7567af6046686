import type { NamedText } from '../../shared/paths.js';
import { fail, GeneratorError } from '../../shared/generator-error.js';
import { introspectionToSdl } from '../load/introspection-to-sdl.js';
import { type JsonObject, looksLikeHtml, looksLikeJson } from '../load/json.js';
import { parseGraphQL } from '../load/parse-graphql.js';
import { type Answer, describeRejection } from './answer.js';
import { askPatiently } from './ask-patiently.js';
import { type Endpoint, endpointOf, type RequestOptions } from './endpoint.js';
import { BASES, type Base, CLASSIC, type Feature, introspectionQuery, PROBES, probeQuery } from './queries.js';

type Ask = (query: string) => Promise<Answer>;

const FEATURES = Object.keys(PROBES) as Feature[];

/** No other query would fare better, and more attempts may lock the account. */
const isFinal = ({ status }: Answer): boolean => status === 401;

/**
 * The schema with all that the server can add to `base`. Each feature is tried alone, because servers gained them in no
 * one order and word their rejections in no one way. A server may pass a probe and still fail on the whole query.
 */
async function withFeatures(ask: Ask, base: Base): Promise<JsonObject | undefined> {
  const probed: Feature[] = [];
  for (const feature of FEATURES) if ((await ask(probeQuery(feature))).accepted) probed.push(feature);
  if (probed.length === 0) return undefined;
  const { introspection } = await ask(introspectionQuery(base, probed));
  if (introspection) return introspection;

  const kept: Feature[] = [];
  let fullest: JsonObject | undefined;
  for (const feature of probed) {
    const answer = await ask(introspectionQuery(base, [...kept, feature]));
    if (answer.introspection) kept.push(feature);
    fullest = answer.introspection ?? fullest;
  }
  return fullest;
}

/** The fullest introspection that the server gives, or else the rejection that says most about why it gives none. */
async function negotiate(ask: Ask): Promise<Answer> {
  const modern = await ask(introspectionQuery(CLASSIC, FEATURES));
  if (modern.introspection || isFinal(modern)) return modern;
  let rejection: Answer | undefined;
  for (const base of BASES) {
    const answer = await ask(introspectionQuery(base, []));
    if (answer.introspection)
      return { ...answer, introspection: (await withFeatures(ask, base)) ?? answer.introspection };
    if (isFinal(answer)) return answer;
    rejection ??= answer;
  }
  return rejection ?? modern;
}

/** The SDL of a schema that is published as a file, if the URL is that of one. */
async function download(endpoint: Endpoint, options: RequestOptions): Promise<string | undefined> {
  if (!/\.(graphqls?|gql|sdl|json)$/i.test(endpoint.url.pathname)) return undefined;
  const { status, text, introspection } = await askPatiently(endpoint, undefined, options);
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
  const answer = await negotiate((query) => askPatiently(endpoint, query, options));
  if (answer.introspection) return { name, text: introspectionToSdl(answer.introspection, name) };
  const text = isFinal(answer) ? undefined : await download(endpoint, options);
  return { name, text: text ?? fail(name, describeRejection(endpoint, answer)) };
}
