import { join, resolve } from 'node:path';
import type { Module } from '../../../analysis/modules/module.js';
import { originOf } from '../../../analysis/modules/origin.js';
import { fail } from '../../../shared/errors.js';
import { findRealPath } from '../../../shared/files.js';
import { formatPath } from '../../../shared/locations.js';
import { namesFile } from '../../convert/convert.js';
import type { TrialOptions } from '../../convert/converter.js';
import type { Application } from './application.js';
import { isCommonJs } from './linkage.js';

/** The user's module that exports the functions of a builder. */
export interface BuilderModule {
  /** Unknown if only a bundler can resolve its import path. */
  readonly module: Module | undefined;
  /** The import path that the user gave, if they gave no file. */
  readonly specifier: string | undefined;
  readonly modes: TrialOptions;
}

const EXAMPLE = 'export const { query, mutation, subscription, fragment } = createBuilder(schema);';

/** A first guess, for a quick and exact message. The new files are read with the builder itself in the end. */
function modesOf(module: Module | undefined): TrialOptions {
  const code = module?.text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '') ?? '';
  return { strict: /\bstrict\s*:\s*true\b/.test(code) };
}

export function findBuilder(application: Application, builder: string, cwd: string): BuilderModule {
  const isFile = namesFile(builder) || builder.startsWith('.');
  const importer = isFile ? join(findRealPath(cwd), 'index.ts') : (application.named[0]?.path ?? cwd);
  const path = application.project.resolve(isFile ? resolve(cwd, builder) : builder, importer);
  const module = path === undefined ? undefined : application.project.module(path);
  if (isFile && !module) {
    const advice = `Write it, or run "shapeql init". It must hold: ${EXAMPLE}`;
    fail(formatPath(resolve(cwd, builder)), `there is no such module for the builder. ${advice}`);
  }
  return { module, specifier: isFile ? undefined : builder, modes: modesOf(module) };
}

/** Refuses a module that lacks a function which the new code calls. */
export function checkExports(application: Application, { module }: BuilderModule, names: Iterable<string>): void {
  if (!module || isCommonJs(module)) return;
  const missing = [...names].filter((name) => !originOf(application.project, module, name));
  if (missing.length > 0)
    fail(formatPath(module.path), `it does not export ${missing.join(' or ')}. Write: ${EXAMPLE}`);
}
