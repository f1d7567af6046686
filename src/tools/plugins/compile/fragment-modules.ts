import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { PrintedFragment } from '../../../core/operation/printed.js';
import { cached } from '../../shared/cached.js';
import type { CompileSettings } from '../options.js';
import { PURE, RUNTIME } from './editor.js';
import { removeText, writeArguments, writeString } from './literal.js';

/*
 * Each compiled fragment becomes a module that holds only data, and is named by a hash of its content. The operations
 * that spread it share that module. They do not import the file that defines the fragment, which may be a client
 * component or part of an import cycle.
 */

export interface FragmentModule {
  /** The fragment's name, and a hash of it and of all that it spreads. */
  readonly id: string;
  /** The arguments of `printedFrom`, as code. In it, `spread0` is the first of `imports`, and so on. */
  readonly args: string;
  readonly imports: readonly FragmentModule[];
}

/** Returns the specifier by which a bundler finds a fragment's module. `builderFile` is able to import shapeql. */
export type FragmentSpecifier = (module: FragmentModule, builderFile: string) => string;

const modules = {
  text: new WeakMap<PrintedFragment, FragmentModule>(),
  ids: new WeakMap<PrintedFragment, FragmentModule>(),
};

export function toFragmentModule(fragment: PrintedFragment, documents: CompileSettings['documents']): FragmentModule {
  const known = modules[documents].get(fragment);
  if (known) return known;
  const names = new Map<FragmentModule, string>();
  const args = writeArguments(documents === 'ids' ? removeText(fragment) : fragment, (spread) =>
    cached(names, toFragmentModule(spread, documents), () => `spread${names.size}`),
  );
  const imports = [...names.keys()];
  const hash = createHash('sha256').update([args, ...imports.map(({ id }) => id)].join('\n'));
  const module = { id: `${fragment.name}-${hash.digest('hex').slice(0, 16)}`, args, imports };
  modules[documents].set(fragment, module);
  return module;
}

/** The code of a fragment's module, given the specifiers of `shapeql/compiled` and of other fragments. */
export const writeModule = (
  { args, imports }: FragmentModule,
  runtime: string,
  toSpecifier: (module: FragmentModule) => string,
): string =>
  [
    `import { printedFrom } from ${writeString(runtime)};`,
    ...imports.map((module, index) => `import spread${index} from ${writeString(toSpecifier(module))};`),
    `export default ${PURE} printedFrom(${args});\n`,
  ].join('\n');

export const FRAGMENT_PREFIX = 'shapeql-fragment:';

/** Keeps fragments' modules in memory by their specifiers, for bundlers that have virtual modules. */
export class FragmentTable {
  readonly #entries = new Map<string, { module: FragmentModule; builderFile: string }>();

  readonly toSpecifier: FragmentSpecifier = (module, builderFile) => {
    const specifier = FRAGMENT_PREFIX + module.id;
    this.#entries.set(specifier, { module, builderFile });
    return specifier;
  };

  /** A virtual module has no folder, so its import of shapeql is resolved from its builder's file. */
  findBuilderFile(specifier: string): string | undefined {
    return this.#entries.get(specifier)?.builderFile;
  }

  writeModule(specifier: string, runtime = RUNTIME): string | undefined {
    const entry = this.#entries.get(specifier);
    return entry && writeModule(entry.module, runtime, (module) => this.toSpecifier(module, entry.builderFile));
  }
}

/** A module, with the positions of the earlier rows that it imports. */
type Row = [id: string, args: string, imports: number[]];

const packed = new WeakMap<FragmentModule, string>();

/** Encodes a module and all that it imports for a query string, since a loader may get it in another process. */
export function pack(root: FragmentModule): string {
  const rows: Row[] = [];
  const positions = new Map<string, number>();
  const add = ({ id, args, imports }: FragmentModule): number =>
    cached(positions, id, () => rows.push([id, args, imports.map(add)]) - 1);
  if (!packed.has(root)) {
    add(root);
    packed.set(root, deflateRawSync(JSON.stringify(rows)).toString('base64url'));
  }
  return packed.get(root) as string;
}

export function unpack(word: string): FragmentModule {
  const rows: Row[] = JSON.parse(inflateRawSync(Buffer.from(word, 'base64url')).toString());
  const unpacked: FragmentModule[] = [];
  for (const [id, args, imports] of rows) {
    unpacked.push({ id, args, imports: imports.map((position) => unpacked[position] as FragmentModule) });
  }
  return unpacked.at(-1) as FragmentModule;
}
