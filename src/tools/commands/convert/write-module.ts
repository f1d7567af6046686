// Writes the module that `convert` returns. In TypeScript, each fragment's type gets a name. Otherwise a declaration
// file would repeat the fragment's whole selection wherever it is spread.
import type { ExecutableDefinitionNode, GraphQLSchema } from 'graphql';
import type { BuilderInfo } from './builder-settings.js';
import { type Converted, createConverter } from './converter.js';
import {
  assignConstantNames,
  BUILDER_FUNCTIONS,
  capitalize,
  claimName,
  getDefinitionKind,
  indexFragments,
  isFragment,
  listSpreads,
} from './definitions.js';
import { type BuilderCall, type Expression, getSpreadName, listFunctions } from './expression.js';
import { takesArguments } from './fragment-arguments.js';
import { DEFAULT_STYLE, type ModuleWriter, printCall, printComments, stringLiteral } from './layout.js';

/**
 * How the constants are typed.
 * - `none`: not at all, for JavaScript.
 * - `inferred`: a fragment's named type is derived from its call, so the selection is written once.
 * - `written`: each selection is repeated as a type, which `isolatedDeclarations` requires.
 */
export type Typing = 'none' | 'inferred' | 'written';

/** One definition, with the names that the module declares for it. */
export interface Statement {
  readonly call: BuilderCall;
  readonly constant: string;
  /** The name of a fragment's type, or of the type of an operation's selection. */
  readonly type: string;
  /** The private constant that holds the call's result, from which an `inferred` type is derived. */
  readonly definition: string;
}

export interface TypedModuleWriter extends ModuleWriter {
  /** The name of a GraphQL fragment's type. */
  nameType(name: string): string;
  /** Whether `generate` rewrites the module on each run, as opposed to the user keeping and editing it. */
  readonly generated: boolean;
}

/** The name of the type that gives `written` statements their schema and scalars. */
export const CONTEXT = 'BuilderContext';

export const MARKER_TYPES = { $: 'Variable', enumValue: 'EnumValue', raw: 'RawValue' } as const;

/** The type that tsc infers for a selection. */
function printType(writer: TypedModuleWriter, expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string' ? stringLiteral(expression.value) : String(expression.value);
    case 'call': {
      const type = MARKER_TYPES[expression.callee];
      return expression.callee === 'raw' ? type : `${type}<${stringLiteral(expression.argument)}>`;
    }
    case 'array':
      return `readonly [${expression.items.map((item) => printType(writer, item)).join(', ')}]`;
    case 'object': {
      const members = expression.entries.map((entry) => {
        const key = /^[\w$]+$/.test(entry.key) ? entry.key : stringLiteral(entry.key);
        if (entry.value) return `${key}: ${printType(writer, entry.value)}`;
        const fragment = writer.nameType(getSpreadName(entry));
        return `${key}: ${entry.args ? `SpreadWithValues<${fragment}, ${printType(writer, entry.args)}>` : fragment}`;
      });
      return members.length === 0 ? 'Record<never, never>' : `{ ${members.join('; ')} }`;
    }
  }
}

/**
 * A generated module holds all of a project's operations, so its calls are marked pure to let bundlers drop unused
 * ones.
 */
const printAssignment = (writer: TypedModuleWriter, target: string, call: BuilderCall): string[] =>
  printCall(writer, call, {
    indent: '',
    head: `${target} = ${writer.generated ? '/* @__PURE__ */ ' : ''}`,
    tail: ';',
  });

const printFragmentTarget = ({ call, constant, type }: Statement): string =>
  `export const ${constant}: { '...${call.node.name?.value}': ${type} }`;

/** A lazy fragment's declaration is small already. A fragment that takes arguments also keeps its inferred type. */
const needsNamedType = ({ node, isLazy }: BuilderCall): boolean => isFragment(node) && !isLazy && !takesArguments(node);

/** `NamedFragment` says why the key is written with `keyof`. */
function printInferredFragment(writer: TypedModuleWriter, statement: Statement): string[] {
  const { call, constant, type, definition } = statement;
  return [
    ...printAssignment(writer, `const ${definition}`, call),
    `export interface ${type} extends NamedFragment<typeof ${definition}> {}`,
    `export const ${constant}: Record<keyof typeof ${definition}, ${type}> = ${definition};`,
  ];
}

