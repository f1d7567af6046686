// Manifests of trusted documents. `extract` and the plugins both write them.
import { createHash } from 'node:crypto';
import { fillDocumentId } from '../../../client/wrappers/with-trusted-documents.js';
import { writeDocument } from '../../../core/operation/printed.js';
import type { StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { formatSpan } from '../../analysis/values/unreadable.js';
import { fail } from '../../shared/errors.js';
import { getCalleeSpan, sortByKey } from '../findings/findings.js';
import { createUrqlPrinter, printAsApollo } from './client-documents.js';

export const MANIFEST_FORMATS = ['map', 'document-id', 'urql', 'apollo', 'apollo-sorted'] as const;

/** Each format has the texts and ids that one client sends. */
export type ManifestFormat = (typeof MANIFEST_FORMATS)[number];

export interface ManifestOptions {
  readonly format: ManifestFormat;
  /** The form of each id, with `{hash}` and `{name}` for the operation's SHA-256 and name: `shop~1.2.0~{hash}`. */
  readonly id?: string | undefined;
  /** The folder from which urql is found. By default, the working folder. */
  readonly cwd?: string | undefined;
}

/** What a manifest needs of an operation. It is plain data, so that a bundler can cache it. */
export interface ManifestOperation {
  readonly kind: string;
  readonly name?: string | undefined;
  /** The whole document as shapeql's client sends it. */
  readonly serverText: string;
  /** The whole document as other clients get it, with the directives and fields that only they know. */
  readonly clientText: string;
  /** `file:line:column`. */
  readonly location: string;
}

export const toManifestOperation = (definition: StaticDefinition): ManifestOperation => ({
  kind: definition.kind,
  name: definition.printed.name,
  serverText: writeDocument('server', definition.printed),
  clientText: writeDocument('client', definition.printed),
  location: formatSpan(getCalleeSpan(definition)),
});

/** Throws a `GeneratorError` if the options are invalid, so that a caller can find out before it does any work. */
export function checkManifestOptions({ format, id }: ManifestOptions): void {
  if (!MANIFEST_FORMATS.includes(format)) fail('format', `it must be one of ${MANIFEST_FORMATS.join(', ')}.`);
  if (id === undefined) return;
  if (typeof id !== 'string' || !/\{(hash|name)\}/.test(id) || /[{}]/.test(fillDocumentId(id, '', ''))) {
    fail('id', 'it must contain {hash} or {name}, and no other braces, as in "shop~1.2.0~{hash}".');
  }
}

/** Returns a function that gives the text that the format's client sends, or `undefined` if it sends none. */
function createTextPrinter({ format, cwd }: ManifestOptions): (operation: ManifestOperation) => string | undefined {
  if (format === 'map' || format === 'document-id') return ({ serverText }) => serverText;
  if (format !== 'urql') return ({ clientText }) => printAsApollo(clientText, format === 'apollo-sorted');
  const printAsUrql = createUrqlPrinter(cwd ?? process.cwd());
  return ({ clientText }) => printAsUrql(clientText);
}

/**
 * Returns the JSON of a manifest. Its order depends only on the documents. Throws a `GeneratorError` if an operation
 * lacks a name that the format or the id needs, or if one such name stands for two documents.
 */
export function formatManifest(operations: readonly ManifestOperation[], options: ManifestOptions): string {
  checkManifestOptions(options);
  const { format, id: template = format === 'document-id' ? 'sha256:{hash}' : '{hash}' } = options;
  const isApollo = format.startsWith('apollo');
  const printText = createTextPrinter(options);
  const byName = new Map<string | undefined, ManifestOperation>();

  const entries = operations.flatMap((operation) => {
    const { kind, name, location } = operation;
    if (!name && (isApollo || template.includes('{name}'))) {
      const reason = isApollo ? "Apollo's manifest lists operations by name." : 'The id needs a name.';
      fail(location, `${reason} Give this ${kind} a name as its first argument.`);
    }
    const namesake = byName.get(name) ?? operation;
    if (namesake.clientText !== operation.clientText && (isApollo || !template.includes('{hash}'))) {
      fail(
        location,
        `The operation ${name} is also defined at ${namesake.location}, with another text. Rename one of them.`,
      );
    }
    byName.set(name, namesake);

    const body = printText(operation);
    if (body === undefined) return [];
    const id = fillDocumentId(template, createHash('sha256').update(body).digest('hex'), name);
    return [[isApollo ? `${name} ${body}` : body, { id, name, type: kind, body }] as const];
  });

  const sorted = sortByKey(entries);
  const manifest =
    isApollo ?
      { format: 'apollo-persisted-query-manifest', version: 1, operations: sorted }
    : Object.fromEntries(sorted.map(({ id, body }) => [id, body]));
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
