/**
 * What `select` returns: a copy of `Selected`, with no key added. tsc remembers the arguments of an alias even if it
 * does not use them, and so `ResultOf` can read the builder and the type from here.
 */
export type Piece<_Context, _On, Selected> = { [Key in keyof Selected]: Selected[Key] };

/** Any piece, as the constraint of a type parameter. */
export type AnyPiece = { readonly [key: string]: unknown };
