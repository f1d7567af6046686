import { statSync } from 'node:fs';
import util from 'node:util';
import { readText } from '../files/read-text.js';
import { fail } from '../generator-error.js';

/** The variables that came from a file, so that a later reading can change them and still spare the real ones. */
const fromFile = new Map<string, string | undefined>();

/** Adds the variables of a `.env` file to `process.env`. Those that the environment has already stay as they are. */
export async function loadEnv(path: string): Promise<void> {
  for (const [name, value] of fromFile) if (process.env[name] === value) delete process.env[name];
  fromFile.clear();
  // Python's virtual environments are often folders of this name.
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  const file = await readText(path);
  if (!util.parseEnv) fail(file.name, 'reading this file needs Node 20.12 or later.');
  // Node 20 takes spaces at the start of a blank line or a comment for a part of the next name.
  const text = file.text.replace(/^[ \t]+(?=#|$)/gm, '');
  for (const [name, value] of Object.entries(util.parseEnv(text))) {
    if (process.env[name] !== undefined) continue;
    process.env[name] = value;
    fromFile.set(name, value);
  }
}
