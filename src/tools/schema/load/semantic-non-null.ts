// Reads `@semanticNonNull` and `@semanticNonNullField`, which mark the positions that are null only beside an error.
// See https://specs.apollo.dev/nullability/v0.4.
import { type ConstDirectiveNode, type FieldDefinitionNode, Kind, print, type TypeNode } from 'graphql';
import { WARNING } from '../../shared/encodings.js';
import { didYouMean } from '../../shared/errors.js';
import type { MergedType } from './merge-definitions.js';
import { findString, findValue, locateNode } from './parse-graphql.js';

/** `@link` puts a prefix before a directive that it does not import: `@nullability__semanticNonNull`. */
const isNamed = (directive: ConstDirectiveNode, name: string): boolean =>
  directive.name.value === name || directive.name.value.endsWith(`__${name}`);

const readFieldName = (directive: ConstDirectiveNode): string => findString(directive.arguments, 'name') ?? '';

/** A mistake only leaves a field nullable, which is safe, so it does not stop a schema from loading. */
function warn(directive: ConstDirectiveNode, cause: string): void {
  process.emitWarning(`${locateNode(directive)}: @${directive.name.value} ${cause}`, WARNING);
}

/** Level 0 is the field's value, level 1 the items of its list, and so on. */
function readLevels(directive: ConstDirectiveNode, field: FieldDefinitionNode): number[] {
  const levels = findValue(directive.arguments, 'levels');
  if (!levels || levels.kind === Kind.NULL) return [0];
  const deepest = print(field.type).split('[').length - 1;
  return (levels.kind === Kind.LIST ? levels.values : [levels]).flatMap((level) => {
    const depth = level.kind === Kind.INT ? Number(level.value) : -1;
    if (depth >= 0 && depth <= deepest) return [depth];
    warn(directive, `has the level ${print(level)}, which the type ${print(field.type)} lacks. It is ignored.`);
    return [];
  });
}

function printWithLevels(type: TypeNode, levels: readonly number[], level: number): string {
  const nullable = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const text =
    nullable.kind === Kind.LIST_TYPE ? `[${printWithLevels(nullable.type, levels, level + 1)}]` : nullable.name.value;
  return nullable !== type || levels.includes(level) ? `${text}!` : text;
}

const listFieldMarks = ({ directives }: MergedType): ConstDirectiveNode[] =>
  directives.filter((directive) => isNamed(directive, 'semanticNonNullField'));

export function warnOfUnknownFields(type: MergedType): void {
  for (const directive of listFieldMarks(type)) {
    const name = readFieldName(directive);
    if (type.members.has(name)) continue;
    warn(
      directive,
      `names "${name}", which is no field of ${type.name.value}.${didYouMean(name, type.members.keys())}`,
    );
  }
}

/** Gives a field's type where no error can be read, if that differs: `[Tag]` with the level 1 gives `[Tag!]`. */
export function findSemanticType(type: MergedType, field: FieldDefinitionNode): string | undefined {
  const levels = [
    ...(field.directives ?? []).filter((directive) => isNamed(directive, 'semanticNonNull')),
    ...listFieldMarks(type).filter((directive) => readFieldName(directive) === field.name.value),
  ].flatMap((directive) => readLevels(directive, field));
  if (levels.length === 0) return undefined;
  const text = printWithLevels(field.type, levels, 0);
  return text === print(field.type) ? undefined : text;
}
