// Follows the pages of docs/start in an empty folder, with the packed package. It writes each file, runs each command, and
// compares each `text` block with the output of the command before it.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const scratch = mkdtempSync(join(tmpdir(), 'shapeql-start-'));
const cwd = join(scratch, 'launches');
mkdirSync(cwd);

const packing = ['pack', '--ignore-scripts', '--silent', '--pack-destination', scratch];
const tarball = join(scratch, execFileSync('npm', packing, { encoding: 'utf8' }).trim());
const port = await freePort();
const pages = ['docs/start/first-query.md', 'docs/start/components.md']
  .map((path) => readFileSync(path, 'utf8'))
  .join('\n')
  .replaceAll('4000', port)
  .replace('npm install shapeql', `npm install ${tarball}`);

let server = null;
let lastOutput = '';
let outputsSeen = 0;

async function startServer(line) {
  server = spawn('bash', ['-c', `exec ${line}`], { cwd, stdio: 'inherit' });
  const isUp = () => fetch(`http://127.0.0.1:${port}/health`).then(Boolean, () => false);
  while (!(await isUp())) {
    assert.equal(server.exitCode, null, 'The server stopped.');
    await sleep(100);
  }
}

function runCommand(line) {
  const { status, stdout, stderr } = spawnSync('bash', ['-c', line], { cwd, encoding: 'utf8' });
  lastOutput = stdout + stderr;
  assert.equal(status !== 0, line.endsWith('# It fails.'), `${line}\n${lastOutput}`);
}

function writeFile(code) {
  const path = join(cwd, /^\/\/ (\S+)\n/.exec(code)[1]);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
}

try {
  for (const [, language, code] of pages.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)) {
    if (language === 'sh') {
      for (const line of code.trim().split('\n')) {
        if (line.includes('# Leave it running')) await startServer(line);
        else runCommand(line);
      }
    } else if (language === 'text') {
      assert.ok(lastOutput.includes(code.trim()), `Expected:\n${code}\nGot:\n${lastOutput}`);
      outputsSeen++;
    } else writeFile(code);
  }
  assert.equal(outputsSeen, 5);
  console.log('The pages of docs/start give each output and each error that they show.');
} finally {
  server?.kill();
  rmSync(scratch, { recursive: true, force: true });
}
