#!/usr/bin/env node
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command } from 'commander';
import { buildClientSchema, buildSchema, type GraphQLSchema } from 'graphql';
import { emitModule } from '../generator/emit/index.js';

function load(file: string): GraphQLSchema {
  const text = readFileSync(file, 'utf8');
  if (!text.trimStart().startsWith('{')) return buildSchema(text, { assumeValidSDL: true });
  const json = JSON.parse(text);
  return buildClientSchema(json.data ?? json);
}

const program = new Command('shapeql');
program
  .command('generate')
  .requiredOption('--schema <file>', 'SDL or introspection JSON')
  .requiredOption('--out <file>', 'the module to write')
  .action(({ schema, out }: { schema: string; out: string }) => {
    try {
      const code = emitModule(load(schema));
      mkdirSync(dirname(out), { recursive: true });
      writeFileSync(out, code);
    } catch (error) {
      program.error(`${schema}: ${(error as Error).message}`);
    }
  });
program.parse();
