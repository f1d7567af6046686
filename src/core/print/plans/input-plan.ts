import type { InputPlan } from '../../operation/plan.js';
import type { InputDefinition } from '../../schema/definitions.js';
import { readReference } from '../../schema/runtime-map.js';
import type { Printer } from '../printer.js';
import { listNotation } from './notation.js';

export type InputObjects = InputPlan['objects'];

function fieldsOf({ map }: Printer, name: string): InputDefinition[] {
  const type = map?.types.get(name);
  return type?.kind === 'input' ? [...type.inputs.values()] : [];
}

/** Among the types that `root` reaches, those that have a codec or hold one that does. Input objects may be cyclic. */
function typesToEncode(printer: Printer, root: string): Set<string> {
  // The loop of a map or a set also visits what is added during it.
  const holders = new Map<string, string[]>([[root, []]]);
  for (const name of holders.keys()) {
    for (const { type } of fieldsOf(printer, name)) {
      if (!holders.get(type.name)?.push(name)) holders.set(type.name, [name]);
    }
  }
  const found = new Set([...holders.keys()].filter((name) => printer.codecs.has(name)));
  for (const name of found) for (const holder of holders.get(name) ?? []) found.add(holder);
  return found;
}

function inputObjectsOf(printer: Printer, root: string): InputObjects {
  let objects = printer.inputObjects.get(root);
  if (!objects) {
    const names = typesToEncode(printer, root);
    const entries = [...names]
      .filter((name) => !printer.codecs.has(name))
      .map((name) => {
        const fields = fieldsOf(printer, name).filter(({ type }) => names.has(type.name));
        return [name, Object.fromEntries(fields.map((field) => [field.name, listNotation(field.type)]))];
      });
    objects = Object.fromEntries(entries) as InputObjects;
    printer.inputObjects.set(root, objects);
  }
  return objects;
}

/** The plan for variables of these types, unless none needs encoding. */
export function inputPlanOf(printer: Printer, types: ReadonlyMap<string, string>): InputPlan | undefined {
  if (printer.codecs.size === 0) return undefined;
  const variables: [name: string, type: string][] = [];
  const objects: InputObjects = {};
  for (const [name, text] of types) {
    const type = readReference(text);
    const reached = inputObjectsOf(printer, type.name);
    if (!printer.codecs.has(type.name) && !Object.hasOwn(reached, type.name)) continue;
    variables.push([name, listNotation(type)]);
    Object.assign(objects, reached);
  }
  return variables.length > 0 ? { variables: Object.fromEntries(variables), objects } : undefined;
}
