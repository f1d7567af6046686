import { codegen } from '../libraries/codegen.js';
import { genql } from '../libraries/genql.js';
import { gqlTada, gqlTadaTurbo } from '../libraries/gql-tada.js';
import { install, shapeql, shapeqlWith } from '../libraries/shapeql.js';
import { typedGraphqlBuilder } from '../libraries/typed-graphql-builder.js';
import { zeus } from '../libraries/zeus.js';
import { auditLeaves, auditText } from '../measure/audit.js';
import { bundle, gzipBytes } from '../measure/bundle.js';
import { compileCleanly } from '../measure/compiler.js';
import { pluginSizes } from '../measure/plugin-sizes.js';
import { firstPrint, preparePrinting, printRate } from '../measure/printing.js';
import type { Figures, Row } from '../report/figures.js';
import { IN_OPERATION } from '../workload/edit-sites.js';
import { type Operation, operations, repeated } from '../workload/operations.js';
import { type Library, SAMPLE, writeProject } from '../workload/project.js';
import { type Edited, instructionsOf, timeCompilers, timeEditors } from './checking.js';
import { folderOf, inTurn, isOwn, Samples, type Settings, say } from './samples.js';

const shapeqlStrict = shapeqlWith('strict');

const LIBRARIES = [shapeql, shapeqlStrict, codegen, genql, typedGraphqlBuilder, zeus, gqlTada, gqlTadaTurbo];

/** gql.tada's cache changes nothing at run time. */
const isRun = (library: Library): boolean => library !== gqlTadaTurbo;

function write(library: Library, project: string, chosen: Operation[]): string {
  const folder = folderOf(library, project);
  writeProject(library, folder, chosen);
  if (isOwn(library)) install(folder);
  return folder;
}

/** Writes a library's projects, makes sure that they are right, and gives the figures that repeat exactly. */
async function setUp(library: Library): Promise<Figures> {
  const folder = write(library, 'workload', operations);
  // gql.tada's cache holds the types that it infers without one.
  if (library !== gqlTada) auditLeaves(folder);
  if (!isRun(library)) return {};

  const sample = write(library, 'sample', [SAMPLE]);
  await preparePrinting(sample);
  await auditText(sample);
  const figures = { bundleBytes: gzipBytes(await bundle(sample, 'send.ts')) };
  if (!isOwn(library)) return figures;
  if (library === shapeqlStrict) return instructionsOf(folder);
  write(library, 'tenfold', repeated(10));
  return { ...figures, ...instructionsOf(folder), ...(await pluginSizes(folderOf(library, 'plugins'))) };
}

function timeChecking(library: Library, round: number): Figures {
  // With no cache it takes longer than all the others together.
  if (library === gqlTada && round > 0) return {};
  const figures = timeCompilers(folderOf(library, 'workload'));
  if (library !== shapeql) return figures;
  return { ...figures, checkSecondsTenfold: compileCleanly(folderOf(library, 'tenfold'), '5.9').checkSeconds };
}

function timePrinting(library: Library): Figures {
  if (!isRun(library)) return {};
  const folder = folderOf(library, 'sample');
  return { firstPrintMs: firstPrint(folder), ...(!library.printsAhead && { printsPerSecond: printRate(folder) }) };
}

/** Measures the first workload: 120 operations, and one of them at run time. */
export async function measureOperations({ rounds, only }: Settings): Promise<Row[]> {
  const libraries = LIBRARIES.filter(({ name }) => only.test(name));
  const samples = new Samples(libraries);
  const edited: Edited[] = [];
  for (const library of libraries) {
    say(`operations: setting up ${library.name}`);
    samples.record(library, await setUp(library));
    const record = (figures: Figures): void => samples.record(library, figures);
    if (library.typing) edited.push({ folder: folderOf(library, 'workload'), typing: library.typing, record });
  }
  say('operations: editing');
  await timeEditors(edited, IN_OPERATION, rounds);
  for (let round = 0; round < rounds; round++) {
    say(`operations: round ${round + 1} of ${rounds}`);
    for (const library of inTurn(libraries, round)) samples.record(library, timeChecking(library, round));
    for (const library of inTurn(libraries, round)) samples.record(library, timePrinting(library));
  }
  return samples.medians();
}
