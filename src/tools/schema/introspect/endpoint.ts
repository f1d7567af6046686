import { redact, splitCredential } from '../../../client/redact.js';
import { fail, oneLine } from '../../shared/errors.js';

/** How a schema is fetched from a URL. */
export interface RequestOptions {
  /** Sent with each request for a schema. A header whose value is `undefined` is left out. */
  readonly headers?: Readonly<Record<string, string | undefined>> | undefined;
  /** The seconds that a server has for each reply. By default, 30. */
  readonly timeout?: number | undefined;
  /** Told what is going on while a schema is fetched. */
  readonly onProgress?: ((message: string) => void) | undefined;
  /** Cancels the requests. */
  readonly signal?: AbortSignal | undefined;
}

/** A server, with its credentials set apart from what may be shown. */
export interface Endpoint {
  readonly url: URL;
  readonly headers: Headers;
  /** The URL as messages show it. */
  readonly name: string;
  /** A server's words, made fit to show: servers quote the credentials that they refuse. */
  quote(text: string): string;
}

/** Also true of a URL that lacks its scheme, which must not be shown as the name of a missing file. */
export const isUrl = (source: string): boolean =>
  /^\s*([a-z][a-z\d+.-]+:\/\/|[^\s/\\:]{2,}:(\d+([/?]|$)|[^\s/\\]*@))/i.test(source);

/** Some services take the key as a part of the path. */
const keysInPath = (url: URL): string[] => url.pathname.split('/').filter((part) => part.length >= 20);

export const shownUrl = (url: URL): string =>
  url.origin + keysInPath(url).reduce((path, key) => path.replace(key, '…'), url.pathname);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function parseUrl(source: string): URL {
  const url = URL.canParse(source) ? new URL(source) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  // The text is not shown, because there is no telling which part of it is a credential.
  return fail('schema', 'the URL is not valid. It must start with http:// or https://, and be percent-encoded.');
}

function headersOf(given: RequestOptions['headers']): Headers {
  const headers = new Headers();
  for (const [name, raw] of Object.entries(given ?? {})) {
    if (raw === undefined) continue;
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) fail('headers', 'the name of a header has a space or a sign in it.');
    const value = String(raw).trim();
    if (/[^\t -~\u00a0-\u00ff]/.test(value)) fail(`header ${name}`, 'its value has a character that HTTP forbids.');
    if (/^((bearer|basic|token) )?undefined$|^(bearer|basic|token)$/i.test(value)) {
      fail(`header ${name}`, 'the token is missing from its value. Is a variable of the environment not set?');
    }
    headers.append(name, value);
  }
  return headers;
}

/** Lists every header value and every variable part of the URL, since all of them are there to get access. */
function listSecrets(url: URL, headers: Headers): string[] {
  const parameters = url.search.slice(1).split('&');
  const secrets = [
    ...[...headers.values()].flatMap(splitCredential),
    ...parameters.map((parameter) => parameter.slice(parameter.indexOf('=') + 1)),
    ...url.searchParams.values(),
    ...keysInPath(url),
    url.username,
    url.password,
  ];
  // A header holds bytes, which a server may read as UTF-8.
  const readAsUtf8 = (secret: string): string => Buffer.from(secret, 'latin1').toString();
  return secrets.flatMap((secret) => [secret, decoded(secret), encodeURIComponent(secret), readAsUtf8(secret)]);
}

export function endpointOf(source: string, options: RequestOptions): Endpoint {
  const url = parseUrl(source.trim());
  const headers = headersOf(options.headers);
  // `fetch` refuses a URL with credentials in it.
  if ((url.username || url.password) && !headers.has('authorization')) {
    const credentials = `${decoded(url.username)}:${decoded(url.password)}`;
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
  }
  const secrets = listSecrets(url, headers);
  url.username = '';
  url.password = '';
  return { url, headers, name: shownUrl(url), quote: (text) => oneLine(redact(text, secrets, 1)) };
}
