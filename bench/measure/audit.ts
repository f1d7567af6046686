import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse, validate } from 'graphql';
import { SINK } from '../workload/consumer.js';
import { writeFiles } from '../workload/files.js';
import { schema } from '../workload/operations.js';
import { compile } from './compiler.js';

/** Fails if a leaf is `any` or `never`, which would be cheap to check and pass every sink: neither may be a symbol. */
export function auditLeaves(folder: string): void {
  const sources = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const leaves = sources.flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/^ +sink\./gm) ?? []).length;
  writeFiles(folder, { 'sink.ts': SINK.replace(/_value: [^)]*/g, '_value: symbol') });
  const { length } = compile(folder, '7').errors;
  writeFiles(folder, { 'sink.ts': SINK });
  if (length !== leaves) throw new Error(`Only ${length} of ${leaves} leaves have a type in ${folder}`);
}

/** Fails unless the text whose printing is timed is a valid operation. */
export async function auditText(folder: string): Promise<void> {
  const { printText } = await import(pathToFileURL(join(folder, 'print.mjs')).href);
  const [error] = validate(schema, parse(printText()));
  if (error) throw new Error(`The operation printed in ${folder} is not valid: ${error.message}`);
}
