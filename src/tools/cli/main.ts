#!/usr/bin/env node
// Checks the version of graphql before it loads the commands. With an old one, Node would fail on their imports instead.

const OLDEST_GRAPHQL = 16;

async function findGraphqlVersion(): Promise<string | undefined> {
  try {
    return (await import('graphql')).version;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

async function main(): Promise<void> {
  const version = await findGraphqlVersion();
  if (version && Number.parseInt(version, 10) >= OLDEST_GRAPHQL) return (await import('./program.js')).runProgram();
  const found = version ? `${version} is installed` : 'none is installed';
  process.stderr.write(`shapeql needs graphql 16 or 17, and ${found}. Run "npm install graphql@16".\n`);
  process.exitCode = 1;
}

void main();
