// Text with parts that come from environment variables. The configuration gets committed, so it must name those variables
// and never hold their values.
import { stringLiteral } from '../convert/layout.js';

/** Text with `${NAME}` or `${NAME:default}` for each variable, as in graphql-codegen's YAML files. */
export type Template = string;

export interface EnvVariable {
  readonly name: string;
  /** What is used when the variable is unset or empty. */
  readonly fallback?: string | undefined;
}

const VARIABLE = /\$\{(\w+)(?::([^}]+))?\}/g;

export const toTemplate = ({ name, fallback }: EnvVariable): Template => `\${${name}${fallback ? `:${fallback}` : ''}}`;

export const listVariables = (template: Template): EnvVariable[] =>
  Array.from(template.matchAll(VARIABLE), ([, name = '', fallback]) => ({ name, fallback }));

export const expandTemplate = (template: Template): string =>
  template.replace(VARIABLE, (_, name: string, fallback = '') => process.env[name] || fallback);

/**
 * Parses YAML or JSON that has variables in it. graphql-codegen substitutes them before it parses, so they may stand where
 * the syntax would not allow their braces and quotes. Here a plain word stands in for each while `parse` runs.
 */
export function parseWithVariables(text: string, parse: (text: string) => unknown): unknown {
  const templates: Template[] = [];
  const plain = text.replace(VARIABLE, (_, name: string, fallback?: string) => {
    const unquoted = fallback?.trim().replace(/^(["'])(.*)\1$/s, '$2');
    return `__variable${templates.push(toTemplate({ name, fallback: unquoted })) - 1}__`;
  });
  const restore = (value: unknown): unknown => {
    if (typeof value === 'string')
      return value.replace(/__variable(\d+)__/g, (word, index) => templates[index] ?? word);
    if (Array.isArray(value)) return value.map(restore);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [restore(key), restore(member)]));
  };
  return restore(parse(plain));
}

/** `process.env.NAME` or `process.env['NAME']`, with the literal that may follow `??` or `||`. */
const ENV_ACCESS = /process\.env(?:\.(\w+)|\[['"](\w+)['"]\])(?:\s*(?:\?\?|\|\|)\s*(?:(['"`])([^'"`\\}]*)\3|(\d+)))?/g;

/** The variables that a script reads. */
export function findVariables(script: string): EnvVariable[] {
  const accessed = Array.from(script.matchAll(ENV_ACCESS), ([, name, quotedName = '', , text, number]) => ({
    name: name ?? quotedName,
    fallback: text || number,
  }));
  const destructured = [...script.matchAll(/\{([^{}]*)\}\s*=\s*process\.env\b/g)].flatMap(([, list = '']) =>
    Array.from(list.matchAll(/(?:^|,)\s*(\w+)(?:\s*=\s*(['"])(.*?)\2)?/g), ([, name = '', , fallback]) => ({
      name,
      fallback,
    })),
  );
  return [...accessed, ...destructured];
}

/**
 * The template behind a value that a script computed. It is undefined if a part of the value is neither one of the script's
 * variables nor in its text, since such a part may be a secret.
 */
export function recoverTemplate(value: string, script: string): Template | undefined {
  const byValue = new Map(findVariables(script).map((each) => [process.env[each.name] || each.fallback || '', each]));
  byValue.delete('');
  if (byValue.size > 0 && (byValue.has(value) || !script.includes(value))) {
    const values = [...byValue.keys()].sort((one, other) => other.length - one.length);
    const anyValue = new RegExp(values.map((each) => each.replace(/\W/g, '\\$&')).join('|'), 'g');
    return unlessSecret(
      value.replace(anyValue, (found) => toTemplate(byValue.get(found) as EnvVariable)),
      script,
    );
  }
  return unlessSecret(value, script);
}

function unlessSecret(template: Template, script: string): Template | undefined {
  const words = template.replace(VARIABLE, ' ').split(/[\s:/?&=]+/);
  return words.every((word) => script.includes(word)) ? template : undefined;
}

function writeVariable({ name, fallback }: EnvVariable): string {
  const access = /^\d/.test(name) ? `process.env['${name}']` : `process.env.${name}`;
  return fallback === undefined ? access : `${access} || ${stringLiteral(fallback)}`;
}

/** The JavaScript expression for a template. */
export function writeTemplate(template: Template): string {
  const [first] = listVariables(template);
  if (!first) return stringLiteral(template);
  if (toTemplate(first) === template) return writeVariable(first);
  const variableOrSpecial = new RegExp(`${VARIABLE.source}|[\`\\\\$]`, 'g');
  const body = template.replace(variableOrSpecial, (found, name?: string, fallback?: string) =>
    name ? `\${${writeVariable({ name, fallback })}}` : `\\${found}`,
  );
  return `\`${body}\``;
}
