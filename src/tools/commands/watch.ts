import type { GraphQLSchema } from 'graphql';
import { documentFilesOf } from './convert/convert.js';
import { pollChanges, stampFiles } from '../shared/poll.js';
import type { WrittenFile } from '../shared/write-files.js';
import { checkOptions, type GenerateOptions, generateWith, outputFilesOf, sourceFilesOf } from './generate.js';
import { fail } from '../shared/errors.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { toList, loadSchema, findSchemaFiles } from '../schema/load/load-schema.js';

const DEFAULT_POLL = 30;

export interface WatchOptions extends Omit<GenerateOptions, 'check'> {
  /** The seconds between requests for a schema that has a URL. By default, 30. */
  readonly poll?: number | undefined;
}

/** How one run ended. */
export type WatchEvent =
  { readonly files: WrittenFile[]; readonly error?: undefined } | { readonly files?: undefined; readonly error: Error };

/** Generates now and after each change, until `signal` aborts. A run that fails leaves the files as they were. */
export async function* watch(options: WatchOptions): AsyncIterable<WatchEvent> {
  const { poll = DEFAULT_POLL, signal } = options;
  if (!(poll > 0)) fail('poll', 'it must be a number of seconds above 0.');
  // No change to a file can mend a bad name for the output.
  outputFilesOf(options);

  const remote = toList(options.schema).some(isUrl);
  let loaded: { schema: GraphQLSchema; stamp: string } | undefined;
  let round = 0;
  let nextRound = Number.POSITIVE_INFINITY;

  function schemaStamp(): string {
    if (performance.now() >= nextRound) [round, nextRound] = [round + 1, Number.POSITIVE_INFINITY];
    return `${round}\n${stampFiles(() => findSchemaFiles(options))}`;
  }

  async function run(): Promise<WrittenFile[]> {
    try {
      await checkOptions(options);
      const stamp = schemaStamp();
      if (loaded?.stamp !== stamp) loaded = { schema: await loadSchema(options), stamp };
      return await generateWith(loaded.schema, options);
    } finally {
      // Counted from the end of a run, so that a slow server is not asked without a pause.
      if (remote) nextRound = Math.min(nextRound, performance.now() + poll * 1000);
    }
  }

  const stamp = (): string =>
    schemaStamp() + stampFiles(() => [...documentFilesOf(options), ...sourceFilesOf(options)]);
  for await (const _ of pollChanges(stamp, signal)) {
    const event = await run().then(
      (files) => ({ files }),
      (error: Error) => ({ error }),
    );
    if (!signal?.aborted) yield event;
  }
}
