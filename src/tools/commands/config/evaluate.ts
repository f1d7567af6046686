import { formatPath } from '../../shared/locations.js';
import { readText } from '../../shared/read-text.js';
import { fail, oneLine } from '../../shared/errors.js';
import { isObject } from '../../schema/load/json.js';
import { defineConfig } from './define-config.js';

/** An error of the user's code, with the place in the file if the message or the stack has one. */
function failInConfig(path: string, error: unknown): never {
  const { message = String(error), stack = '' } = (error ?? {}) as Partial<Error>;
  const [, line, column] =
    /^:(\d+):(\d+)/.exec(`${message}\n${stack}`.split(path).find((rest) => /^:\d/.test(rest)) ?? '') ?? [];
  // The parser counts columns from 0. A stack has the file's lines, but the columns of the compiled code.
  const place = message.includes(`${path}:`) ? `:${line}:${Number(column) + 1}` : `:${line}`;
  return fail(formatPath(path) + (line ? place : ''), oneLine(message.split('\n')[0] ?? ''));
}

/** Runs a TypeScript or JavaScript file, and gives its default export. */
export async function evaluate(path: string): Promise<unknown> {
  const { text } = await readText(path);
  // Loaded late, because it takes a while and most runs have no configuration file.
  const { createJiti } = await import('jiti');
  const options = { moduleCache: false, fsCache: false, interopDefault: false };
  // Under `npx` the package may be nowhere near the file.
  const installed = createJiti(path, options).esmResolve('shapeql/generator', { try: true });
  const jiti = createJiti(path, {
    ...options,
    virtualModules: installed ? {} : { 'shapeql/generator': { defineConfig } },
  });
  try {
    const module = await jiti.evalModule(text, { filename: path, async: true, forceTranspile: true });
    const isModule = isObject(module) && (module.__esModule || Object.keys(module).length === 0);
    return await (isModule ? module.default : module);
  } catch (error) {
    return failInConfig(path, error);
  }
}
