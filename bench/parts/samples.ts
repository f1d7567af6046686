import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PEERS } from '../libraries/peer-tools.js';
import { type Figures, median, type Row } from '../report/figures.js';
import { ROOT } from '../workload/files.js';

/** What the libraries of both workloads have in common. */
export interface Contender {
  readonly name: string;
  readonly package: string;
}

export interface Settings {
  readonly rounds: number;
  /** Picks libraries by name. */
  readonly only: RegExp;
}

export const SCRATCH: string = join(PEERS, '.scratch');

export const folderOf = ({ name }: Contender, project: string): string =>
  join(SCRATCH, name.replace(/\W/g, '-'), project);

export const isOwn = (library: Contender): boolean => library.package === 'shapeql';

export const versionIn = (folder: string): string =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version;

export const say = (step: string): void =>
  console.error(`${String(Math.round(process.uptime())).padStart(4)} s  ${step}`);

/** Each round starts with another library, so that none always runs in the same place. */
export const inTurn = <Item>(items: Item[], round: number): Item[] =>
  items.map((_, index) => items[(index + round) % items.length] as Item);

/** Every measurement of some libraries on one workload. */
export class Samples {
  readonly #taken: Map<Contender, Map<string, number[]>>;

  constructor(libraries: Contender[]) {
    this.#taken = new Map(libraries.map((library) => [library, new Map()]));
  }

  record(library: Contender, figures: Figures): void {
    const own = this.#taken.get(library);
    for (const [figure, value] of Object.entries(figures)) own?.set(figure, [...(own.get(figure) ?? []), value]);
  }

  medians(): Row[] {
    return Array.from(this.#taken, ([library, figures]) => ({
      name: library.name,
      version: versionIn(isOwn(library) ? ROOT : join(PEERS, 'node_modules', library.package)),
      ...Object.fromEntries(Array.from(figures, ([figure, all]) => [figure, median(all)])),
    }));
  }
}
