import type { Keyed } from '../operation/objects.js';
import { mapItems, type Place } from '../operation/place.js';
import type { DirectiveDefinition } from '../schema/definitions.js';
import { readDirective } from '../schema/runtime-map.js';
import { printArguments } from './inputs.js';
import { isOff } from './kinds.js';
import { checkName, failUnknown, pruningAdvice } from './names.js';
import type { Printer, Reading } from './printer.js';

/** Apollo Client reads the first. urql takes out only directives that start with `_`, so it has the second. */
export function isUnmask(key: string): boolean {
  return key === '@unmask' || key === '@_unmask';
}

/** They need no declaration, though a schema may have its own. */
const builtIn = (key: string): DirectiveDefinition | undefined =>
  isUnmask(key) ? { ...readDirective(`${key} f mode`), isForClients: true } : undefined;

export const findDirective = ({ map }: Printer, key: string): DirectiveDefinition | undefined =>
  map?.directives.get(key) ?? builtIn(key);

const CLIENT_ADVICE = " If it is Apollo Client's or urql's, generate the schema with the clientDirectives setting.";

function directiveNamed(printer: Printer, place: Place, key: string): DirectiveDefinition | undefined {
  checkName(place, 'directive', key.slice(1));
  const directive = findDirective(printer, key);
  if (directive || !printer.map) return directive;
  const advice = pruningAdvice(printer, key) || CLIENT_ADVICE;
  return failUnknown(place, { owner: 'The schema', what: 'directive', name: key }, advice);
}

/** The place of a value, or of each in a list of them, unless a flag leaves it out. */
export function occurrencesAt(place: Place): Place[] {
  const places = Array.isArray(place.value) ? mapItems(place, (item) => item) : [place];
  return places.filter(({ value }) => !isOff(value));
}

function printOccurrence(reading: Reading, place: Place, key: string): string {
  const directive = directiveNamed(reading.printer, place, key);
  if (directive?.isForClients) {
    reading.hasClientDirectives = true;
    if (reading.audience === 'server') return '';
  }
  return key + printArguments(reading, place.value === true ? { ...place, value: {} } : place, directive);
}

/** The directive under a key such as `'@include'`. */
export const printDirective = (reading: Reading, place: Place, key: string): string =>
  occurrencesAt(place)
    .map((occurrence) => printOccurrence(reading, occurrence, key))
    .join('');

/** Whether Apollo's `@client` keeps all of this selection from the reading's audience. */
export function isWithheld({ audience, printer }: Reading, selection: Keyed): boolean {
  if (audience !== 'server' || isOff(selection['@client'])) return false;
  return findDirective(printer, '@client')?.isForClients === true;
}
