import { parseJson } from '../http/response.js';
import { asResponse, isErrorList } from '../transport.js';

/** Splits a text that arrives in chunks. It searches each chunk once, so a long section costs linear time. */
class Splitter {
  /** The unfinished section, without its tail. */
  private searched = '';
  /** The end of the unfinished section, which may be the start of a separator. */
  private tail = '';

  constructor(private readonly separator: string) {}

  /** Returns the sections that this chunk completes. */
  push(chunk: string): string[] {
    const sections = (this.tail + chunk).split(this.separator);
    const open = sections.pop() as string;
    if (sections.length > 0) {
      sections[0] = this.searched + sections[0];
      this.searched = '';
    }
    const tailStart = Math.max(open.length - this.separator.length, 0);
    this.searched += open.slice(0, tailStart);
    this.tail = open.slice(tailStart);
    return sections;
  }

  /** What has come since the last separator. */
  get open(): string {
    return this.searched + this.tail;
  }
}

/** Finds the messages in a body that holds several. */
interface Framing {
  /** Returns the text of each message that this chunk completes. */
  push(chunk: string): string[];
  /** The length of the message that is still arriving. */
  openLength(): number;
  /** Whether the end marker has arrived. A body that stops without it was truncated. */
  isClosed(): boolean;
}

const BOUNDARY = /;\s*boundary\s*=\s*(?:"([^"]+)"|([^;\s]+))/i;
const DEFAULT_BOUNDARY = '-';
const END_OF_HEADERS = /\n\r?(\n|$)/;
const CLOSING_MARK = '--';

/**
 * Reads `multipart/mixed`. A part is complete as soon as the next boundary arrives, since servers send the rest of that
 * line only with the next part. No line of JSON starts with two dashes, so a part cannot contain a boundary.
 */
function createMultipartFraming(contentType: string): Framing {
  const [, quoted, bare] = BOUNDARY.exec(contentType) ?? [];
  const splitter = new Splitter(`\n--${quoted ?? bare ?? DEFAULT_BOUNDARY}`);
  // The first boundary may be the first line.
  splitter.push('\n');
  let stage: 'preamble' | 'parts' | 'epilogue' = 'preamble';
  /** The first characters after the last boundary. */
  let lead = '';

  return {
    push(chunk) {
      const sections = splitter.push(chunk);
      const messages: string[] = [];
      for (const section of sections) {
        if (stage === 'parts' && section.startsWith(CLOSING_MARK)) stage = 'epilogue';
        if (stage === 'parts') messages.push(section.slice(END_OF_HEADERS.exec(section)?.index ?? 0).trim());
        if (stage === 'preamble') stage = 'parts';
      }
      if (sections.length > 0 || lead.length < CLOSING_MARK.length) lead = splitter.open.slice(0, CLOSING_MARK.length);
      if (stage === 'parts' && lead === CLOSING_MARK) stage = 'epilogue';
      return messages.filter(Boolean);
    },
    openLength: () => splitter.open.length,
    isClosed: () => stage === 'epilogue',
  };
}

/** Turns the data of an `error` event, which servers write in many forms, into the message that ends with errors. */
function createFailureMessage(data: string): string {
  const json = parseJson(data);
  const errors = [Object(json).errors ?? json].flat();
  const hasErrors = errors.length > 0 && isErrorList(errors);
  const fallback = { message: (typeof json === 'string' ? json : data) || 'The server sent an error event.' };
  return JSON.stringify({ ...asResponse(json), payload: null, errors: hasErrors ? errors : [fallback] });
}

/** Returns the message that a server-sent event holds, or an empty string if it holds none. */
function readServerSentEvent(name: string, data: string): string {
  if (name === 'error') return createFailureMessage(data);
  // An event with no name is called `message`.
  if (name === 'next' || name === 'message' || name === '') return data;
  // Other events, such as `ping`, are skipped unless they hold a result.
  const json = Object(parseJson(data));
  return asResponse(json.payload ?? json) || json.incremental ? data : '';
}

/** Reads `text/event-stream`. By the GraphQL over SSE protocol, the event `complete` marks the end. */
function createEventStreamFraming(): Framing {
  const splitter = new Splitter('\n');
  let name = '';
  let data = '';
  let isClosed = false;
  let endedInCarriageReturn = false;

  /** A line ends in CR, LF or CRLF, and a chunk may end between the CR and the LF. */
  function normalizeLineEnds(chunk: string): string {
    const text = endedInCarriageReturn ? chunk.replace(/^\n/, '') : chunk;
    if (chunk) endedInCarriageReturn = chunk.endsWith('\r');
    return text.replace(/\r\n?/g, '\n');
  }

  return {
    push(chunk) {
      const messages: string[] = [];
      for (const line of splitter.push(normalizeLineEnds(chunk))) {
        if (line.startsWith('event:')) name = line.slice('event:'.length).trim();
        if (line.startsWith('data:')) data += `${line.slice('data:'.length)}\n`;
        if (line.trim() !== '') continue;
        if (!isClosed) messages.push(readServerSentEvent(name, data.trim()));
        isClosed ||= name === 'complete';
        name = '';
        data = '';
      }
      return messages.filter(Boolean);
    },
    openLength: () => data.length + splitter.open.length,
    isClosed: () => isClosed,
  };
}

/** Returns the framing for a content type, or undefined if such a body is a single message. */
export function createFraming(contentType: string): Framing | undefined {
  if (/^multipart\/mixed\b/i.test(contentType)) return createMultipartFraming(contentType);
  return /^text\/event-stream\b/i.test(contentType) ? createEventStreamFraming() : undefined;
}
