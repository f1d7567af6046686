import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const run = (folder, command, ...args) =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

/** A new project in `folder` that has installed shapeql from `source`, and generated GitHub's schema. */
export function install(folder, source) {
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  const others = ['graphql', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source, ...others);
  generate(folder, 'node_modules/@octokit/graphql-schema/schema.graphql', 'github.ts');
}

export function generate(folder, schema, out) {
  run(folder, 'npx', '--no', 'shapeql', 'generate', '--schema', join(process.cwd(), schema), '--out', out);
}
