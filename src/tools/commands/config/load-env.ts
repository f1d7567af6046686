import { statSync } from 'node:fs';
import { parse } from 'dotenv';
import { readText } from '../../shared/read-text.js';

/** The variables that came from a file, so that a later reading can change them and still spare the real ones. */
const fromFile = new Map<string, string>();

/** Adds the variables of a `.env` file to `process.env`. Those that the environment has already stay as they are. */
export async function loadEnv(path: string): Promise<void> {
  for (const [name, value] of fromFile) if (process.env[name] === value) delete process.env[name];
  fromFile.clear();
  // Python's virtual environments are often folders of this name.
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  // Not Node's `parseEnv`, which in Node 20 drops the variable after a line of spaces.
  for (const [name, value] of Object.entries(parse((await readText(path)).text))) {
    if (process.env[name] !== undefined) continue;
    process.env[name] = value;
    fromFile.set(name, value);
  }
}
