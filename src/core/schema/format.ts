/** The version of the generated file that this release writes. */
export const FORMAT = 2;

/** The versions that it reads. They differ only in the runtime map: see `runtime-map.ts`. */
export const READABLE_FORMATS: readonly number[] = [1, FORMAT];
