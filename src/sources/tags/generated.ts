import { basename, dirname } from 'node:path';
import type { SourceText } from '../frames.js';

const GENERATED_NAME = /(^|[._-])generated([._-]|$)/i;

const GENERATED_NOTICE = /^\s*(\/\/|\/?\*).*(@generated|auto-?generated|automatically generated|do not edit)/im;

/** graphql-codegen writes no notice, but its files have these lines. */
const CODEGEN_LINE =
  /^export type Exact<T extends |^import \* as types from ['"]\.\/graphql|^import \* as Apollo from [\s\S]*^const defaultOptions = /m;

/** Whether a tool writes the file, so that its GraphQL is a copy of some that lies elsewhere. */
export const isGeneratedFile = ({ path, text }: SourceText): boolean =>
  GENERATED_NAME.test(basename(path)) ||
  GENERATED_NAME.test(basename(dirname(path))) ||
  GENERATED_NOTICE.test(text.slice(0, 1000)) ||
  CODEGEN_LINE.test(text.slice(0, 5000));
