/** A selection, value or answer that cannot be printed or converted. */
export class SelectionError extends Error {
  override name = 'SelectionError';
  /** Where the fault lies, such as `viewer["...Card"].issues.$.states[0]`. Empty for the operation as a whole. */
  declare readonly path: string;

  constructor(reason: string, path = '', options?: { cause?: unknown }) {
    super(path ? `${path}: ${reason}` : reason, options);
    this.path = path;
  }
}
