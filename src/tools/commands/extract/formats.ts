import { createHash } from 'node:crypto';
import { dirname, relative, sep } from 'node:path';
import { parse, print } from 'graphql';
import { oneLine } from '../../shared/errors.js';
import { writeDocument } from '../../../core/operation/printed.js';
import { findRealPath } from '../../shared/files.js';
import type { StaticDefinition } from '../../analysis/selections/file-analysis.js';
import {
  compareTexts,
  createFinding,
  findDuplicateNames,
  type Finding,
  getCalleeSpan,
  includeSpreads,
  isOperation,
} from '../findings/findings.js';
import { toApolloDocument } from './apollo-document.js';

/** `graphql` is the documents, `map` the flat manifest, and `apollo` Apollo's manifest. */
export type ExtractFormat = 'graphql' | 'map' | 'apollo';

interface Format {
  /** Reports the definitions that this format cannot hold. */
  findings(definitions: readonly StaticDefinition[]): Finding[];
  /** The order of the output depends only on the documents, so moving one to another file changes little. */
  write(definitions: readonly StaticDefinition[], out: string): string;
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** The values, one for each key, in the order of the keys. */
const sortByKey = <Value>(entries: readonly (readonly [string, Value])[]): [string, Value][] =>
  [...new Map(entries)].sort(([one], [other]) => compareTexts(one, other));

const findNameless = (
  definitions: readonly StaticDefinition[],
  severity: Finding['severity'],
  reason: string,
): Finding[] =>
  definitions
    .filter(({ printed }) => !printed.name)
    .map((one) =>
      createFinding(
        getCalleeSpan(one),
        'invalid',
        severity,
        `${reason} Give this ${one.kind} a name as its first argument.`,
      ),
    );

const graphql: Format = {
  findings(definitions) {
    const texts = new Set(definitions.filter(isOperation).map(({ printed }) => printed.text));
    const reason = 'Tools that validate a whole file refuse a nameless operation beside others.';
    return [
      ...findDuplicateNames(includeSpreads(definitions)).filter(isError),
      ...(texts.size > 1 ? findNameless(definitions, 'warning', reason) : []),
    ];
  },
  write(definitions, out) {
    const folder = findRealPath(dirname(out));
    const parts = includeSpreads(definitions).map((definition) => {
      const { module, printed } = definition;
      const source = oneLine(relative(folder, module.path).replaceAll(sep, '/'));
      const key = `${isOperation(definition) ? 1 : 2} ${printed.name ?? printed.text}`;
      return [key, `# ${source}\n${print(parse(printed.text))}\n`] as const;
    });
    const header = '# Written by shapeql from the selections in the sources. Do not edit: run `shapeql extract`.\n';
    return [header, ...sortByKey(parts).map(([, text]) => text)].join('\n');
  },
};

const map: Format = {
  findings: () => [],
  write(definitions) {
    const texts = definitions.filter(isOperation).map(({ value }) => String(value));
    return json(Object.fromEntries(sortByKey(texts.map((text) => [text, text])).map(([text]) => [sha256(text), text])));
  },
};

const apollo: Format = {
  findings(definitions) {
    const operations = definitions.filter(isOperation);
    return [
      ...findDuplicateNames(operations).filter(isError),
      ...findNameless(operations, 'error', "Apollo's manifest lists operations by name."),
    ];
  },
  write(definitions) {
    const operations = definitions.filter(isOperation).flatMap(({ kind, printed }) => {
      const document = toApolloDocument(parse(writeDocument('client', printed)));
      if (!document) return [];
      const body = print(document);
      return [[`${printed.name} ${body}`, { id: sha256(body), name: printed.name, type: kind, body }] as const];
    });
    return json({
      format: 'apollo-persisted-query-manifest',
      version: 1,
      operations: sortByKey(operations).map(([, entry]) => entry),
    });
  },
};

export const FORMATS: Readonly<Record<ExtractFormat, Format>> = { graphql, map, apollo };
