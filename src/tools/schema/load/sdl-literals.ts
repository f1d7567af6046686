import { parseConstValue, stripIgnoredCharacters } from 'graphql';
import { offsetPastNesting } from './parse-graphql.js';

/** A GraphQL string. JSON's escapes are GraphQL's, except that GraphQL has none for half of a surrogate pair. */
export const quoted = (text: string): string => JSON.stringify(text.replace(/\p{Cs}/gu, '\uFFFD'));

/** A block string drops outer blank lines and shared indentation, and has no escapes but one. */
const fitsBlock = (text: string): boolean => text === text.trim() && !/[^\P{Cc}\n\t]|\p{Cs}/u.test(text);

/** The lines of a description. */
export function descriptionLines(description: unknown): string[] {
  if (typeof description !== 'string' || description === '') return [];
  const text = description.replace(/\r\n?/g, '\n');
  if (!fitsBlock(text)) return [quoted(text)];
  const lines = text.replaceAll('"""', '\\"""').split('\n');
  return lines.length === 1 && !/["\\]$/.test(text) ? [`"""${lines[0]}"""`] : ['"""', ...lines, '"""'];
}

/** A default value on one line. Some servers send text that is no GraphQL value, which then stands as a string. */
export function defaultLiteral(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (offsetPastNesting(text) !== undefined) return quoted(text);
  try {
    parseConstValue(text);
    return /[#\n\r]/.test(text) ? stripIgnoredCharacters(text) : text;
  } catch {
    return quoted(text);
  }
}
