// What an edit costs in a large application, beside generated types. It needs a build, and the peers' install.
//
//     tsx bench/editor/run.ts [--rounds 5] [--only 'lazy|codegen'] [--against <another built checkout>]
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { largeDefinitions } from '../application/definitions.js';
import { type ApplicationLibrary, writeApplication } from '../application/project.js';
import { codegenApplication } from '../libraries/codegen.js';
import { gqlTadaTurboApplication } from '../libraries/gql-tada.js';
import { install, lazyApplication, shapeqlApplication } from '../libraries/shapeql.js';
import { auditLeaves } from '../measure/audit.js';
import { type COMPILERS, compileCleanly } from '../measure/compiler.js';
import { folderOf, inTurn, isOwn, say } from '../parts/samples.js';
import { format, median } from '../report/figures.js';
import { table } from '../report/tables.js';
import { SCHEMA_FILE } from '../workload/operations.js';
import type { OpenProject } from './editor.js';
import { describeFile, EDIT_KINDS, EDITED_FILES, makeEdit, undoEdits } from './edits.js';
import { openInLanguageServer } from './language-server.js';
import { openInLanguageService } from './language-service.js';

const WARM_UP_ROUNDS = 3;

const { values } = parseArgs({
  options: { rounds: { type: 'string' }, only: { type: 'string' }, against: { type: 'string' } },
});
const rounds = Number(values.rounds ?? 5);

const plain = shapeqlApplication('masking');

/** Plain fragments with another checkout's package, and the module that it generates. */
const createOther = (checkout: string): ApplicationLibrary => ({
  ...plain,
  name: 'other checkout',
  package: checkout,
  setUp(folder) {
    plain.setUp(folder);
    install(folder, checkout);
    const args = [join(checkout, 'dist/cli.js'), 'generate', '--schema', SCHEMA_FILE, '--out', 'github.ts'];
    execFileSync(process.execPath, args, { cwd: folder, stdio: 'pipe' });
  },
});

const other = values.against ? createOther(resolve(values.against)) : undefined;

const libraries = [
  ...[codegenApplication, gqlTadaTurboApplication, plain, lazyApplication('masking')].filter(({ name }) =>
    new RegExp(values.only ?? '', 'i').test(name),
  ),
  ...(other ? [other] : []),
];

const findFolder = (library: ApplicationLibrary): string => folderOf(library, 'large');

/** The samples of one table, by row and by library. */
class Sheet {
  readonly #rows = new Map<string, Map<ApplicationLibrary, number[]>>();

  record(row: string, library: ApplicationLibrary, value: number | undefined): void {
    if (value === undefined) return;
    const cells = this.#rows.get(row) ?? new Map<ApplicationLibrary, number[]>();
    this.#rows.set(row, cells.set(library, [...(cells.get(library) ?? []), value]));
  }

  /** Gives each row's medians. Of the rows that differ only after a colon, a library gets its largest. */
  summarize(): Map<string, Map<ApplicationLibrary, number>> {
    const summary = new Map<string, Map<ApplicationLibrary, number>>();
    for (const [row, cells] of this.#rows) {
      const [name = row] = row.split(':');
      const largest = summary.get(name) ?? new Map<ApplicationLibrary, number>();
      for (const [library, samples] of cells)
        largest.set(library, Math.max(largest.get(library) ?? 0, median(samples)));
      summary.set(name, largest);
    }
    return summary;
  }

  /** The table that is published, with each figure's ratio to generated types if `withRatios`. */
  print(title: string, decimals: number, withRatios: boolean): string {
    const published = libraries.filter((library) => library !== other);
    const rows = Array.from(this.summarize(), ([row, cells]) => [
      row,
      ...published.map((library) => {
        const [value = Number.NaN, base] = [cells.get(library), cells.get(codegenApplication)];
        return format(value, decimals) + (withRatios && base ? ` (${format(value / base, 1)} ×)` : '');
      }),
    ]);
    return table([title, ...published.map(({ name }) => name)], rows);
  }

  /** Every median, with the other checkout's. */
  printInFull(title: string): string {
    const rows = Array.from(this.#rows, ([row, cells]) => [
      row,
      ...libraries.map((library) => format(median(cells.get(library) ?? []), 2)),
    ]);
    return table([title, ...libraries.map(({ name }) => name)], rows);
  }
}

/** Keeps each library's project open, and makes the same edits in each, in turn. */
async function measureEdits(open: (folder: string) => OpenProject | Promise<OpenProject>) {
  const [times, counts] = [new Sheet(), new Sheet()];
  const projects: [ApplicationLibrary, OpenProject][] = [];
  try {
    for (const library of libraries) projects.push([library, await open(findFolder(library))]);
    for (const file of EDITED_FILES) {
      for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
        for (const kind of EDIT_KINDS) {
          for (const [library, project] of inTurn(projects, Math.abs(round))) {
            // A peer's selection is text, which TypeScript itself does not complete.
            if (kind === 'Completion in the selection' && library.typing !== plain.typing) continue;
            const { milliseconds, instantiations } = await makeEdit(project, findFolder(library), file, kind);
            if (round < 0) continue;
            const row = `${describeFile(file)}: ${kind.toLowerCase()}`;
            times.record(row, library, milliseconds);
            counts.record(row, library, instantiations);
          }
        }
      }
      for (const [library, project] of projects) await undoEdits(project, findFolder(library), file);
    }
  } finally {
    for (const [, project] of projects) project.close();
  }
  return { times, counts };
}

function measureProjects(): Sheet {
  const sheet = new Sheet();
  for (let round = 0; round < rounds; round++) {
    for (const library of inTurn(libraries, round)) {
      for (const compiler of ['5.9', '7'] satisfies (keyof typeof COMPILERS)[]) {
        sheet.record(`tsc ${compiler}`, library, compileCleanly(findFolder(library), compiler).totalSeconds);
      }
    }
  }
  return sheet;
}

for (const library of libraries) {
  say(`editor: setting up ${library.name}`);
  writeApplication(library, findFolder(library), largeDefinitions);
  if (isOwn(library)) install(findFolder(library));
  auditLeaves(findFolder(library));
}

const tables: string[] = [];

/** The standard output is for the page. Every figure goes to the terminal as it is measured. */
function report(sheet: Sheet, title: string, decimals: number, withRatios: boolean): void {
  tables.push(sheet.print(title, decimals, withRatios));
  console.error(`${sheet.printInFull(title)}\n`);
}

say('editor: TypeScript 5.9');
const { times, counts } = await measureEdits(openInLanguageService);
report(times, 'TypeScript 5.9, ms', 0, true);
if (process.platform === 'linux') {
  say('editor: TypeScript 7');
  report((await measureEdits(openInLanguageServer)).times, 'TypeScript 7, ms', 1, true);
}
report(counts, 'Instantiations', 0, false);
say('editor: whole projects');
report(measureProjects(), `All ${largeDefinitions.length} files, s`, 2, true);
console.log(tables.join('\n\n'));
