import { credentialsOf } from './credentials.js';
import { redact } from './redact.js';
import type { ServerError, TransportRequest, TransportResponse } from './transport.js';

/** What HTTP knows that bears on the message of an error. */
interface HttpNote {
  url: string;
  sentHeaders: Headers;
  /** Sentences to add if the server ran nothing, with a space before them. */
  advice: string;
}

/** By the headers of the response, which every wrapper passes on. They are kept aside, so that no log shows them. */
export const httpNotes: WeakMap<object, HttpNote> = new WeakMap();

/** The message of a ResponseError. Servers quote what they refuse, so it leaves out variables and credentials. */
export function errorMessage(error: ServerError, response: TransportResponse, request: TransportRequest): string {
  const note = httpNotes.get(response.headers as Headers);
  const message = redact(error.message, [request.variables, note && credentialsOf(note.sentHeaders, note.url)]);
  const wasUnderstood = response.data || error.locations;
  return note && !wasUnderstood ? message + note.advice : message;
}
