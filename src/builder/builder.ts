import type { Operation } from './operation.js';

type Loose = Record<string, unknown>;

type Build = (first: string | object, selection?: object, options?: object) => Operation<Loose, Loose>;

export interface Builder {
  query: Build;
  mutation: Build;
  subscription: Build;
  fragment: (name: string, on: string, selection: object) => object;
  select: <const Selected>(type: string, selection: Selected) => Selected;
}
