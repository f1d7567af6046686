// Text that may take parts from the environment. The configuration gets committed, so it must name those and not hold them.
import { stringLiteral } from '../convert/layout.js';

/** Text with `${NAME}` or `${NAME:default}` for each variable, as graphql-codegen's YAML has them. */
export type Template = string;

const VARIABLE = /\$\{(\w+)(?::([^}]*))?\}/g;

export const variableTemplate = (name: string): Template => `\${${name}}`;

export const variablesIn = (template: Template): string[] =>
  Array.from(template.matchAll(VARIABLE)).flatMap(([, name = '', fallback]) => (fallback === undefined ? [name] : []));

/** The text between the variables. */
const fixedPartsOf = (template: Template): string[] => template.replace(VARIABLE, '\n').split('\n');

/**
 * The template behind a value that a file gave. Whatever does not stand in the file's text came from somewhere else, and
 * may be secret. If that is not one of the variables that the file reads, `variable` takes the place of the whole value.
 */
export function asTemplate(value: string, fileText: string, variable: string): Template {
  if (fileText.includes(value)) return value;
  let template = value;
  for (const [, name = ''] of fileText.matchAll(/process\.env(?:\.|\[['"])(\w+)/g)) {
    const secret = process.env[name];
    if (secret) template = template.replaceAll(secret, () => variableTemplate(name));
  }
  return fixedPartsOf(template).every((part) => fileText.includes(part)) ? template : variableTemplate(variable);
}

/** The text that a template stands for now, with nothing for a variable that is not set. */
export const expand = (template: Template): string =>
  template.replace(VARIABLE, (_, name: string, fallback = '') => process.env[name] ?? fallback);

function variableExpression(name: string, fallback: string | undefined): string {
  const read = /^\d/.test(name) ? `process.env['${name}']` : `process.env.${name}`;
  return fallback === undefined ? read : `${read} ?? ${stringLiteral(fallback)}`;
}

/** The TypeScript expression for a template. */
export function expressionOf(template: Template): string {
  const [first] = template.matchAll(VARIABLE);
  if (!first) return stringLiteral(template);
  if (first[0] === template) return variableExpression(first[1] as string, first[2]);
  const variableOrSpecial = new RegExp(`${VARIABLE.source}|[\`\\\\$]`, 'g');
  const body = template.replace(variableOrSpecial, (found, name?: string, fallback?: string) =>
    name ? `\${${variableExpression(name, fallback)}}` : `\\${found}`,
  );
  return `\`${body}\``;
}
