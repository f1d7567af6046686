/** An object that is read by its keys. */
export type Keyed = Readonly<Record<string, unknown>>;

/**
 * What an object holds under a key, be it a getter of its class. Inherited methods do not count, so a field called
 * `constructor` or `toString` is not found in every object, and nor does what was added to `Object.prototype`.
 */
export function propertyOf(object: object, key: string): unknown {
  const value = (object as Keyed)[key];
  if (value === undefined || Object.hasOwn(object, key)) return value;
  return typeof value === 'function' || key in Object.prototype ? undefined : value;
}
