/** A fault in a schema, a document, the configuration or a file. The message names the place and the cause. */
export class GeneratorError extends Error {
  override name = 'GeneratorError';
}

export function fail(place: string, cause: string): never {
  throw new GeneratorError(`${place}: ${cause}`);
}
