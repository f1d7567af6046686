import { compileCleanly } from '../measure/compiler.js';
import { type EditSite, openEditor } from '../measure/editor.js';
import { countInstructions, hasValgrind } from '../measure/instructions.js';
import type { Figures } from '../report/figures.js';
import type { Typing } from '../workload/project.js';
import { inTurn } from './samples.js';

const WARM_UP_EDITS = 5;
const EDITS_A_ROUND = 3;

export function timeCompilers(folder: string): Figures {
  const { instantiations, peakMegabytes, totalSeconds, checkSeconds } = compileCleanly(folder, '5.9');
  const seconds7 = compileCleanly(folder, '7').totalSeconds;
  return { instantiations, peakMegabytes, seconds5: totalSeconds, checkSeconds5: checkSeconds, seconds7 };
}

export const instructionsOf = (folder: string): Figures =>
  hasValgrind() ? { instructions: countInstructions(folder) } : {};

export interface Edited {
  readonly folder: string;
  readonly typing: Typing;
  record(figures: { completionMs: number; diagnosticsMs: number }): void;
}

/** Keeps an editor open on each project, and makes the same edits in each, in turn. */
export async function timeEditors(projects: Edited[], site: EditSite, rounds: number): Promise<void> {
  const editors = [];
  try {
    for (const { folder, typing, record } of projects) {
      editors.push({ record, ...(await openEditor(folder, site, typing)) });
    }
    for (let edit = -WARM_UP_EDITS; edit < rounds * EDITS_A_ROUND; edit++) {
      for (const { record, complete, diagnose } of inTurn(editors, Math.abs(edit))) {
        const figures = { diagnosticsMs: await diagnose(), completionMs: await complete() };
        if (edit >= 0) record(figures);
      }
    }
  } finally {
    for (const { close } of editors) close();
  }
}
