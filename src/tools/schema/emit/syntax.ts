import { isDeprecated } from './schema-facts.js';

export interface Documented {
  readonly description?: string | null | undefined;
  readonly deprecationReason?: string | null | undefined;
}

/** Keeps a schema's text from ending its comment, or from being read as a JSDoc tag or a compiler directive. */
const inert = (text: string): string =>
  text
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(^|[\s{/*])@/g, '$1\\@');

/** The JSDoc comment of a member, as lines. */
export function comment(member: Documented): string[] {
  const deprecation = isDeprecated(member) ? `@deprecated ${inert(member.deprecationReason ?? '')}`.trim() : '';
  const text = [inert(member.description ?? ''), deprecation].filter(Boolean).join('\n');
  if (!text) return [];
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length === 1 ? [`/** ${text} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

/** `head { … }` around indented lines. */
export const block = (head: string, lines: readonly string[], tail = ';'): string[] =>
  lines.length === 0 ? [`${head} {}${tail}`] : [`${head} {`, ...lines.map((line) => `\t${line}`), `}${tail}`];

/** A union of string literal types. GraphQL names need no escapes. */
export const union = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(' | ') || 'never';
