import type { ClientName } from '../../schema/load/client-directives.js';
import { oneLine } from '../../shared/errors.js';
import { stringLiteral } from '../convert/layout.js';

export interface BuilderChoices {
  /** What imports the generated module. */
  readonly specifier: string;
  /** Each scalar, with the type that graphql-codegen gave it, if it gave one. */
  readonly scalars: ReadonlyMap<string, string | undefined>;
  readonly client: ClientName | undefined;
  readonly isTypeScript: boolean;
}

/** The words of a type that needs no import. */
const GLOBAL_WORDS = new Set([
  'string',
  'number',
  'boolean',
  'unknown',
  'null',
  'object',
  'Record',
  'Array',
  'File',
  'Blob',
]);

const needsNoImport = (type: string): boolean =>
  /^[\w\s<>[\]|,]+$/.test(type) && (type.match(/\w+/g) ?? []).every((word) => GLOBAL_WORDS.has(word));

const READY_MADE: ReadonlyMap<string | undefined, string> = new Map([
  ['Date', 'dateTime'],
  ['bigint', 'bigInt'],
]);

function scalarLine(name: string, earlier: string | undefined, isTypeScript: boolean): string {
  const readyMade = READY_MADE.get(earlier);
  if (readyMade) return `${name}: ${readyMade},`;
  if (!isTypeScript) return `${name}: scalar(),`;
  const type = earlier?.replace(/\bany\b/g, 'unknown') ?? 'unknown';
  return needsNoImport(type) ?
      `${name}: scalar<${type}>(),`
    : `${name}: scalar<unknown>(), // It was ${oneLine(type)}.`;
}

/** The module from which an application imports `query` and the rest. */
export function builderModule({ specifier, scalars, client, isTypeScript }: BuilderChoices): string {
  const entries = [...scalars].map(([name, type]) => scalarLine(name, type, isTypeScript));
  const helpers = [...scalars.values()].map((type) => READY_MADE.get(type) ?? 'scalar');
  const options = [
    'strict: true,',
    ...(client ? ['// A normalised cache needs __typename in every object.', 'typename: true,'] : []),
    '// Give each custom scalar a type, as in scalar<string>(), or a codec, as in dateTime.',
    ...(entries.length > 0 ? ['scalars: {', ...entries.map((entry) => `  ${entry}`), '},'] : ['scalars: {},']),
  ];
  return `import { ${[...new Set(['createBuilder', ...helpers])].sort().join(', ')} } from 'shapeql';
import { schema } from ${stringLiteral(specifier)};

export const { query, mutation, subscription, fragment, select } = createBuilder(schema, {
${options.map((line) => `  ${line}`).join('\n')}
});
`;
}
