import { formatPath } from '../../shared/locations.js';
import { fail } from '../../shared/errors.js';
import { isFile } from '../../shared/files.js';
import { readSource } from '../../shared/read-text.js';

const TYPE_DEFINITION = /^\uFEFF?(?:extend )?(?:schema|type|interface|union|input|enum|scalar)\s/m;

/** Whether it is JSON with an object in it, as a schema or a file of settings has, and no manifest does. */
function isOtherJson(text: string): boolean {
  try {
    const members: unknown[] = Object.values(JSON.parse(text.replace(/^\uFEFF/, '')));
    return members.some((member) => typeof member === 'object' && !Array.isArray(member));
  } catch {
    return false;
  }
}

/** Refuses to write over a file that plainly holds something other than operations. */
export function checkReplaceable(out: string): void {
  const text = isFile(out) ? readSource(out) : '';
  if (!TYPE_DEFINITION.test(text) && !isOtherJson(text)) return;
  fail(formatPath(out), 'this file holds a schema or other data, which would be lost. Write to another file.');
}
