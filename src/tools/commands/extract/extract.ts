import { extname, resolve } from 'node:path';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { getCwd, toList } from '../../schema/load/load-schema.js';
import { stripByteOrderMark, WARNING } from '../../shared/encodings.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { isFile } from '../../shared/files.js';
import { formatLocation, formatPath } from '../../shared/locations.js';
import { readSource } from '../../shared/read-text.js';
import { checkDistinct, writeFiles, type WrittenFile } from '../../shared/write-files.js';
import { formatFinding, isOperation, sortFindings } from '../findings/findings.js';
import {
  findOperationsOutside,
  findSourcePaths,
  findUnreadFragments,
  findUnreadOperations,
  findUnresolved,
  readSources,
  type SourcesOptions,
} from '../findings/read-sources.js';
import { findNameProblems, formatDocuments } from './documents.js';
import { checkManifestOptions, formatManifest, MANIFEST_FORMATS, toManifestOperation } from './manifest.js';

export const FORMATS = ['graphql', 'graphql-server', ...MANIFEST_FORMATS] as const;

/** `graphql` and `graphql-server` are documents. The others are manifests, each for the ids of one client. */
export type ExtractFormat = (typeof FORMATS)[number];

/** The options of `extract`. */
export interface ExtractOptions extends SourcesOptions {
  /** The file to write. */
  readonly out: string;
  /** By default `graphql` for a file that ends in `.graphql` or `.gql`, and `map` for one that ends in `.json`. */
  readonly format?: ExtractFormat | undefined;
  /** The form of a manifest's ids, with `{hash}` and `{name}` for the operation's own: `shop~1.2.0~{hash}`. */
  readonly id?: string | undefined;
  /** Writes nothing, and reports the file as `stale` if it would change. */
  readonly check?: boolean | undefined;
}

const FORMAT_BY_EXTENSION: Readonly<Record<string, ExtractFormat>> = {
  '.graphql': 'graphql',
  '.gql': 'graphql',
  '.json': 'map',
};

function chooseFormat(out: string, given: ExtractFormat | undefined): ExtractFormat {
  if (given !== undefined && !FORMATS.includes(given)) fail('format', `it must be one of ${FORMATS.join(', ')}.`);
  if (isSourceFile(out)) fail(formatPath(out), 'this would be a source file. Write to a .graphql or .json file.');
  const format = given ?? FORMAT_BY_EXTENSION[extname(out).toLowerCase()];
  return format ?? fail(formatPath(out), 'the output must end in .graphql, .gql or .json, unless a format is given.');
}

/**
 * Writes the operations of the sources as GraphQL documents, or as a manifest of trusted documents.
 *
 * @example
 * await extract({ sources: ['src', '!src/mocks'], out: 'trusted.json' });
 *
 * @throws {GeneratorError} If any operation cannot be read. The file then stays as it was.
 */
export async function extract(options: ExtractOptions): Promise<WrittenFile[]> {
  if (!options.out) fail('out', 'the name of a file to write is needed.');
  const out = resolve(getCwd(options), options.out);
  const format = chooseFormat(out, options.format);
  const manifest = format === 'graphql' || format === 'graphql-server' ? undefined : { ...options, format };
  if (manifest) checkManifestOptions(manifest);
  else if (options.id !== undefined) fail('id', `this has no effect on the format ${format}, which has no ids.`);
  const paths = findSourcePaths(options);
  await checkDistinct([out], paths);
  checkReplaceable(out);

  // The application can send any operation that it imports, and a server would refuse one that the manifest lacks.
  const sources = await readSources(paths, options, manifest ? 'reached' : 'named');
  const { definitions } = sources;
  const findings = sortFindings([
    ...findUnreadOperations(sources, 'error'),
    ...findOperationsOutside(sources),
    ...findUnresolved(sources, manifest ? 'error' : 'warning'),
    ...(manifest ? [] : [...findUnreadFragments(sources), ...findNameProblems(definitions)]),
  ]);
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const ending = `${formatPath(out)} is left as it was, since it would be incomplete or invalid.`;
    throw new GeneratorError([...errors.map(formatFinding), ending].join('\n\n'));
  }
  for (const finding of findings) process.emitWarning(`${formatLocation(finding)}: ${finding.message}`, WARNING);
  if (!definitions.some((definition) => !manifest || isOperation(definition))) {
    fail(toList(options.sources).join(' '), 'no operation is defined in these files, so nothing is written.');
  }
  const text =
    manifest ?
      formatManifest(definitions.filter(isOperation).map(toManifestOperation), manifest)
    : formatDocuments(definitions, format === 'graphql' ? 'client' : 'server', out);
  return writeFiles([{ path: out, text }], options.check);
}

const TYPE_DEFINITION = /^(?:extend )?(?:schema|type|interface|union|input|enum|scalar)\s/m;

/** Whether the text is JSON with a nested object. Schemas and settings files have one, but no manifest does. */
function isOtherJson(text: string): boolean {
  try {
    const members: unknown[] = Object.values(JSON.parse(text));
    return members.some((member) => typeof member === 'object' && !Array.isArray(member));
  } catch {
    return false;
  }
}

/** Refuses to write over a file that plainly holds something other than operations. */
export function checkReplaceable(out: string): void {
  const text = isFile(out) ? stripByteOrderMark(readSource(out)) : '';
  if (!TYPE_DEFINITION.test(text) && !isOtherJson(text)) return;
  fail(formatPath(out), 'this file holds a schema or other data, which would be lost. Write to another file.');
}
