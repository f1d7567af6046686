import { redact } from './redact.js';
import type { ServerError, TransportRequest, TransportResponse } from './transport.js';

/** What HTTP knows that bears on the message of an error. */
interface HttpNote {
  /** Asked only for an error, so that a sound call does not pay for finding them. */
  credentials(): readonly string[];
  /** Sentences to add if the server ran nothing, with a space before them. */
  advice: string;
}

/** By the headers of the response, which every wrapper passes on. They are kept aside, so that no log shows them. */
export const httpNotes: WeakMap<object, HttpNote> = new WeakMap();

/** The message of a ResponseError. Servers quote what they refuse, so it leaves out variables and credentials. */
export function errorMessage(error: ServerError, response: TransportResponse, request: TransportRequest): string {
  const note = httpNotes.get(response.headers as Headers);
  const message = redact(error.message, [request.variables, note?.credentials()]);
  const wasUnderstood = response.data || error.locations;
  return note && !wasUnderstood ? message + note.advice : message;
}
