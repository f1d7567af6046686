import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type BuildOptions, build } from 'esbuild';

/** One entry of a project as a minified ES module for the browser. */
export async function bundle(folder: string, entry: string, options?: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: [join(folder, entry)],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    // The project's own would send the names of packages to their declarations.
    tsconfigRaw: {},
    ...options,
    write: false,
  });
  return outputFiles[0]?.text as string;
}

export const gzipBytes = (code: string): number => gzipSync(code, { level: 9 }).length;
