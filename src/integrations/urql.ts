// `shapeql/urql`
import { type Exchange, makeErrorResult, type Operation as UrqlOperation, type OperationResult } from '@urql/core';
import type { DocumentNode } from 'graphql/language/ast.js';
import { filter, makeSubject, map, merge } from 'wonka';
import type { Builder } from '../core/builder/builder.js';
import { CONTENT, type Content, getOperationContent } from '../core/operation/content.js';
import { documentContents, type TypedDocument, toDocument } from '../core/operation/document.js';
import { listResponseKeys, unwrapStep } from '../core/operation/errors.js';
import type {
  AnyDefinition,
  AnyOperation,
  VariablesOf,
  WireResultOf,
  WireVariablesOf,
} from '../core/operation/operation.js';
import type { PrintedOperation, ResultPlan, Step } from '../core/operation/printed.js';
import { getCacheSetup } from './cache-tables.js';
import { createStableDecoder } from './stable-decoder.js';

type UrqlVariables = Record<string, unknown>;

/** What an operation was before the exchange encoded its variables. Caches copy its document, but keep its context. */
interface OriginalOperation {
  key: number;
  variables: UrqlVariables;
  content: Content<PrintedOperation>;
}

const ORIGINAL = /* @__PURE__ */ Symbol();

/** A variable that urql can hash, since it has the JSON form that its codec gives. */
class HashableVariable {
  constructor(
    readonly value: unknown,
    readonly toJSON: () => unknown,
  ) {}
}

const scalarPlans = /* @__PURE__ */ new WeakMap<ResultPlan, ResultPlan>();

/** Keeps only the codecs of a plan. A document's type has the response's own keys, so it has no `$each` or `'@catch'`. */
function keepScalars(plan: ResultPlan = []): ResultPlan {
  const convertStep = (step: Step): Step | Step[] => {
    if ('spread' in step) return { branch: keepScalars(step.spread.resultPlan) };
    if ('branch' in step) return { ...step, branch: keepScalars(step.branch) };
    const { scalar, plan: inner } = unwrapStep(step) ?? {};
    return listResponseKeys(step).map((key) => ({ key, scalar, plan: inner && keepScalars(inner) }));
  };
  if (!scalarPlans.has(plan)) scalarPlans.set(plan, plan.flatMap(convertStep));
  return scalarPlans.get(plan) as ResultPlan;
}

const decoders = /* @__PURE__ */ new WeakMap<Content, (wire: unknown) => unknown>();

function decodeScalars(content: Content, wire: unknown): unknown {
  if (!decoders.has(content)) {
    const plan = keepScalars(content.printed.resultPlan);
    const decode = (data: unknown): unknown => content.converter?.result('decode', plan, data);
    decoders.set(content, createStableDecoder(plan, decode));
  }
  return decoders.get(content)?.(wire);
}

const encodeScalars = ({ printed, converter }: Content<PrintedOperation>, variables: UrqlVariables): UrqlVariables =>
  printed.inputPlan && converter ? converter.variables(printed.inputPlan, variables) : variables;

function getOriginal({ key, context }: UrqlOperation): OriginalOperation | undefined {
  const original = (context as { [ORIGINAL]?: OriginalOperation })[ORIGINAL];
  // An application may pass the context of one operation to another.
  return original?.key === key ? original : undefined;
}

/** Returns the operation as its caller wrote it, if its types say that scalars are decoded. */
function readOriginal({ key, query, variables }: UrqlOperation): OriginalOperation | undefined {
  const document = query as DocumentNode & { [CONTENT]?(): Content; decoded?: boolean };
  const content = (document[CONTENT]?.() ?? documentContents.get(document)) as Content<PrintedOperation> | undefined;
  if (!content && document.decoded) throw new Error('A copy of a document has no codecs. Import the operation itself.');
  if (!content?.printed.decoded) return undefined;
  const given: UrqlVariables = { ...variables };
  for (const [name, value] of Object.entries(given)) if (value instanceof HashableVariable) given[name] = value.value;
  return { key, variables: given, content };
}

