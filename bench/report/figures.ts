/** What is measured of one library. A figure that does not apply to it is absent. */
export interface Figures {
  instantiations?: number;
  /** Of tsc 7. */
  instructions?: number;
  seconds5?: number;
  seconds7?: number;
  checkSeconds5?: number;
  /** The check time of ten times as many operations. */
  checkSecondsTenfold?: number;
  peakMegabytes?: number;
  completionMs?: number;
  diagnosticsMs?: number;
  /** After an edit to a component's code, where the two above follow an edit to a selection. */
  componentCompletionMs?: number;
  componentDiagnosticsMs?: number;
  printsPerSecond?: number;
  firstPrintMs?: number;
  bundleBytes?: number;
  prunedBundleBytes?: number;
  compiledBundleBytes?: number;
  /** With the peers' call of `fetch` in place of shapeql's client. */
  compiledFetchBundleBytes?: number;
}

export interface Row extends Figures {
  readonly name: string;
  readonly version: string;
}

export const figureOf = (rows: Row[], name: string, figure: keyof Figures): number =>
  Number(rows.find((row) => row.name === name)?.[figure]);

/** One library's figure over another's, or NaN if either is missing. */
export const ratioOf = (rows: Row[], name: string, base: string, figure: keyof Figures): number =>
  figureOf(rows, name, figure) / figureOf(rows, base, figure);

export const format = (value: number | undefined, decimals = 0): string =>
  value === undefined || Number.isNaN(value) ?
    '–'
  : value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export function median(samples: number[]): number {
  const sorted = samples.toSorted((first, second) => first - second);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}
