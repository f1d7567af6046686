import { type ApplicationLibrary, writeApplication } from '../application/project.js';
import { codegenApplication } from '../libraries/codegen.js';
import { gqlTadaApplication, gqlTadaTurboApplication } from '../libraries/gql-tada.js';
import { install, shapeqlApplication } from '../libraries/shapeql.js';
import { auditLeaves } from '../measure/audit.js';
import type { Figures, Row } from '../report/figures.js';
import { IN_COMPONENT, IN_FRAGMENT, READING_TYPING } from '../workload/edit-sites.js';
import { type Edited, instructionsOf, timeCompilers, timeEditors } from './checking.js';
import { folderOf, inTurn, isOwn, Samples, type Settings, say } from './samples.js';

const LIBRARIES = [
  shapeqlApplication(),
  shapeqlApplication('masking'),
  codegenApplication,
  gqlTadaApplication,
  gqlTadaTurboApplication,
];

const projectOf = (library: ApplicationLibrary): string => folderOf(library, 'application');

function setUp(library: ApplicationLibrary): Figures {
  const folder = projectOf(library);
  writeApplication(library, folder);
  if (isOwn(library)) install(folder);
  // gql.tada's cache holds the types that it infers without one.
  if (library !== gqlTadaApplication) auditLeaves(folder);
  return isOwn(library) ? instructionsOf(folder) : {};
}

/** Measures the second workload: 200 fragments, each in a file with its component. */
export async function measureApplication({ rounds, only }: Settings): Promise<Row[]> {
  const libraries = LIBRARIES.filter(({ name }) => only.test(name));
  const samples = new Samples(libraries);
  const inFragment: Edited[] = [];
  const inComponent: Edited[] = [];
  for (const library of libraries) {
    say(`application: setting up ${library.name}`);
    samples.record(library, setUp(library));
    const folder = projectOf(library);
    const record = (figures: Figures): void => samples.record(library, figures);
    if (library.typing) inFragment.push({ folder, typing: library.typing, record });
    inComponent.push({
      folder,
      typing: READING_TYPING,
      record: ({ completionMs, diagnosticsMs }) =>
        record({ componentCompletionMs: completionMs, componentDiagnosticsMs: diagnosticsMs }),
    });
  }
  say('application: editing a fragment');
  await timeEditors(inFragment, IN_FRAGMENT, rounds);
  say('application: editing a component');
  await timeEditors(inComponent, IN_COMPONENT, rounds);
  for (let round = 0; round < rounds; round++) {
    say(`application: round ${round + 1} of ${rounds}`);
    for (const library of inTurn(libraries, round)) {
      // With no cache it takes longer than all the others together.
      if (library !== gqlTadaApplication || round === 0) samples.record(library, timeCompilers(projectOf(library)));
    }
  }
  return samples.medians();
}
