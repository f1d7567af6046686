import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH } from '../workload/files.js';
import { ENDPOINT } from '../workload/project.js';

export const PEERS: string = join(BENCH, 'peers');

/** Runs a peer's command in a project. */
export function runTool(folder: string, tool: string, ...args: string[]): void {
  execFileSync(join(PEERS, 'node_modules/.bin', tool), args, { cwd: folder, stdio: 'pipe', encoding: 'utf8' });
}

/** Tells tsc not to check a generated file, as shapeql's and genql's generators do themselves. */
export function leaveUnchecked(folder: string, name: string, edit = (code: string): string => code): void {
  const file = join(folder, name);
  writeFileSync(file, `// @ts-nocheck\n${edit(readFileSync(file, 'utf8'))}`);
}

/** The least client there can be, for a peer that has none. `text` is the expression for the text of `document`. */
export const documentClient = (text: string, imports = ''): string => `${imports}
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

export async function request<Result, Variables>(
  document: DocumentTypeDecoration<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  const response = await fetch('${ENDPOINT}', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: ${text}, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}
`;

export const IMPORT_REQUEST = "import { request } from './client.js';";
