import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { globSync } from 'tinyglobby';
import { run } from '../package/install.js';

const NEXT = 'node_modules/next/dist/bin/next';

const environment = (more) => ({ ...process.env, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1', ...more });

export const shapeql = (folder, ...args) => run(folder, 'npx', '--no', 'shapeql', ...args);

/** Copies the application into a folder, and installs its own packages and the packed shapeql. */
export function install(folder) {
  cpSync('test/e2e/next/application', folder, { recursive: true });
  const tarball = run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder).trim();
  const quietly = ['--no-audit', '--no-fund', '--ignore-scripts'];
  run(folder, 'npm', 'ci', ...quietly);
  run(folder, 'npm', 'install', ...quietly, `./${tarball}`);
}

/** Runs `next build`. The bundler is `turbopack` or `webpack`. */
export function build(folder, bundler, variables = {}) {
  const options = { cwd: folder, env: environment(variables), encoding: 'utf8', stdio: 'pipe' } as const;
  try {
    execFileSync(process.execPath, [NEXT, 'build', `--${bundler}`], options);
  } catch ({ stdout, stderr }) {
    throw new Error(`next build failed:\n${stdout}${stderr}`);
  }
}

/** Runs `next start` on a free port of loopback while `visit` runs. */
export async function whileServing(folder, variables, visit) {
  const args = [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'];
  const server = spawn(process.execPath, args, {
    cwd: folder,
    env: environment(variables),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (url) return await visit(url);
    }
    throw new Error('next start ended before it listened');
  } finally {
    server.kill();
    await exited;
  }
}

/** The text of all the scripts in one part of the build: `static` for the browser, or `server`. */
export const scriptsOf = (folder, part) =>
  globSync('**/*.js', { cwd: join(folder, '.next', part), absolute: true })
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
