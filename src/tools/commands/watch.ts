import type { GraphQLSchema } from 'graphql';
import { listDocumentFiles } from './convert/convert.js';
import { pollChanges, stampFiles } from '../shared/poll.js';
import type { WrittenFile } from '../shared/write-files.js';
import {
  checkOptions,
  type GenerateOptions,
  generateFromSchema,
  listOutputFiles,
  listUsedByFiles,
} from './generate.js';
import { fail } from '../shared/errors.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { toList, loadSchema, findSchemaFiles } from '../schema/load/load-schema.js';

const DEFAULT_POLL = 30;

/** The options of `watch`. */
export interface WatchOptions extends Omit<GenerateOptions, 'check'> {
  /** The seconds between requests for a schema that has a URL. By default, 30. */
  readonly poll?: number | undefined;
}

/** The result of one run of `watch`: its files, or its error. */
export type WatchEvent =
  { readonly files: WrittenFile[]; readonly error?: undefined } | { readonly files?: undefined; readonly error: Error };

/**
 * Generates now and after each change, until `signal` aborts. A run that fails leaves the files as they were.
 *
 * @example
 * for await (const { error } of watch({ schema: 'schema.graphql', out: 'src/api.ts' })) {
 *   if (error) console.error(error.message);
 * }
 *
 * @throws {GeneratorError} If `poll` or the name of an output is invalid. Every other error is yielded.
 */
export async function* watch(options: WatchOptions): AsyncIterable<WatchEvent> {
  const { poll = DEFAULT_POLL, signal } = options;
  if (!(poll > 0)) fail('poll', 'it must be a number of seconds above 0.');
  // This throws if an output has an invalid name, which waiting for a change would not fix.
  listOutputFiles(options);

  const isRemote = toList(options.schema).some(isUrl);
  let loaded: { schema: GraphQLSchema; stamp: string } | undefined;
  let round = 0;
  let nextRound = Number.POSITIVE_INFINITY;

  /** A text that changes when a schema file does, or when it is time to poll the server again. */
  function stampSchema(): string {
    if (performance.now() >= nextRound) [round, nextRound] = [round + 1, Number.POSITIVE_INFINITY];
    return `${round}\n${stampFiles(() => findSchemaFiles(options))}`;
  }

  async function run(): Promise<WrittenFile[]> {
    try {
      await checkOptions(options);
      const stamp = stampSchema();
      if (loaded?.stamp !== stamp) loaded = { schema: await loadSchema(options), stamp };
      return await generateFromSchema(loaded.schema, options);
    } finally {
      // The interval starts when a run ends, so that a slow server still gets a pause between requests.
      if (isRemote) nextRound = Math.min(nextRound, performance.now() + poll * 1000);
    }
  }

  const stamp = (): string =>
    stampSchema() + stampFiles(() => [...listDocumentFiles(options), ...listUsedByFiles(options)]);
  for await (const _ of pollChanges(stamp, signal)) {
    const event = await run().then(
      (files) => ({ files }),
      (error: Error) => ({ error }),
    );
    if (!signal?.aborted) yield event;
  }
}
