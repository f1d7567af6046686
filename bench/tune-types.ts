// Checks a workload against the declarations of src, and leaves it in .scratch/workload for a trace.
//
//     tsx bench/tune-types.ts [--application] [--with strict,masking] [--tsc 7] [--instructions] [--editor]
//     tsx bench/tune-types.ts --large --with masking [--lazy]    (the instantiations of each edit of bench/editor)
//     tsx bench/tune-types.ts --only '^IssueList$' --times 10
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { definitions, largeDefinitions } from './application/definitions.js';
import { writeApplication } from './application/project.js';
import { describeFile, EDIT_KINDS, EDITED_FILES, makeEdit, undoEdits } from './editor/edits.js';
import { openInLanguageService } from './editor/language-service.js';
import { lazyApplication, MODES, type Mode, shapeqlApplication, shapeqlWith } from './libraries/shapeql.js';
import { COMPILERS, compile } from './measure/compiler.js';
import { openEditor } from './measure/editor.js';
import { countInstructions } from './measure/instructions.js';
import { IN_FRAGMENT, IN_OPERATION } from './workload/edit-sites.js';
import { ROOT, writeFiles } from './workload/files.js';
import { operations, repeated } from './workload/operations.js';
import { COMPILER_OPTIONS, OBJECT_TYPING, writeProject } from './workload/project.js';

const { values } = parseArgs({
  options: {
    application: { type: 'boolean' },
    editor: { type: 'boolean' },
    instructions: { type: 'boolean' },
    large: { type: 'boolean' },
    lazy: { type: 'boolean' },
    only: { type: 'string' },
    times: { type: 'string' },
    tsc: { type: 'string', multiple: true },
    with: { type: 'string' },
  },
});
const modes = (values.with?.split(',') ?? []) as Mode[];
if (!modes.every((mode) => MODES.includes(mode))) throw new Error(`--with takes some of ${MODES.join(',')}`);

const folder = join(ROOT, '.scratch/workload');
if (values.application || values.large) {
  const library = (values.lazy ? lazyApplication : shapeqlApplication)(...modes);
  writeApplication(library, folder, values.large ? largeDefinitions : definitions);
} else {
  const all = values.times ? repeated(Number(values.times)) : operations;
  const chosen = all.filter(({ name }) => new RegExp(values.only ?? '').test(name.value));
  writeProject(shapeqlWith(...modes), folder, chosen);
}

const { files } = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
const paths = { shapeql: ['./types/index.d.ts'], 'shapeql/client': ['./types/client/index.d.ts'] };
writeFiles(folder, {
  'tsconfig.json': JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, paths }, files }),
  'tsconfig.types.json': JSON.stringify({
    extends: '../../tsconfig.json',
    compilerOptions: {
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: '../../src',
    },
    include: ['../../src/index.ts', '../../src/client/index.ts'],
  }),
});
execFileSync(process.execPath, [...COMPILERS[7], '-p', 'tsconfig.types.json', '--outDir', 'types'], {
  cwd: folder,
  stdio: 'inherit',
});

if (values.editor) {
  const site = values.application ? IN_FRAGMENT : IN_OPERATION;
  const { diagnose, complete, close } = await openEditor(folder, site, OBJECT_TYPING);
  try {
    for (let edit = 0; edit < 6; edit++) {
      console.log(`diagnostics ${Math.round(await diagnose())} ms, completion ${Math.round(await complete())} ms`);
    }
  } finally {
    close();
  }
}

if (values.large) {
  const project = openInLanguageService(folder);
  for (const file of EDITED_FILES) {
    for (const kind of EDIT_KINDS) {
      const { instantiations } = await makeEdit(project, folder, file, kind);
      console.log(`${describeFile(file)}, ${kind.toLowerCase()}: ${instantiations}`);
    }
    await undoEdits(project, folder, file);
  }
}

for (const compiler of (values.tsc ?? (values.editor ? [] : Object.keys(COMPILERS))) as (keyof typeof COMPILERS)[]) {
  const { errors, ...figures } = compile(folder, compiler);
  console.log(`tsc ${compiler}, ${files.length} files:`, JSON.stringify({ ...figures, errors: errors.length }));
  for (const error of errors.slice(0, 3)) console.log(`  ${error.slice(0, 300)}`);
}

if (values.instructions) console.log(`tsc 7: ${(countInstructions(folder) / 1e9).toFixed(3)} G instructions`);
