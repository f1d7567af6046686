// While a key is being typed, its value has tsc's error type. That turns the findings of the whole selection into `any`,
// so a walk would only keep the editor's completions waiting.

/**
 * tsc's error type, if a value at any depth of a selection has it. A conditional that tests the error type gives it
 * back, and takes neither branch. `Otherwise` swallows all else, such as a type parameter, which tsc would wait for.
 *
 * It is found by inference, which is many times cheaper than a walk. That enters no list and no interface, so it stops
 * at a fragment or a `Selection`.
 */
export type HalfTypedIn<Selected, Otherwise = unknown> =
  Selected extends {} | Searched<infer Found> ? Found | Otherwise : Otherwise;

/** As an intersection, it is not compared with each object before tsc infers from that. */
type Searched<Found> = Values<Found> & AnyObject<Found>;

/** What tsc cannot enter, it infers as `Found`. If that is the error type, nothing else counts. */
interface Values<Found> {
  // A key of two or more characters, so not `$`, whose types may be large: each placeholder but the last takes one. With
  // only `string` in it, tsc would take the pattern for `string`. The bundler of declarations would lose an alias here.
  // biome-ignore lint/suspicious/noExplicitAny: see above
  readonly [key: `${string}${string}${any}`]: Searched<Found> | Found;
}

/** Something is inferred from every object, so none is itself inferred, and tsc need not compare them with each other. */
interface AnyObject<Found> {
  readonly toString: Found;
}
