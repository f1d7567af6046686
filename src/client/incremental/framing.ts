import { Splitter } from './splitter.js';

/** Finds the messages in a body that holds several. */
export interface Framing {
  /** Gives the text of each message that this chunk completes. */
  push(chunk: string): string[];
  /** The length of the message that is still arriving. */
  openLength(): number;
  /** Whether the body has marked its end. One that stops without doing so was cut. */
  isClosed(): boolean;
}

const BOUNDARY = /;\s*boundary\s*=\s*(?:"([^"]+)"|([^;\s]+))/i;
const USUAL_BOUNDARY = '-';
const END_OF_HEADERS = /\n\r?(\n|$)/;
const CLOSING_MARK = '--';

/**
 * `multipart/mixed`. A part is complete at the boundary after it: servers send what follows that only with the next
 * part. JSON cannot hold a line that starts with two dashes, so no boundary is found inside a part.
 */
function multipart(contentType: string): Framing {
  const [, quoted, bare] = BOUNDARY.exec(contentType) ?? [];
  const splitter = new Splitter(`\n--${quoted ?? bare ?? USUAL_BOUNDARY}`);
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

/** `text/event-stream`, by the GraphQL over SSE protocol: `next` events, and then `complete`. */
function eventStream(): Framing {
  const splitter = new Splitter('\n');
  let event = '';
  let data = '';
  let isClosed = false;

  return {
    push(chunk) {
      const messages: string[] = [];
      for (const line of splitter.push(chunk)) {
        if (line.startsWith('event:')) event = line.slice('event:'.length).trim();
        if (line.startsWith('data:')) data += `${line.slice('data:'.length)}\n`;
        if (line.trim() !== '') continue;
        isClosed ||= event === 'complete';
        if (!isClosed && (event === 'next' || event === '')) messages.push(data.trim());
        event = '';
        data = '';
      }
      return messages.filter(Boolean);
    },
    openLength: () => data.length + splitter.open.length,
    isClosed: () => isClosed,
  };
}

/** The framing of a body of this type, or undefined if it is a single message. */
export function framingOf(contentType: string): Framing | undefined {
  if (/^multipart\/mixed\b/i.test(contentType)) return multipart(contentType);
  return /^text\/event-stream\b/i.test(contentType) ? eventStream() : undefined;
}
