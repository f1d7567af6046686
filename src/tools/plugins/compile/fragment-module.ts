/*
 * Each compiled fragment is a module of its own, which holds only data and is named by its content. So all that spread
 * it share it, without importing the file that defines it, which may be a client component or part of a cycle.
 */
import { createHash } from 'node:crypto';
import type { PrintedFragment } from '../../../core/operation/printed.js';
import { cached } from '../../shared/cached.js';
import { PURE } from './editor.js';
import { argumentsFor, stringLiteral } from './literal.js';

export interface FragmentModule {
  /** The fragment's name, and a hash of it and of all that it spreads. */
  readonly id: string;
  /** The source of the arguments of `printedFrom`, in which `spread0` stands for the first of `imports`. */
  readonly args: string;
  readonly imports: readonly FragmentModule[];
}

/** Gives the specifier by which one bundler finds a fragment's module. `home` is a file that can import shapeql. */
export type SpecifierOf = (module: FragmentModule, home: string) => string;

const modules = new WeakMap<PrintedFragment, FragmentModule>();

export function moduleOf(fragment: PrintedFragment): FragmentModule {
  const known = modules.get(fragment);
  if (known) return known;
  const names = new Map<FragmentModule, string>();
  const args = argumentsFor(fragment, (spread) => cached(names, moduleOf(spread), () => `spread${names.size}`));
  const imports = [...names.keys()];
  const hash = createHash('sha256').update([args, ...imports.map(({ id }) => id)].join('\n'));
  const module = { id: `${fragment.name}-${hash.digest('hex').slice(0, 16)}`, args, imports };
  modules.set(fragment, module);
  return module;
}

/** The code of a fragment's module, given the specifiers of `shapeql/compiled` and of other fragments. */
export const sourceOf = (
  { args, imports }: FragmentModule,
  runtime: string,
  specifierOf: (module: FragmentModule) => string,
): string =>
  [
    `import { printedFrom } from ${stringLiteral(runtime)};`,
    ...imports.map((module, index) => `import spread${index} from ${stringLiteral(specifierOf(module))};`),
    `export default ${PURE} printedFrom(${args});\n`,
  ].join('\n');
