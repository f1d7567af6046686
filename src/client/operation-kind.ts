import type { TransportRequest } from './transport.js';

/** A block string, a string, a comment, a name or a punctuator. */
const TOKEN = /"""(?:\\"""|[\s\S])*?"""|"[^"\\]*(?:\\.[^"\\]*)*"|#[^\n\r]*|\w+|\S/g;

/** How a definition starts: `query Issues`. */
interface Heading {
  keyword: string;
  name?: string;
}

/** Reads by tokens, so that a field, argument or string called `mutation` is not mistaken for the keyword. */
function readHeadings(text: string): Heading[] {
  const headings: Heading[] = [];
  let current: Heading | undefined;
  let depth = 0;
  for (const token of text.match(TOKEN) ?? []) {
    if (token === '{' || token === '(') depth++;
    if (token === '}' || token === ')') depth--;
    if (depth > 0) continue;
    if (token === '}') current = undefined;
    if (!/^\w/.test(token)) continue;
    if (current) {
      current.name ??= token;
    } else {
      current = { keyword: token };
      headings.push(current);
    }
  }
  return headings;
}

/** Whether a document holds a mutation, whichever of its operations is to run. */
export const mayMutate = (text: string): boolean => readHeadings(text).some(({ keyword }) => keyword === 'mutation');

export const isSubscription = ({ query, operationName }: TransportRequest): boolean =>
  readHeadings(query).some(
    ({ keyword, name }) => keyword === 'subscription' && (!operationName || name === operationName),
  );
