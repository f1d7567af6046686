/** `'Object'`, `'Array'`, `'File'`, `'Map'`. Unlike `instanceof`, it holds for values from another realm. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);
