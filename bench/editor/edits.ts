import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findReached } from '../application/definitions.js';
import type { OpenProject, Response } from './editor.js';

/** A file of the large application that is edited. */
export interface EditedFile {
  /** The name of its fragment or operation. */
  readonly name: string;
  /** A field is typed into the selection, in front of the first occurrence of this text. */
  readonly neighbour: string;
  readonly newField: string;
  /** A field of its data that the component reads. */
  readonly readField: string;
}

const IN_VIEWER = { neighbour: 'isViewer', newField: 'isHireable', readField: 'viewer' };

export const EDITED_FILES: readonly EditedFile[] = [
  { name: 'PullRequestPage1', neighbour: 'deletions', newField: 'publishedAt', readField: 'mergeable' },
  { name: 'Shell100', ...IN_VIEWER },
  { name: 'Shell300', ...IN_VIEWER },
  { name: 'PullRequestRoute1', neighbour: 'id: true', newField: 'homepageUrl', readField: 'repository' },
  { name: 'Route300', ...IN_VIEWER },
];

export const describeFile = ({ name }: EditedFile): string =>
  `${name.includes('Route') ? 'Operation' : 'Fragment'} that reaches ${findReached(name).size}`;

export const EDIT_KINDS = ['Diagnostics', 'Completion on data', 'Completion in the selection'] as const;

export type EditKind = (typeof EDIT_KINDS)[number];

const TYPED_LETTERS = 4;

/** The offset of the line after the one that defines `data`. */
const findComponentBody = (source: string): number => source.indexOf('\n', source.indexOf('const data = ')) + 1;

/** Makes one edit to a file as it is on disk. It fails unless the editor's response is the right one. */
export async function makeEdit(
  project: OpenProject,
  folder: string,
  edited: EditedFile,
  kind: EditKind,
): Promise<Response> {
  const file = join(folder, `${edited.name}.ts`);
  const source = readFileSync(file, 'utf8');
  const isInSelection = kind === 'Completion in the selection';
  const offset = isInSelection ? source.indexOf(edited.neighbour) : findComponentBody(source);
  const insert = (text: string): string => source.slice(0, offset) + text + source.slice(offset);

  if (kind === 'Diagnostics') {
    const response = await project.ask(file, insert(`data.${edited.readField};`));
    if (response.texts.length > 0) throw new Error(`An error in ${file}: ${response.texts[0]}`);
    return response;
  }
  const field = isInSelection ? edited.newField : edited.readField;
  const typed = (isInSelection ? '' : 'data.') + field.slice(0, TYPED_LETTERS);
  const response = await project.ask(file, insert(typed + (isInSelection ? ', ' : ';')), offset + typed.length);
  if (!response.texts.includes(field)) throw new Error(`No completion of ${field} in ${file}`);
  return response;
}

/** Puts a file's own text back, since a later file may import it. */
export async function undoEdits(project: OpenProject, folder: string, { name }: EditedFile): Promise<void> {
  const file = join(folder, `${name}.ts`);
  await project.ask(file, readFileSync(file, 'utf8'), 0);
}
