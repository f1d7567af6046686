// Runs a user's configuration file, with the variables of its `.env`.
import { statSync } from 'node:fs';
import { parse } from 'dotenv';
import { isObject } from '../schema/load/json.js';
import { fail, oneLine } from '../shared/errors.js';
import { formatPath } from '../shared/locations.js';
import { readText } from '../shared/read-text.js';

/** The variables that `loadEnv` has set. When `--watch` loads the file again, only these may change. */
const fromFile = new Map<string, string>();

/** Adds the variables of a `.env` file to `process.env`. A variable that is already set keeps its value. */
export async function loadEnv(path: string): Promise<void> {
  for (const [name, value] of fromFile) if (process.env[name] === value) delete process.env[name];
  fromFile.clear();
  // `.env` may be a folder, since Python's virtual environments often have that name.
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  // Node 20's own `parseEnv` loses the variable that follows a line of spaces, so dotenv parses the file.
  for (const [name, value] of Object.entries(parse((await readText(path)).text))) {
    if (process.env[name] !== undefined) continue;
    process.env[name] = value;
    fromFile.set(name, value);
  }
}

/** Reports an error thrown by the user's code, with its location in the file if the message or the stack has one. */
function failInConfig(path: string, error: unknown): never {
  const { message = String(error), stack = '' } = (error ?? {}) as Partial<Error>;
  const [, line, column] =
    /^:(\d+):(\d+)/.exec(`${message}\n${stack}`.split(path).find((rest) => /^:\d/.test(rest)) ?? '') ?? [];
  // The parser counts columns from 0. A stack has the file's lines, but the columns of the compiled code.
  const location = message.includes(`${path}:`) ? `:${line}:${Number(column) + 1}` : `:${line}`;
  return fail(formatPath(path) + (line ? location : ''), oneLine(message.split('\n')[0] ?? ''));
}

/**
 * Runs a TypeScript or JavaScript file, and returns its default export. `fallbacks` supplies modules that the file may
 * import although they are not installed near it, as shapeql itself is not under `npx`.
 */
export async function evaluateFile(path: string, fallbacks: Record<string, object> = {}): Promise<unknown> {
  const { text } = await readText(path);
  // jiti is slow to load, and a run that has no configuration file does not need it.
  const { createJiti } = await import('jiti');
  // Node cannot see the names that bundled CommonJS exports. `interopDefault` looks for them in its default export.
  const options = { moduleCache: false, fsCache: false, interopDefault: true };
  const { esmResolve } = createJiti(path, options);
  const missing = Object.entries(fallbacks).filter(([name]) => !esmResolve(name, { try: true }));
  const jiti = createJiti(path, { ...options, virtualModules: Object.fromEntries(missing) });
  try {
    const module = await jiti.evalModule(text, { filename: path, async: true, forceTranspile: true });
    // jiti's proxy makes up `__esModule` and `default`, so only the module's own properties tell what it exports.
    const isModule = isObject(module) && (Object.hasOwn(module, '__esModule') || Object.keys(module).length === 0);
    return await (isModule ? { ...module }.default : module);
  } catch (error) {
    return failInConfig(path, error);
  }
}