function printWrittenFragment(writer: TypedModuleWriter, statement: Statement, on: string): string[] {
  const { call, type } = statement;
  const plain = `Fragment<${CONTEXT}, '${on}', ${printType(writer, call.selection)}>`;
  const base = call.options ? `FragmentWithOptions<${plain}, ${printType(writer, call.options)}>` : plain;
  return [
    ...printAssignment(writer, printFragmentTarget(statement), call),
    `export interface ${type} extends ${base} {}`,
  ];
}

function printWrittenOperation(writer: TypedModuleWriter, { call, constant, type }: Statement): string[] {
  const kind = getDefinitionKind(call.node);
  const options = call.options ? printType(writer, call.options) : 'unknown';
  const name = call.node.name?.value;
  // Explicit type arguments save tsc from comparing two whole result types. They also stop it from noticing that the
  // selection and its type differ, so a module that the user will edit does not get them.
  const typeArguments = name ? `<'${name}', ${type}, ${options}>` : `<${type}, unknown, unknown>`;
  const nameFunction = (each: string): string => (each === kind && writer.generated ? each + typeArguments : each);
  const target = `export const ${constant}: OperationOf<${CONTEXT}, '${kind}', ${type}, ${options}>`;
  return [
    ...printAssignment({ ...writer, nameFunction }, target, call),
    `type ${type} = ${printType(writer, call.selection)};`,
  ];
}

export function printStatement(writer: TypedModuleWriter, statement: Statement, typing: Typing): string[] {
  const { call, constant } = statement;
  if (typing === 'written') {
    return isFragment(call.node) ?
        printWrittenFragment(writer, statement, call.node.typeCondition.name.value)
      : printWrittenOperation(writer, statement);
  }
  if (typing === 'inferred' && needsNamedType(call)) return printInferredFragment(writer, statement);
  return printAssignment(writer, `export const ${constant}`, call);
}

/** The module to import from, and whether it exports `schema` or the functions of a builder. */
export interface BuilderSource {
  readonly specifier: string;
  readonly exports: 'schema' | 'builder';
}

/** The types that a module may import or declare besides those of its definitions. */
export const PREAMBLE_TYPES = [
  ...['Builder', 'ContextOf', 'Fragment', 'NamedFragment', 'OperationBuilder', 'OperationOf', CONTEXT],
  ...['FragmentWithOptions', 'SpreadWithValues'],
  ...Object.values(MARKER_TYPES),
];

function printImport(keyword: string, names: readonly string[], specifier: string): string[] {
  if (names.length === 0) return [];
  const from = `from ${stringLiteral(specifier)};`;
  const line = `${keyword} { ${names.join(', ')} } ${from}`;
  return line.length <= DEFAULT_STYLE.width ?
      [line]
    : [`${keyword} {`, ...names.map((name) => `  ${name},`), `} ${from}`];
}

/**
 * The code of the builder's context type, and the types that it imports. The user's module may not export `fragment`.
 */