function encodeOperation(operation: UrqlOperation): UrqlOperation {
  // A cache runs an operation again by sending the encoded one through all the exchanges.
  const original = operation.kind !== 'teardown' && (getOriginal(operation) ?? readOriginal(operation));
  if (!original) return operation;
  const context = { ...operation.context, [ORIGINAL]: original };
  return { ...operation, variables: encodeScalars(original.content, original.variables), context };
}

function decodeResult(result: OperationResult): OperationResult {
  const original = getOriginal(result.operation);
  if (!original) return result;
  const operation = { ...result.operation, variables: original.variables };
  try {
    return { ...result, operation, data: decodeScalars(original.content, result.data) };
  } catch (error) {
    return { ...makeErrorResult(operation, error as Error), hasNext: result.hasNext };
  }
}

/**
 * An exchange that runs the codecs of a builder that has `decodedDocuments`, on variables and results. Put it first, so
 * that caches and `ssrExchange` hold JSON. A codec's error becomes the result's `error.networkError`.
 *
 * @example
 * import { Client as UrqlClient, cacheExchange, fetchExchange } from '@urql/core';
 *
 * const urql = new UrqlClient({ url: '/graphql', exchanges: [scalarsExchange(), cacheExchange, fetchExchange] });
 */
export function scalarsExchange(): Exchange {
  return ({ forward }) =>
    (operations) => {
      const failures = makeSubject<OperationResult>();
      function encodeOrFail(operation: UrqlOperation): UrqlOperation | undefined {
        try {
          return encodeOperation(operation);
        } catch (error) {
          failures.next(makeErrorResult(operation, error as Error));
        }
      }
      const isEncoded = (operation: UrqlOperation | undefined): operation is UrqlOperation => !!operation;
      return merge([failures.source, map(decodeResult)(forward(filter(isEncoded)(map(encodeOrFail)(operations))))]);
    };
}

/**
 * Prepares variables that urql cannot hash: a `bigint`, or an object of a class that has neither keys nor `toJSON`. urql
 * hashes variables before any exchange runs. The result is only for passing to a client that has `scalarsExchange`.
 *
 * @throws `SelectionError` if a codec rejects a variable.
 * @example
 * import type { Client as UrqlClient } from '@urql/core';
 *
 * declare const urql: UrqlClient;
 * declare const payments: Operation<{ total: bigint }, { minimum: bigint }>;
 * await urql.query(payments, hashableVariables(payments, { minimum: 100n }));
 */
export function hashableVariables<Source extends AnyOperation>(
  operation: Source,
  variables: VariablesOf<Source>,
): VariablesOf<Source>;
export function hashableVariables(operation: AnyOperation, variables: unknown): unknown {
  const hashable = { ...(variables as UrqlVariables) };
  for (const [name, wire] of Object.entries(encodeScalars(getOperationContent(operation), hashable))) {
    if (wire !== hashable[name]) hashable[name] = new HashableVariable(hashable[name], () => wire);
  }
  return hashable;
}

/**
 * Returns the object types of each interface and union, with which Graphcache matches fragments.
 *
 * @example
 * import { cacheExchange } from '@urql/exchange-graphcache';
 *
 * const graphcache = cacheExchange({ possibleTypes: possibleTypes(builder) });
 */
export function possibleTypes<Schema, Scalars, Modes>(
  builder: Builder<Schema, Scalars, Modes>,
): Record<string, string[]> {
  return getCacheSetup(builder).tables.possibleTypes;
}

/**
 * `toDocument`, typed with undecoded scalars. Use it with Graphcache's `cache`, which is behind `scalarsExchange`.
 *
 * @example
 * import type { Cache } from '@urql/exchange-graphcache';
 *
 * const joined = fragment('Joined', 'User', { id: true, createdAt: true });
 * const readJoined = (cache: Cache) => cache.readFragment(toWireDocument(joined), 'User:1');
 */
export function toWireDocument<Source extends AnyDefinition>(
  definition: Source,
): TypedDocument<WireResultOf<Source>, WireVariablesOf<Source>>;
export function toWireDocument(definition: AnyDefinition): DocumentNode {
  return toDocument(definition);
}
