// Makes the plans of a printed form, which say where codecs, `$each` and error directives apply in the variables and the response.
import type { FieldStep, InputPlan, ResultPlan, Step } from '../operation/printed.js';
import { asComposite, type CompositeType, covers, type Reference } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import type { BatchNode, FieldNode, SelectionNode, TypeConditionNode } from './nodes.js';
import { findCoordinate, findScalarName, type PrintContext, type Printer } from './printer.js';
import type { ResolvedVariable } from './variables.js';

/** Writes a type as plans have it, with its lists and no `!`: `[DateTime!]!` gives `[DateTime]`, or `[Issue.days]`. */
const writePlanType = ({ item }: Reference, name: string): string => (item ? `[${writePlanType(item, name)}]` : name);

type CompositeParent = CompositeType | undefined;

function planField(printer: Printer, node: FieldNode | BatchNode): Step[] {
  const { key, definition, type, selections = [], catches, isRequired } = node;
  const plan = planSelections(printer, asComposite(type), selections);
  const scalar = findScalarName(printer, node);
  const hasCodec = definition && scalar && printer.codecs.has(scalar);
  const ofData = {
    ...(hasCodec && { scalar: writePlanType(definition.type, scalar) }),
    ...(plan.length > 0 && { plan }),
  };
  const hasWork = hasCodec || plan.length > 0;
  const step: FieldStep = {
    key,
    ...(catches ? { catches, ...(hasWork && { plan: [{ key: 'value', ...ofData }] }) } : ofData),
    ...(isRequired && { isRequired }),
    ...(node.kind === 'batch' && { batchSize: node.entries.length }),
  };
  return hasWork || catches || isRequired || node.kind === 'batch' ? [step] : [];
}

/** Limits steps to the objects that meet a type condition. If the map does not list those, the steps apply to all. */
function limitSteps(condition: TypeConditionNode | undefined, parent: CompositeParent, branch: Step[]): Step[] {
  const type = condition?.type;
  if (branch.length === 0 || !type || !parent || type === parent) return branch;
  if (type.kind === 'object') return [{ only: type.name, branch }];
  const { members } = type;
  if (!members || !parent.members || covers(type.name, parent)) return branch;
  return [{ except: [...parent.members].filter((member) => !members.has(member)), branch }];
}

function planSelection(printer: Printer, parent: CompositeParent, node: SelectionNode): Step[] {
  switch (node.kind) {
    case 'field':
    case 'batch':
      return planField(printer, node);
    case 'inline':
      return limitSteps(
        node.condition,
        parent,
        planSelections(printer, node.condition?.type ?? parent, node.selections),
      );
    case 'spread': {
      const { printed, condition } = node.fragment;
      if (!printed.resultPlan) return [];
      // A copy that still has placeholders is in no document, so a compiled build must not be made to hold it.
      return limitSteps(condition, parent, [printed.template ? { branch: printed.resultPlan } : { spread: printed }]);
    }
  }
}

function planSelections(printer: Printer, parent: CompositeParent, selections: readonly SelectionNode[]): Step[] {
  return selections.flatMap((node) => planSelection(printer, parent, node));
}

/** Makes the plan for a definition's data, or gives `undefined` if nothing in it needs converting. */
export function planResult(
  { printer, hasBatch, hasErrorDirectives, spreads }: PrintContext,
  parent: CompositeParent,
  selections: readonly SelectionNode[],
): ResultPlan | undefined {
  const mayConvert =
    printer.codecs.size > 0 || hasBatch || hasErrorDirectives || [...spreads].some(({ resultPlan }) => resultPlan);
  const plan = mayConvert ? planSelections(printer, parent, selections) : [];
  return plan.length > 0 ? plan : undefined;
}

/** Lists the fields of an input object. `typeName` is the field's coordinate if that has its own entry in `scalars`. */
function listInputFields(printer: Printer, name: string): { name: string; type: Reference; typeName: string }[] {
  const type = printer.map?.types.get(name);
  const fields = type?.kind === 'input' ? [...type.inputs.values()] : [];
  return fields.map((field) => ({ ...field, typeName: findCoordinate(printer, field) ?? field.type.name }));
}

/** Among the types that `root` reaches, finds those that have a codec or contain one that does. They may form cycles. */
function findTypesToEncode(printer: Printer, root: string): Set<string> {
  // For each type, the input objects that have a field of it. Both loops also visit what is added while they run.
  const containers = new Map<string, string[]>([[root, []]]);
  for (const name of containers.keys()) {
    for (const { typeName } of listInputFields(printer, name)) {
      if (!containers.get(typeName)?.push(name)) containers.set(typeName, [name]);
    }
  }
  const found = new Set([...containers.keys()].filter((name) => printer.codecs.has(name)));
  for (const name of found) for (const container of containers.get(name) ?? []) found.add(container);
  return found;
}

function planInputObjects(printer: Printer, root: string): InputPlan['objects'] {
  let objects = printer.inputObjects.get(root);
  if (!objects) {
    const names = findTypesToEncode(printer, root);
    const entries = [...names]
      .filter((name) => !printer.codecs.has(name))
      .map((name) => {
        const fields = listInputFields(printer, name).filter(({ typeName }) => names.has(typeName));
        return [
          name,
          Object.fromEntries(fields.map((field) => [field.name, writePlanType(field.type, field.typeName)])),
        ];
      });
    objects = Object.fromEntries(entries) as InputPlan['objects'];
    printer.inputObjects.set(root, objects);
  }
  return objects;
}

/** Makes the plan for variables of these types, or gives `undefined` if none needs encoding. */
export function planVariables(printer: Printer, types: ReadonlyMap<string, ResolvedVariable>): InputPlan | undefined {
  if (printer.codecs.size === 0) return undefined;
  const variables: [name: string, type: string][] = [];
  const objects: InputPlan['objects'] = {};
  for (const [name, variable] of types) {
    const type = readReference(variable.type);
    const typeName = variable.coordinate ?? type.name;
    const reached = planInputObjects(printer, typeName);
    if (!printer.codecs.has(typeName) && !Object.hasOwn(reached, typeName)) continue;
    variables.push([name, writePlanType(type, typeName)]);
    Object.assign(objects, reached);
  }
  return variables.length > 0 ? { variables: Object.fromEntries(variables), objects } : undefined;
}
