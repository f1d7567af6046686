import { cached } from '../../shared/cached.js';
import type { Module } from '../modules/module.js';
import type { Range } from '../syntax/nodes.js';
import { isComponentFile, scriptsOf } from '../syntax/scripts.js';

/** A name that is neither a property, nor an attribute, nor a tag. Three dots before it are a spread. */
const NAME = /(?<![\w$</@]|(?<!\.)\.)[\w$]+(?![\w$]|=["'{])/g;

const NO_CODE = /<!--.*?-->|<style[\s>].*?<\/style>/gs;

const blank = (text: string): string => ' '.repeat(text.length);

const namesByModule = new WeakMap<Module, Map<string, Range[]>>();

function namesInMarkup({ path, text }: Module): Map<string, Range[]> {
  const markup = scriptsOf(path, text)
    .reduce((rest, { start, end }) => rest.slice(0, start) + blank(rest.slice(start, end)) + rest.slice(end), text)
    .replace(NO_CODE, blank);
  const names = new Map<string, Range[]>();
  for (const { 0: name, index } of markup.matchAll(NAME)) {
    cached(names, name, () => []).push({ start: index, end: index + name.length });
  }
  return names;
}

/** The places where a component's markup may use a variable. Markup is not parsed, so a word of prose counts too. */
export function mentionsInMarkup(module: Module, name: string): readonly Range[] {
  if (!isComponentFile(module.path)) return [];
  return cached(namesByModule, module, () => namesInMarkup(module)).get(name) ?? [];
}
