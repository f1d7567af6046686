/** The version of the generated file that this release writes. */
export const FORMAT = 1;

/**
 * The `schema` export of a generated file. Only these properties exist at run time; the type also has the tables of
 * `TypeTables`, which are left out here so that tsc need not compare them.
 */
export interface TypeMap {
  readonly format: typeof FORMAT;
  readonly roots: { readonly query?: string; readonly mutation?: string; readonly subscription?: string };
  /** The runtime map. */
  readonly runtime: string;
}
