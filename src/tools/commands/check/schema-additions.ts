// Finds the enum values and member types that an operation can receive, but that its generated module does not know.
import { GraphQLError, getNamedType, isAbstractType, isEnumType, type ValidationRule } from 'graphql';
import { asComposite } from '../../../core/schema/definitions.js';
import { readRuntimeMap } from '../../../core/schema/runtime-map.js';
import type { Project } from '../../analysis/modules/project.js';
import type { FoundBuilder } from '../../analysis/selections/file-analysis.js';
import { getString, isCall } from '../../analysis/syntax/nodes.js';

/** The runtime map does not list the values of enums, but the module's `export const enums = JSON.parse(…)` does. */
function readEnums(project: Project, schemaFile: string | undefined): ReadonlyMap<string, readonly string[]> {
  const exported = schemaFile === undefined ? undefined : project.module(schemaFile)?.exports.named.get('enums');
  const declaration = exported?.kind === 'binding' ? exported.binding.declaration : undefined;
  const value = (declaration?.type === 'VariableDeclarator' && declaration.init) || undefined;
  return new Map(Object.entries(JSON.parse((isCall(value) && getString(value.arguments[0])) || '{}')));
}

export function createAdditionsRule(project: Project, { schemaFile, runtimeMap }: FoundBuilder): ValidationRule {
  const enums = readEnums(project, schemaFile);
  const map = runtimeMap === undefined ? undefined : readRuntimeMap(runtimeMap);

  return (context) => ({
    Field(node) {
      const type = getNamedType(context.getType());
      function report(noun: string, current: readonly { name: string }[], known: readonly string[] = []): void {
        // Nothing is known of a type that the generated module lacks, or of members in a module of format 1.
        for (const { name } of known.length > 0 ? current.filter(({ name }) => !known.includes(name)) : []) {
          const message = `This can now give ${name}, a ${noun} of ${type} that the generated module does not know.`;
          context.reportError(new GraphQLError(`${message} Generate again, and handle it.`, { nodes: node }));
        }
      }
      if (isEnumType(type)) report('value', type.getValues(), enums.get(type.name));
      // A pruned map lacks the members that no type condition reaches.
      if (isAbstractType(type) && map && !map.isPruned) {
        const known = asComposite(map.types.get(type.name))?.members ?? [];
        report('member', context.getSchema().getPossibleTypes(type), [...known]);
      }
    },
  });
}
