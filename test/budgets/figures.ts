import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInstalled } from '../../bench/libraries/shapeql.js';
import { compile, compileCleanly } from '../../bench/measure/compiler.js';
import { pluginSizes } from '../../bench/measure/plugin-sizes.js';
import { ROOT, writeFiles } from '../../bench/workload/files.js';
import { operations } from '../../bench/workload/operations.js';

// Inside the repository, where the declarations of the built package find those of graphql.
const folder = join(ROOT, '.scratch/budgets');

/** Misspells the last leaf of a file, and gives the start of the error that must follow. */
function plantTypo(file) {
  const source = readFileSync(join(folder, file), 'utf8');
  const before = source.slice(0, source.lastIndexOf(': true'));
  writeFiles(folder, { [file]: `${before}x${source.slice(before.length)}` });
  return `${file}(${before.split('\n').length},`;
}

let sizes = null;
const sizeOf = (name) => async () => {
  sizes ??= await pluginSizes(join(folder, 'sizes'));
  return sizes[name];
};

/** The figures of the benchmark's workload that repeat exactly, taken from the built package. */
export const FIGURES = {
  instantiations() {
    writeInstalled(folder, operations);
    return compileCleanly(folder, '5.9').instantiations;
  },
  mistypedInstantiations() {
    writeInstalled(folder, operations);
    const places = operations.map(({ name }) => plantTypo(`${name.value}.ts`));
    const { errors, instantiations } = compile(folder, '5.9');
    const missed = places.filter((place) => !errors.some((error) => error.startsWith(place)));
    if (missed.length) throw new Error(`No error on the line of these typos: ${missed.join(' ')}`);
    return instantiations;
  },
  prunedBundleBytes: sizeOf('prunedBundleBytes'),
  compiledBundleBytes: sizeOf('compiledBundleBytes'),
  compiledFetchBundleBytes: sizeOf('compiledFetchBundleBytes'),
};
