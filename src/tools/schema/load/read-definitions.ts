import { type DefinitionNode, parse } from 'graphql';
import type { NamedText } from '../../shared/paths.js';
import { fail } from '../../shared/generator-error.js';
import { oneLine } from '../../shared/words.js';
import { introspectionToSdl } from './introspection-to-sdl.js';
import { errorMessagesOf, introspectionOf, looksLikeHtml, looksLikeJson, parseJson } from './json.js';
import { parseGraphQL } from './parse-graphql.js';
import { DerivedSource } from './places.js';

/** SDL that was made from introspection, and so is known to parse. */
export const parseDerived = ({ name, text }: NamedText): readonly DefinitionNode[] =>
  parse(new DerivedSource(text, name)).definitions;

export function jsonToSdl(file: NamedText): string {
  const json = parseJson(file);
  const introspection = introspectionOf(json);
  if (introspection) return introspectionToSdl(introspection, file.name);
  const [message] = errorMessagesOf(json);
  if (message !== undefined) fail(file.name, `this is a server's error reply, not a schema: ${oneLine(message)}`);
  return fail(file.name, 'this JSON is not an introspection result: it has no "__schema" with a list of "types".');
}

/** The definitions in a schema file. Its content says whether it is SDL or introspection; its name says nothing. */
export function readDefinitions(file: NamedText): readonly DefinitionNode[] {
  if (looksLikeHtml(file.text)) fail(file.name, 'this is a web page, not a schema.');
  return looksLikeJson(file.text) ? parseDerived({ ...file, text: jsonToSdl(file) }) : parseGraphQL(file);
}
