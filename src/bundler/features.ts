import type { Usage } from '../sources/prune/usage.js';

/** A read of one of the globals of `document/pruning.ts`. */
const SWITCH = /\bglobalThis\.(SHAPEQL_NO_[A-Z]+)\b/g;

/** Whether the code has a switch, be it set already or not. */
export const holdsSwitch = (code: string): boolean => code.includes('SHAPEQL_NO_');

/** Sets each switch, so that the application's minifier drops the code of the features that it does not use. */
export function pruneFeatures(code: string, usage: Usage, keep: readonly string[]): string {
  const star = usage.star || keep.some((entry) => entry.endsWith('.*'));
  const each = usage.each || keep.includes('$each');
  const codecs = usage.codecs || keep.includes('codecs');
  const unused: Record<string, boolean> = {
    SHAPEQL_NO_STAR: !star,
    SHAPEQL_NO_EACH: !each,
    SHAPEQL_NO_CODECS: !codecs,
    SHAPEQL_NO_PLANS: !each && !codecs,
  };
  // The length stays, for source maps. The name stays, so that a module from webpack's cache is built again.
  return code.replace(SWITCH, (_, name: string) => `${unused[name] ? 'true ' : 'false'}/* ${name} */`);
}
