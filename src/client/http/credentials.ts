const CREDENTIAL_NAME = /auth|cookie|token|key|secret|session|pass|sig|jwt/i;

/** One word of eight characters or more, with a letter and a digit. */
const LOOKS_LIKE_TOKEN = /^(?=.*\d)(?=.*[a-z])\S{8,}$/i;

/** The `b` of `Bearer b`, and the `b` and `d` of `a=b; c="d"`: the words that are neither a scheme nor a name. */
const VALUE_WORDS = /[^\s,;="]+=*(?=[,;"]|$)/g;

/** The name and the password of basic authentication, which a server reads decoded. */
function basicCredentials(value: string): string[] {
  try {
    return atob(value.replace(/^basic /i, '')).split(':');
  } catch {
    return [];
  }
}

/** The credentials among the headers of a request and the parameters of its URL, whole and in their parts. */
export function credentialsOf(headers: Headers, url: string): string[] {
  const credentials: string[] = [];
  function add(value: string, name: string): void {
    if (CREDENTIAL_NAME.test(name) || LOOKS_LIKE_TOKEN.test(value)) {
      credentials.push(value, ...(value.match(VALUE_WORDS) ?? []), ...basicCredentials(value));
    }
  }
  headers.forEach(add);
  new URLSearchParams(url.split('?')[1]).forEach?.(add);
  return credentials;
}
