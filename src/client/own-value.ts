/** The value of an own key. A response key may be `__proto__` or `constructor`, which every object seems to have. */
export const ownValue = (holder: unknown, key: unknown): unknown =>
  Object.getOwnPropertyDescriptor(Object(holder), key as PropertyKey)?.value;
