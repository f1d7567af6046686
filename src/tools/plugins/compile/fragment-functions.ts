/*
 * `hasFragment`, `withArgs` and `refetchable` ask a fragment's builder about the schema, and a compiled fragment has no
 * builder. So their calls are given what they need, or are reported if they would fail only in the compiled build.
 */
import type { Node } from '@babel/types';
import { listPossibleTypes, type PossibleTypes } from '../../../core/builder/has-fragment.js';
import type { PrintedFragment } from '../../../core/operation/printed.js';
import { asComposite } from '../../../core/schema/definitions.js';
import { readRuntimeMap } from '../../../core/schema/runtime-map.js';
import { findMaps } from '../../analysis/prune/embedded-map.js';
import type { Usage } from '../../analysis/prune/usage.js';
import type { Call, FileAnalysis, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { type CallNode, getKey, isCall, isMember, unwrap } from '../../analysis/syntax/nodes.js';
import { isComponentFile } from '../../analysis/syntax/parse.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { type Editor, PREFIX } from './editor.js';
import { writeString } from './literal.js';

/** Code that works with no plugin, and that will fail in the compiled build, or may. */
export interface Hazard {
  readonly node: Node;
  readonly reason: string;
  readonly isCertain: boolean;
}

/** A mention of one of shapeql's functions. */
export interface FunctionUse {
  /** The import, if the function is not read from a namespace. */
  readonly binding: Binding | undefined;
  readonly node: Node;
  readonly call: CallNode | undefined;
  /** The call's first argument, if that is a fragment which is known and has no side effect. */
  readonly fragment: StaticDefinition | undefined;
}

/** Finds where a file uses `hasFragment` or `withArgs`. */
export function listFunctionUses(file: FileAnalysis, name: 'hasFragment' | 'withArgs'): FunctionUse[] {
  const { module } = file;
  if (!module.text.includes(name) || module.parseError) return [];
  const { scopes } = module;
  const isFunction = (node: Node): boolean => {
    const value = file.valueAt(node);
    return value?.kind === 'library' && value.name === `shapeql.${name}`;
  };

  function describeUse(node: Node, binding?: Binding): FunctionUse {
    const parent = scopes.parentOf(node);
    const call = isCall(parent) && parent.callee === node ? parent : undefined;
    const [argument] = call?.arguments ?? [];
    return {
      binding,
      node,
      call,
      fragment: argument && file.isKnown(argument) ? file.fragmentAt(argument) : undefined,
    };
  }

  return [...scopes.topLevel.values()].flatMap((binding) => {
    const { imported, identifier, references } = binding;
    if (imported?.name === '*') {
      const members = references.map((reference) => scopes.parentOf(reference)).filter(isMember);
      return members.filter((node) => getKey(node) === name && isFunction(node)).map((node) => describeUse(node));
    }
    if (imported?.name !== name || !isFunction(identifier)) return [];
    // The markup of a component may use the import too.
    return [...references, ...(isComponentFile(module.path) ? [identifier] : [])].map((node) =>
      describeUse(node, binding),
    );
  });
}

/** The members of the abstract types that an application mentions, from all its schemas. */
export interface ApplicationTypes {
  readonly possibleTypes: PossibleTypes;
  /** Says where two schemas disagree, if they do. */
  readonly conflict: string | undefined;
}

/** `sources` are the texts of all the application's files. It has no such types if no schema is among them. */
export function collectPossibleTypes(sources: Iterable<string>, usage: Usage): ApplicationTypes | undefined {
  const schemas = [...sources].flatMap(findMaps).map(({ text }) => readRuntimeMap(text).types);
  let conflict: string | undefined;
  const entries = [...usage.types].sort().flatMap((name) => {
    const owners = schemas.filter((types) => types.get(name)?.kind === 'abstract');
    const listMembers = (types: (typeof schemas)[number]): string[] => [
      ...(asComposite(types.get(name))?.members ?? []),
    ];
    const members = [...new Set(owners.flatMap(listMembers))];
    for (const types of owners.length > 1 ? owners : []) {
      const stranger = members.find((member) => types.get(member) && !listMembers(types).includes(member));
      if (stranger) conflict = `${stranger} belongs to ${name} in one schema and not in another`;
    }
    return members.length > 0 ? [[name, members] as const] : [];
  });
  return schemas.length > 0 ? { possibleTypes: Object.fromEntries(entries), conflict } : undefined;
}

/**
 * Gives `hasFragment` the members of the abstract types that it will ask about: those in its fragment if that is known,
 * and otherwise all that the application mentions.
 */
export function compileHasFragment(
  uses: readonly FunctionUse[],
  editor: Editor,
  application: ApplicationTypes | undefined,
): Hazard[] {
  const hazards: Hazard[] = [];
  const redefined = new Set<Binding>();

  function writeGuard(possibleTypes: PossibleTypes, user: Node): string {
    const table = `JSON.parse(${writeString(JSON.stringify(possibleTypes))})`;
    return editor.addOnce(editor.writePureCall('createHasFragment', user, table), user);
  }

  for (const { binding, node, fragment } of uses) {
    // With no schema, the call does the same whether or not it is compiled.
    const possibleTypes = fragment ? listPossibleTypes(fragment.value) : application?.possibleTypes;
    if (!possibleTypes || editor.isReplaced(node)) continue;
    if (!fragment && application?.conflict) {
      const reason = `Its fragment is not known, and ${application.conflict}. Pass the fragment directly.`;
      hazards.push({ node, reason, isCertain: true });
    } else if (fragment || !binding) {
      editor.replace(node, writeGuard(possibleTypes, node));
    } else if (!redefined.has(binding)) {
      // A function takes the import's name, and so serves every kind of use, in markup too.
      redefined.add(binding);
      const { declaration, identifier, name } = binding;
      editor.replace(declaration, `hasFragment as ${PREFIX}Unused${name}`);
      editor.add(
        `function ${name}(fragment, data) { return ${writeGuard(possibleTypes, identifier)}(fragment, data); }`,
        identifier,
      );
    }
  }
  return hazards;
}

/** A call of `withArgs` that stands alone prints its values with no schema, which it can do only for enums and scalars. */
export function findWithArgsHazard({ call, fragment }: FunctionUse, { module }: FileAnalysis): Hazard | undefined {
  if (!call || !fragment || module.scopes.parentOf(call)?.type === 'SpreadElement') return undefined;
  const values = call.arguments[1] && unwrap(call.arguments[1]);
  const keys =
    values?.type === 'ObjectExpression' ?
      values.properties.map((property) => (property.type === 'SpreadElement' ? undefined : getKey(property)))
    : [undefined];
  const { args = [] } = (fragment.printed as PrintedFragment).template ?? {};
  const argument = args.find(({ name, type, leaf }) => type && !leaf && keys.some((key) => (key ?? name) === name));
  if (!argument) return undefined;
  const { name, type } = argument;
  const reason =
    `A compiled fragment cannot print a ${type} by itself, so toDocument would throw for these values. ` +
    `Give ${name} a variable, such as $('${name}'), and pass the value among the variables.`;
  return { node: call, reason, isCertain: false };
}

/** `refetchable` prints a query, and so throws if its fragment is compiled and it is not. */
export function findRefetchableHazard(call: Call, refusal: string | undefined, file: FileAnalysis): Hazard | undefined {
  const { node, isRefetchable, builder, leftOver } = call;
  const cause = refusal ?? leftOver?.reason;
  const isFragmentLeftOver = builder && node.arguments[0] && !file.fragmentAt(node.arguments[0]);
  if (!isRefetchable || !cause || leftOver?.isInvalid || isFragmentLeftOver) return undefined;
  return {
    node,
    reason: `refetchable cannot run on a compiled fragment, so it must be compiled too. ${cause}`,
    isCertain: true,
  };
}
