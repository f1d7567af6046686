import { readErrorMessages, findIntrospection, isObject, type JsonObject, looksLikeHtml } from '../load/json.js';
import { checkNesting } from '../load/parse-graphql.js';
import type { Endpoint } from './endpoint.js';
import type { RawResponse } from './send.js';
import { fillUnprintableDefaults, isAboutDefault } from './unprintable-defaults.js';

/** The response to an introspection query. */
export interface IntrospectionResponse extends RawResponse {
  /** Whether the server ran the query and met no error that matters. */
  readonly accepted: boolean;
  /** The whole schema, if it was asked for and given. */
  readonly introspection: JsonObject | undefined;
  readonly json: unknown;
}

function tryJson(endpoint: Endpoint, text: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  checkNesting({ name: endpoint.name, text });
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readResponse(endpoint: Endpoint, raw: RawResponse): IntrospectionResponse {
  const json = tryJson(endpoint, raw.text);
  const accepted = raw.status < 300 && isObject(json) && [json.errors ?? []].flat().every(isAboutDefault);
  const introspection = accepted ? findIntrospection(json) : undefined;
  if (accepted && introspection) fillUnprintableDefaults(json, introspection);
  return { ...raw, json, accepted, introspection };
}

const INTROSPECTION_OFF = /introspection(?!Query)|__schema/i;
const NO_CREDENTIALS =
  /(un|not )authori[sz]ed|authenticat|access.denied|credential|forbidden|\b(token|jwt|api.?key)\b/i;

function describeRefusal(endpoint: Endpoint): string {
  const names = [...endpoint.headers.keys()];
  return names.length === 0 ?
      'the server wants a token, and no header was sent'
    : `the server refused the token (headers sent: ${names.join(', ')})`;
}

/** Explains why a response holds no schema. */
export function describeRejection(endpoint: Endpoint, { status, text, json }: IntrospectionResponse): string {
  const page = looksLikeHtml(text);
  const brokenJson = json === undefined && /^\s*[[{]/.test(text);
  const [message = json !== undefined || page || brokenJson ? '' : text] = readErrorMessages(json);
  const code = status === 200 ? '' : ` (HTTP ${status})`;
  const said = `${code}${/\S/.test(message) ? `. It said: ${endpoint.quote(message)}` : '.'}`;

  if (status === 401) return describeRefusal(endpoint) + said;
  if (
    INTROSPECTION_OFF.test(message) ||
    (isObject(json) && isObject(json.data) && json.data.__schema === null && !message)
  ) {
    return `introspection is turned off on this server, so ask its owner for the schema as a file${said}`;
  }
  if (page && (status < 300 || /type=["']?password/i.test(text))) {
    return `the reply is a web page, most likely a login page${code}. Check the URL, and send a token in a header.`;
  }
  const errorCodes = JSON.stringify(isObject(json) ? (json.errors ?? '') : '');
  if (status === 403 || (status !== 429 && NO_CREDENTIALS.test(message + errorCodes))) {
    return describeRefusal(endpoint) + said;
  }
  if (status === 404 || status === 405) return `there is no GraphQL endpoint at this URL${said}`;
  if (status >= 300 || (json !== undefined && message)) return `the server rejected the introspection query${said}`;
  return brokenJson ? 'the reply is not valid JSON.' : `the reply is not an introspection result${said}`;
}
