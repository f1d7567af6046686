/** What an editor answered after an edit, and what that cost. */
export interface Response {
  /** CPU time, which depends less on the machine's load than the clock does. */
  readonly milliseconds: number;
  /** Only TypeScript 5.9 reports them. */
  readonly instantiations?: number;
  /** The completions, or the messages of the file's errors. */
  readonly texts: readonly string[];
}

/** A project that is open in an editor. */
export interface OpenProject {
  /** Replaces a file's text. Then it asks for the completions at `cursor`, or without one for the file's errors. */
  ask(file: string, text: string, cursor?: number): Promise<Response>;
  close(): void;
}
