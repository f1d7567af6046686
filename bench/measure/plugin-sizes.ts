import { execFileSync } from 'node:child_process';
import type { Plugin } from 'esbuild';
import { compile, prune } from '../../src/tools/plugins/index.js';
import { install, shapeql, shapeqlWithFetch } from '../libraries/shapeql.js';
import type { Figures } from '../report/figures.js';
import { writeFiles } from '../workload/files.js';
import { type Library, SAMPLE, writeProject } from '../workload/project.js';
import { bundle, gzipBytes } from './bundle.js';

const PRINT_REQUEST = `globalThis.fetch = async (_, { body }) => {
  console.log(body);
  return Response.json({ data: {} });
};
await (await import('./bundle.mjs')).run();
`;

/** The body of the request that a bundle sends. */
function requestOf(folder: string, code: string): string {
  writeFiles(folder, { 'bundle.mjs': code, 'print-request.mjs': PRINT_REQUEST });
  return execFileSync(process.execPath, ['print-request.mjs'], { cwd: folder, encoding: 'utf8' });
}

/** The sample's gzip bytes under a plugin. It fails unless the bundle sends what it sends without the plugin. */
async function sizeWith(plugin: Plugin, library: Library, folder: string): Promise<number> {
  writeProject(library, folder, [SAMPLE]);
  install(folder);
  const code = await bundle(folder, 'send.ts', { plugins: [plugin] });
  const [sent, expected] = [requestOf(folder, code), requestOf(folder, await bundle(folder, 'send.ts'))];
  if (sent !== expected) throw new Error(`With ${plugin.name}, the bundle sends\n${sent}in place of\n${expected}`);
  return gzipBytes(code);
}

/** The sizes of the sample under each of shapeql's plugins. */
export const pluginSizes = async (folder: string): Promise<Figures> => ({
  prunedBundleBytes: await sizeWith(prune.esbuild(), shapeql, `${folder}/pruned`),
  compiledBundleBytes: await sizeWith(compile.esbuild(), shapeql, `${folder}/compiled`),
  compiledFetchBundleBytes: await sizeWith(compile.esbuild(), shapeqlWithFetch, `${folder}/fetch`),
});
