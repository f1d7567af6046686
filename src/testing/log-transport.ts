import { attempt } from '../client/errors.js';
import { replaceFiles, toJson } from '../client/json.js';
import type { Subscribe, Transport, TransportRequest } from '../client/transport.js';

/** One line of a log. A later release may add keys, and changes `format` only if one of these changes its meaning. */
export interface LogEntry extends TransportRequest {
  format: 1;
  /** When the request was made, in ISO 8601. */
  time: string;
}

/** A transport that writes each request to a file, and can read that file back. */
export interface LogTransport extends Transport {
  /** The entries of the file, oldest first. A file that does not exist has none. */
  read(): Promise<LogEntry[]>;
  /** Empties the file. */
  clear(): Promise<void>;
}

/** The modules of Node that a log needs. They are passed in, so that `shapeql/testing` bundles for a browser. */
export interface NodeModules {
  fs: ReturnType<typeof process.getBuiltinModule<'node:fs'>>;
  path: { dirname(path: string): string };
  url: { fileURLToPath(url: URL): string };
}

/** Synchronous, so that the lines are in the order of the calls. */
function appendLine(node: NodeModules, path: string, line: string): void {
  const { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync } = node.fs;
  mkdirSync(node.path.dirname(path), { recursive: true });
  // Variables may be private, so a new file is for its owner alone.
  const file = openSync(path, 'a+', 0o600);
  try {
    // If an editor or a crash left the last line unfinished, start a new one.
    const { size } = fstatSync(file);
    const last = Buffer.from('\n');
    if (size) readSync(file, last, 0, 1, size - 1);
    appendFileSync(file, `${last.toString() === '\n' ? '' : '\n'}${line}\n`);
  } finally {
    closeSync(file);
  }
}

function parseEntry(line: string, location: string): LogEntry {
  let entry: { format?: unknown; query?: unknown } | undefined;
  try {
    entry = JSON.parse(line);
  } catch {
    // The parser's error is dropped, because it quotes the line and so the variables.
  }
  if (typeof entry?.format === 'number' && entry.format > 1) {
    throw new Error(`${location}: this entry has format ${entry.format}, which needs a later release of shapeql`);
  }
  if (entry?.format !== 1 || typeof entry.query !== 'string')
    throw new Error(`${location}: this line is not a log entry`);
  return entry as LogEntry;
}

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

const dryRun: Transport = async () => ({ data: {} });

export function createLogTransport(node: NodeModules, file: string | URL, transport: Transport = dryRun): LogTransport {
  const path = typeof file === 'string' ? file : node.url.fileURLToPath(file);
  const { readFile, truncate } = node.fs.promises;

  function log({ query, operationName, variables, extensions }: TransportRequest): void {
    const line = toJson({
      format: 1,
      time: new Date().toISOString(),
      operationName,
      query,
      variables: replaceFiles(variables, (blob) => ({
        $file: { name: (blob as Partial<File>).name, type: blob.type, size: blob.size },
      })),
      extensions,
    });
    attempt('request', () => appendLine(node, path, line));
  }

  const send: Transport = async (request, options = {}) => {
    log(request);
    return transport(request, options);
  };
  const inner = transport.subscribe;
  const subscribe: Subscribe | undefined =
    inner &&
    ((request, ...rest) => {
      log(request);
      return inner(request, ...rest);
    });

  return Object.assign(send, {
    subscribe,
    async read(): Promise<LogEntry[]> {
      const lines = (await readFile(path, 'utf8').catch(ignoreMissing))?.split('\n') ?? [];
      // `trim` takes off a byte-order mark and a carriage return too.
      return lines.flatMap((line, index) => (line.trim() ? [parseEntry(line.trim(), `${path}:${index + 1}`)] : []));
    },
    clear: (): Promise<void> => truncate(path).catch(ignoreMissing),
  });
}

/**
 * Appends one line of JSON to `file` for each request, and then passes the request to `transport`. Without a transport
 * nothing is sent, and the data is `{}`.
 *
 * @throws Outside Node, where there are no files.
 * @example
 * const log = logTransport('requests.jsonl', httpTransport({ url: 'http://localhost:4000/graphql' }));
 * await createClient({ transport: log }).request(query({ viewer: { login: true } }));
 * const [entry] = await log.read();
 */
export function logTransport(file: string | URL, transport?: Transport): LogTransport {
  const load = globalThis.process?.getBuiltinModule;
  if (!load) throw new Error("logTransport writes a file, so it needs Node. In a browser, read mockTransport's calls.");
  return createLogTransport({ fs: load('node:fs'), path: load('node:path'), url: load('node:url') }, file, transport);
}
