import { extname, resolve } from 'node:path';
import { WARNING } from '../../shared/encodings.js';
import { formatPath, formatLocation } from '../../shared/locations.js';
import { checkDistinct, type WrittenFile, writeFiles } from '../../shared/write-files.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { getCwd, toList } from '../../schema/load/load-schema.js';
import { isSourceFile } from '../../analysis/syntax/scripts.js';
import { inOrder, shownFinding } from '../findings/finding.js';
import { readSources, type SourcesOptions, sourcePathsOf } from '../findings/read-sources.js';
import { isOperation, operationsOutside, unreadFragments, unreadOperations } from '../findings/unread.js';
import { checkReplaceable } from './earlier-output.js';
import { type ExtractFormat, FORMATS } from './formats.js';

export interface ExtractOptions extends SourcesOptions {
  /** The file to write. */
  readonly out: string;
  /** By default `graphql` for a file that ends in `.graphql` or `.gql`, and `map` for one that ends in `.json`. */
  readonly format?: ExtractFormat | undefined;
  /** Writes nothing, and reports the file as `stale` if it would change. */
  readonly check?: boolean | undefined;
}

const FORMAT_BY_EXTENSION: Readonly<Record<string, ExtractFormat>> = {
  '.graphql': 'graphql',
  '.gql': 'graphql',
  '.json': 'map',
};

function formatOf(out: string, given: ExtractFormat | undefined): ExtractFormat {
  if (given !== undefined && !Object.hasOwn(FORMATS, given)) fail('format', 'it must be graphql, map or apollo.');
  if (isSourceFile(out)) fail(formatPath(out), 'this would be a source file. Write to a .graphql or .json file.');
  const format = given ?? FORMAT_BY_EXTENSION[extname(out).toLowerCase()];
  return format ?? fail(formatPath(out), 'the output must end in .graphql, .gql or .json, unless a format is given.');
}

/**
 * Writes the operations of the sources as GraphQL documents, or as a manifest of trusted documents. If any operation
 * cannot be read, it throws and the file stays as it was.
 */
export async function extract(options: ExtractOptions): Promise<WrittenFile[]> {
  if (!options.out) fail('out', 'the name of a file to write is needed.');
  const out = resolve(getCwd(options), options.out);
  const format = formatOf(out, options.format);
  const paths = sourcePathsOf(options);
  await checkDistinct([out], paths);
  checkReplaceable(out);

  // The application can send any operation that it imports, and a server would refuse one that the manifest lacks.
  const sources = await readSources(paths, options, format === 'graphql' ? 'named' : 'reached');
  const findings = inOrder([
    ...unreadOperations(sources, 'error'),
    ...operationsOutside(sources),
    ...(format === 'graphql' ? unreadFragments(sources) : []),
    ...FORMATS[format].findings(sources.definitions),
  ]);
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const ending = `${formatPath(out)} is left as it was, since it would be incomplete or invalid.`;
    throw new GeneratorError([...errors.map(shownFinding), ending].join('\n\n'));
  }
  for (const finding of findings) process.emitWarning(`${formatLocation(finding)}: ${finding.message}`, WARNING);
  if (!sources.definitions.some((definition) => format === 'graphql' || isOperation(definition))) {
    fail(toList(options.sources).join(' '), 'no operation is defined in these files, so nothing is written.');
  }
  return writeFiles([{ path: out, text: FORMATS[format].write(sources.definitions, out) }], options.check);
}