function printContext(functions: readonly string[], { exports }: BuilderSource): { text: string; types: string[] } {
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

function getWrittenType(name: string): string {
  if (name in MARKER_TYPES) return MARKER_TYPES[name as keyof typeof MARKER_TYPES];
  if (name === 'withArgs') return 'SpreadWithValues';
  return name === 'fragment' ? 'Fragment' : 'OperationOf';
}

/** Prints the imports that the calls need, and a builder if the module creates its own. */
export function printPreamble(calls: readonly BuilderCall[], from: BuilderSource, typing: Typing): string[] {
  const used = new Set(calls.flatMap(listFunctions));
  const makesBuilder = from.exports === 'schema';
  const among = (names: string[]): string[] =>
    names.filter((name) => used.has(name) || (makesBuilder && name === 'createBuilder'));
  const functions = among(['fields', ...BUILDER_FUNCTIONS]);
  const context = printContext(functions, from);
  const types = {
    none: [],
    inferred: calls.some(needsNamedType) ? ['NamedFragment'] : [],
    written: [
      ...new Set([
        ...context.types,
        ...[...used].map(getWrittenType),
        ...(calls.some(({ node }) => takesArguments(node)) ? ['FragmentWithOptions'] : []),
      ]),
    ].sort(),
  };

  const declarations = [
    ...(makesBuilder ? [`const { ${functions.join(', ')} } = createBuilder(schema);`] : []),
    ...(typing === 'written' ? [`type ${CONTEXT} = ${context.text};`] : []),
  ];
  return [
    ...printImport('import type', types[typing], 'shapeql'),
    ...printImport('import', among(['$', 'createBuilder', 'enumValue', 'withArgs']), 'shapeql'),
    ...printImport('import', among(['raw']), 'shapeql/dynamic'),
    ...printImport('import', makesBuilder ? ['schema'] : functions, from.specifier),
    ...(declarations.length > 0 ? ['', ...declarations] : []),
  ];
}

export interface ModuleOptions {
  readonly from: BuilderSource;
  readonly settings: BuilderInfo;
  readonly typing: Typing;
  /** Whether `generate` rewrites the module on each run, as opposed to the user keeping and editing it. */
  readonly generated: boolean;
}

/** ESLint reports empty interfaces, but also a disable comment that has no effect, so the comment is conditional. */
const printHeader = (hasInterfaces: boolean): string[] => [
  '// Generated by shapeql. Do not edit: change the documents and run `shapeql generate`.',
  ...(hasInterfaces ? ['/* eslint-disable */'] : []),
  ...['lint', 'format', 'assist'].map((tool) => `// biome-ignore-all ${tool}: generated`),
];

/** Converts the definitions in source order, except that a fragment comes before its first spread. */
function convertAll(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
  { settings, typing }: ModuleOptions,
): Map<ExecutableDefinitionNode, Converted> {
  // A type that is written out already keeps tsc from looking at the selection, as a lazy fragment would.
  const hasLazyFragments = settings.hasLazyFragments && typing !== 'written';
  const convert = createConverter({ schema, settings: { ...settings, hasLazyFragments } });
  const nodes = indexFragments(definitions);
  const fragments = new Map<string, Converted>();
  const all = new Map<ExecutableDefinitionNode, Converted>();

  function add(node: ExecutableDefinitionNode | undefined): void {
    if (!node || all.has(node)) return;
    for (const name of listSpreads(node)) add(nodes.get(name));
    const converted = convert(node, fragments);
    if (isFragment(node)) fragments.set(node.name.value, converted);
    all.set(node, converted);
  }

  definitions.forEach(add);
  return all;
}

/** Returns the code of a module with one constant for each definition. The definitions must be valid. */
export function writeModule(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
  options: ModuleOptions,
): string {
  const { from, typing, generated } = options;
  const constants = assignConstantNames(definitions);
  const taken = new Set([...constants.values(), ...PREAMBLE_TYPES]);
  const statements = Array.from(convertAll(schema, definitions, options), ([node, call]) => {
    const constant = constants.get(node) ?? '';
    const type = claimName(taken, capitalize(constant) + (isFragment(node) ? '' : 'Selection'));
    return {
      call,
      constant,
      type,
      definition: claimName(taken, constant.replace(/(Fragment)?(\d*)$/, 'Definition$2')),
    };
  });

  const fragments = new Map<string | undefined, Statement>(
    statements.filter(({ call }) => isFragment(call.node)).map((each) => [each.call.node.name?.value, each]),
  );
  const writer: TypedModuleWriter = {
    style: DEFAULT_STYLE,
    generated,
    nameFunction: (name) => name,
    nameFragment: (name) => fragments.get(name)?.constant ?? '',
    nameType: (name) => fragments.get(name)?.type ?? '',
  };

  const calls = statements.map(({ call }) => call);
  const blocks = [
    ...(generated ? [printHeader(typing !== 'none' && fragments.size > 0)] : []),
    printPreamble(calls, from, typing),
    ...statements.map((each) => [...printComments(each.call.comments), ...printStatement(writer, each, typing)]),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
