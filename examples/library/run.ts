// What `npm start` runs: a server, `shapeql generate`, tsc, and the operations of main.ts.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { serve } from '../serve.js';
import { library } from './server.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TSC = 'node_modules/typescript/bin/tsc --noEmit --strict --skipLibCheck --target es2022 --module nodenext';

const heading = (text: string): void => console.log(`\n--- ${text} ---\n`);

/** Runs a script of Node's, and gives what it printed. It rejects if the script fails. */
async function node(command: string): Promise<string> {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command.split(' '), { cwd: ROOT });
  return (stdout + stderr).trim();
}

const server = await serve(library);
try {
  heading(`shapeql generate --schema ${server.url}`);
  console.log(await node(`dist/cli.js generate --schema ${server.url} --out examples/library/schema.generated.ts`));

  heading('tsc main.ts');
  console.log((await node(`${TSC} examples/library/main.ts`)) || 'No errors.');

  heading('main.ts');
  const { main } = await import('./main.js');
  await main(server.url);

  heading('tsc misspelt.ts');
  const refusal = await node(`${TSC} examples/library/misspelt.ts`).then(
    () => Promise.reject(new Error('tsc accepted the misspelt field')),
    (error: { stdout: string }) => error.stdout,
  );
  console.log(refusal);
} finally {
  server.stop();
}
