import { transformSync } from 'esbuild';
import * as dynamic from '../../../src/dynamic/index.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { convert } from '../../../src/tools/commands/index.js';
import { withFixedBuiltIns } from '../../../src/tools/schema/load/create-schema.js';
import { loadSchema } from '../../../src/tools/schema/load/load-schema.js';
import * as core from '../../../src/index.js';

/** Runs the text of a module, and gives its exports. `generated` stands for its `./schema.js`. */
export function evaluate(source, generated?) {
  const module = { exports: {} };
  const imports = { shapeql: core, 'shapeql/dynamic': dynamic, './schema.js': generated };
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  new Function('module', 'require', code)(module, (name) => imports[name]);
  return module.exports;
}

/**
 * The generated module of a schema, and for each operation of the documents the source of an application that has only
 * that operation and its fragments. So no operation can lean on the words of another.
 */
export async function applicationsOf(schema, documents) {
  const { code } = emitJavaScript(withFixedBuiltIns(await loadSchema({ schema })));
  const [head, ...statements] = (await convert({ schema, documents })).split(/^(?=export const )/m);
  const constants = new Map(statements.map((text) => [/^export const ([\w$]+)/.exec(text)[1], text]));
  const applications = [];
  for (const [name, text] of constants) {
    if (/^[^(]*\bfragment\(/.test(text)) continue;
    const needed = new Set([name]);
    for (const each of needed) {
      for (const [, spread] of constants.get(each).matchAll(/\.\.\.([\w$]+)/g))
        if (constants.has(spread)) needed.add(spread);
    }
    const body = [...constants].flatMap(([each, statement]) => (needed.has(each) ? [statement] : []));
    applications.push({ name, source: head + body.join('') });
  }
  return { code: code.slice(0, code.indexOf('export const enums')), applications };
}
