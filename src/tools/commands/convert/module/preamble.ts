import { type BuilderCall, functionsOf } from '../expression.js';
import { DEFAULT_STYLE, stringLiteral } from '../layout.js';
import { CONTEXT, MARKER_TYPES, type Typing } from './named-types.js';

/** The module to import from, and whether it exports `schema` or the functions of a builder. */
export interface BuilderSource {
  readonly specifier: string;
  readonly exports: 'schema' | 'builder';
}

const BUILDER_FUNCTIONS = ['fragment', 'mutation', 'query', 'subscription'];

/** The types that a module may import or declare besides those of its definitions. */
export const PREAMBLE_TYPES = [
  ...['Builder', 'ContextOf', 'Fragment', 'NamedFragment', 'OperationBuilder', 'OperationOf', CONTEXT],
  ...Object.values(MARKER_TYPES),
];

function importLines(keyword: string, names: readonly string[], specifier: string): string[] {
  if (names.length === 0) return [];
  const from = `from ${stringLiteral(specifier)};`;
  const line = `${keyword} { ${names.join(', ')} } ${from}`;
  return line.length <= DEFAULT_STYLE.width ?
      [line]
    : [`${keyword} {`, ...names.map((name) => `  ${name},`), `} ${from}`];
}

/** The builder's own context, and the types that name it. A user's module need not export a `fragment`. */
function contextOf(functions: readonly string[], { exports }: BuilderSource): { text: string; types: string[] } {
  if (exports === 'schema') {
    return { text: "ContextOf<Builder<typeof schema>['fragment']>", types: ['Builder', 'ContextOf'] };
  }
  const [first] = functions;
  if (first === 'fragment') return { text: 'ContextOf<typeof fragment>', types: ['ContextOf'] };
  return {
    text: `typeof ${first} extends OperationBuilder<infer C, '${first}'> ? C : never`,
    types: ['OperationBuilder'],
  };
}

function writtenTypeOf(name: string): string {
  if (name in MARKER_TYPES) return MARKER_TYPES[name as keyof typeof MARKER_TYPES];
  return name === 'fragment' ? 'Fragment' : 'OperationOf';
}

/** The imports, and the builder if the module makes its own. Nothing is named that is not used. */
export function preambleOf(calls: readonly BuilderCall[], from: BuilderSource, typing: Typing): string[] {
  const used = new Set(calls.flatMap(functionsOf));
  const makesBuilder = from.exports === 'schema';
  const among = (names: string[]): string[] =>
    names.filter((name) => used.has(name) || (makesBuilder && name === 'createBuilder'));
  const functions = among(BUILDER_FUNCTIONS);
  const context = contextOf(functions, from);
  const types = {
    none: [],
    inferred: used.has('fragment') ? ['NamedFragment'] : [],
    written: [...new Set([...context.types, ...[...used].map(writtenTypeOf)])].sort(),
  };

  const declarations = [
    ...(makesBuilder ? [`const { ${functions.join(', ')} } = createBuilder(schema);`] : []),
    ...(typing === 'written' ? [`type ${CONTEXT} = ${context.text};`] : []),
  ];
  return [
    ...importLines('import type', types[typing], 'shapeql'),
    ...importLines('import', among(['$', 'createBuilder', 'enumValue']), 'shapeql'),
    ...importLines('import', among(['raw']), 'shapeql/dynamic'),
    ...importLines('import', makesBuilder ? ['schema'] : functions, from.specifier),
    ...(declarations.length > 0 ? ['', ...declarations] : []),
  ];
}
