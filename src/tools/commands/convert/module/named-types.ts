// A declaration file spells out the type of each constant, and in it the whole selection of every fragment that is
// spread, at every depth. With a name for each fragment's type, it holds the name instead.
import { builderFunctionOf, isFragment } from '../definitions.js';
import { type BuilderCall, type Expression, fragmentNameOf } from '../expression.js';
import { callLines, type Dialect, stringLiteral } from '../layout.js';

/**
 * How a module types its constants. JavaScript has `none`. An `inferred` name takes its type from the call, so the
 * selection is edited in one place. A `written` one repeats the selection as a type, as `isolatedDeclarations` needs.
 */
export type Typing = 'none' | 'inferred' | 'written';

/** One definition, and what the module calls its parts. */
export interface Statement {
  readonly call: BuilderCall;
  readonly constant: string;
  /** The name of a fragment's type, or of the type of an operation's selection. */
  readonly type: string;
  /** The name of the call's value, before it is given the type's name. */
  readonly definition: string;
}

export interface TypedDialect extends Dialect {
  /** What the module calls the type of the fragment with this name. */
  typeNamed(name: string): string;
  /** Whether the module is written again at each `generate`, and not kept and edited. */
  readonly generated: boolean;
}

/** The type that `written` statements take their schema and scalars from. */
export const CONTEXT = 'BuilderContext';

export const MARKER_TYPES = { $: 'Variable', enumValue: 'EnumValue', raw: 'RawValue' } as const;

/** The type that tsc infers for a selection. */
function typeText(dialect: TypedDialect, expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string' ? stringLiteral(expression.value) : String(expression.value);
    case 'call': {
      const type = MARKER_TYPES[expression.callee];
      return expression.callee === 'raw' ? type : `${type}<${stringLiteral(expression.argument)}>`;
    }
    case 'array':
      return `readonly [${expression.items.map((item) => typeText(dialect, item)).join(', ')}]`;
    case 'object': {
      const members = expression.entries.map((entry) => {
        const key = /^[\w$]+$/.test(entry.key) ? entry.key : stringLiteral(entry.key);
        return `${key}: ${entry.value ? typeText(dialect, entry.value) : dialect.typeNamed(fragmentNameOf(entry))}`;
      });
      return members.length === 0 ? 'Record<never, never>' : `{ ${members.join('; ')} }`;
    }
  }
}

/** All of a project's operations share the generated module, so a bundler must be free to drop those not imported. */
const assignment = (dialect: TypedDialect, target: string, call: BuilderCall): string[] =>
  callLines(dialect, call, {
    indent: '',
    head: `${target} = ${dialect.generated ? '/* @__PURE__ */ ' : ''}`,
    tail: ';',
  });

const fragmentTarget = ({ call, constant, type }: Statement): string =>
  `export const ${constant}: { '...${call.node.name?.value}': ${type} }`;

/** `NamedFragment` says why the key is written with `keyof`. */
function inferredFragment(dialect: TypedDialect, statement: Statement): string[] {
  const { call, constant, type, definition } = statement;
  return [
    ...assignment(dialect, `const ${definition}`, call),
    `export interface ${type} extends NamedFragment<typeof ${definition}> {}`,
    `export const ${constant}: Record<keyof typeof ${definition}, ${type}> = ${definition};`,
  ];
}

function writtenFragment(dialect: TypedDialect, statement: Statement, on: string): string[] {
  const { call, type } = statement;
  return [
    ...assignment(dialect, fragmentTarget(statement), call),
    `export interface ${type} extends Fragment<${CONTEXT}, '${on}', ${typeText(dialect, call.selection)}> {}`,
  ];
}

function writtenOperation(dialect: TypedDialect, { call, constant, type }: Statement): string[] {
  const kind = builderFunctionOf(call.node);
  const options = call.options ? typeText(dialect, call.options) : 'unknown';
  const name = call.node.name?.value;
  // Type arguments spare tsc the comparison of two whole results, but then it does not hold the value to its type.
  const typeArguments = name ? `<'${name}', ${type}, ${options}>` : `<${type}, unknown, unknown>`;
  const functionNamed = (each: string): string => (each === kind && dialect.generated ? each + typeArguments : each);
  const target = `export const ${constant}: OperationOf<${CONTEXT}, '${kind}', ${type}, ${options}>`;
  return [
    ...assignment({ ...dialect, functionNamed }, target, call),
    `type ${type} = ${typeText(dialect, call.selection)};`,
  ];
}

export function statementLines(dialect: TypedDialect, statement: Statement, typing: Typing): string[] {
  const { call, constant } = statement;
  if (typing === 'written') {
    return isFragment(call.node) ?
        writtenFragment(dialect, statement, call.node.typeCondition.name.value)
      : writtenOperation(dialect, statement);
  }
  if (typing === 'inferred' && isFragment(call.node)) return inferredFragment(dialect, statement);
  return assignment(dialect, `export const ${constant}`, call);
}
