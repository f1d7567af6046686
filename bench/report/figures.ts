/** What is measured of one library. A figure that does not apply to it is absent. */
export interface Figures {
  instantiations?: number;
  seconds5?: number;
  seconds7?: number;
  checkSeconds5?: number;
  /** The check time of ten times as many operations. */
  checkSecondsTenfold?: number;
  peakMegabytes?: number;
  completionMs?: number;
  diagnosticsMs?: number;
  printsPerSecond?: number;
  firstPrintMs?: number;
  bundleBytes?: number;
  prunedBundleBytes?: number;
}

export interface Row extends Figures {
  readonly name: string;
  readonly version: string;
}

export interface Results {
  readonly machine: string;
  readonly rounds: number;
  readonly rows: Row[];
}

export const rowNamed = ({ rows }: Results, name: string): Row | undefined => rows.find((row) => row.name === name);

export const format = (value: number | undefined, decimals = 0): string =>
  value === undefined || Number.isNaN(value) ?
    '–'
  : value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export function median(samples: number[]): number {
  const sorted = samples.toSorted((first, second) => first - second);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}
