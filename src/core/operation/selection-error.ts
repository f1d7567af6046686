/**
 * Thrown when a selection cannot be printed, or when a value or a response cannot be converted.
 *
 * @example
 * try {
 *   query({ viewer: JSON.parse('{ "lgoin": true }') });
 * } catch (error) {
 *   if (error instanceof SelectionError) console.error(error.path, error.message);
 * }
 */
export class SelectionError extends Error {
  override name = 'SelectionError';
  /** The path to the error, such as `viewer["...Card"].issues.$.states[0]`. Empty for the operation as a whole. */
  declare readonly path: string;

  constructor(reason: string, path = '', options?: { cause?: unknown }) {
    super(path ? `${path}: ${reason}` : reason, options);
    this.path = path;
  }
}
