import type { At, Root } from '../findings.js';

// A trail says where an object lies, as its keys joined by slashes. It starts from the selection that is being checked,
// as in '/me/... on User', or from the key of a spread, as in '...Card/owner'. So the objects of a fragment have the
// same trails wherever it is spread. tsc compares two strings far sooner than two paths.

/** The trail of the selection that is being checked. */
export type Start = '';

/** The name of the fragment that a trail lies in, or `never`: `'...Card/owner'` gives `'Card'`. */
export type FragmentOn<Trail> =
  Trail extends `...${infer Name}/${string}` ? Name
  : Trail extends `...${infer Name}` ? Name
  : never;

/** The path of a trail that lies in no fragment. */
export type PathOf<Trail, Path = Root> =
  Trail extends `/${infer Key}/${infer Rest}` ? PathOf<`/${Rest}`, At<Path, Key>>
  : Trail extends `/${infer Key}` ? At<Path, Key>
  : Path;
