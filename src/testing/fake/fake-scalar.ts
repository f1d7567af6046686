import type { Random } from './random.js';

/** A scalar and the field that has it. */
export interface Leaf {
  scalar: string;
  field: string;
  /** The name of the object type that has the field. */
  owner: string;
}

type Make = (random: Random, leaf: Leaf) => unknown;

/** Functions that make a value, each with the names that it applies to. The first match is used. */
type Makers = readonly { names: RegExp; make: Make }[];

const GIVEN_NAMES = ['Ada', 'Bruno', 'Chen', 'Dara', 'Emil', 'Farah', 'Goran', 'Hana', 'Ines', 'Jonas', 'Kofi', 'Lena'];
const FAMILY_NAMES = ['Berg', 'Costa', 'Diaz', 'Eze', 'Fischer', 'Gupta', 'Haddad', 'Ito', 'Jensen', 'Kowal', 'Lund'];
const ADJECTIVES = ['amber', 'brisk', 'calm', 'distant', 'early', 'gentle', 'hidden', 'narrow', 'quiet', 'steady'];
const NOUNS = ['bridge', 'canyon', 'garden', 'harbour', 'island', 'lantern', 'meadow', 'orchard', 'river', 'valley'];
const LINKS = ['is near', 'faces', 'leads to', 'lies beyond', 'hides'];

const PERSON = /user|person|author|actor|customer|member|employee|contact|viewer|profile/i;

const FIRST_SECOND = Date.UTC(2020, 0) / 1000;
const LAST_SECOND = Date.UTC(2025, 0) / 1000 - 1;

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const phrase = (random: Random): string => `${random.pick(ADJECTIVES)} ${random.pick(NOUNS)}`;
const slug = (random: Random): string => `${phrase(random).replace(' ', '-')}-${random.between(1, 999)}`;
const title = (random: Random): string => capitalised(phrase(random));
const sentence = (random: Random): string => `The ${phrase(random)} ${random.pick(LINKS)} the ${phrase(random)}.`;
const login = (random: Random): string => random.pick(GIVEN_NAMES).toLowerCase() + random.between(1, 9999);
const fullName = (random: Random): string => `${random.pick(GIVEN_NAMES)} ${random.pick(FAMILY_NAMES)}`;
const email = (random: Random): string => `${login(random)}@example.com`;
const url = (random: Random): string => `https://example.com/${slug(random)}`;
const instant = (random: Random): string => new Date(random.between(FIRST_SECOND, LAST_SECOND) * 1000).toISOString();
const decimal = (random: Random): number => random.between(1, 9999) / 100;
const id: Make = (random, { owner }) => `${owner}-${random.hex(10)}`;
const uuid = (random: Random): string =>
  `${random.hex(8)}-${random.hex(4)}-4${random.hex(3)}-8${random.hex(3)}-${random.hex(12)}`;

/** By the name of the field, in snake case. */
const STRINGS: Makers = [
  { names: /email/, make: email },
  { names: /(^|_)(url|uri|href|link|website)s?$/, make: url },
  { names: /_(at|on)$|(^|_)date$/, make: instant },
  { names: /(^|_)ids?$/, make: id },
  { names: /cursor$/, make: (random) => random.hex(16) },
  { names: /^(login|user_?name|handle)$/, make: login },
  { names: /^(first|given)_name$/, make: (random) => random.pick(GIVEN_NAMES) },
  { names: /^(last_|family_|sur)name$/, make: (random) => random.pick(FAMILY_NAMES) },
  { names: /^(full_|display_)?name$/, make: (random, { owner }) => (PERSON.test(owner) ? fullName : title)(random) },
  { names: /slug|path/, make: slug },
  { names: /colou?r$/, make: (random) => `#${random.hex(6)}` },
  { names: /body|description|text|bio|message|summary|content/, make: sentence },
];

/** By the name of the scalar, in snake case. Any other gets a string. */
const SCALARS: Makers = [
  { names: /^id$/, make: id },
  // A loop over fake pages would otherwise never end.
  {
    names: /^boolean$/,
    make: (random, { field }) => !/^has(Next|Previous)Page$/.test(field) && random.fraction() < 0.5,
  },
  { names: /^(big_?int(eger)?|long|u?int_?64|int8)$/, make: (random) => String(random.between(1, 1e9)) },
  { names: /(^|_)(u?int(eger)?\d*|smallint)$/, make: (random) => random.between(3, 100) },
  { names: /(^|_)(float\d*|double)$/, make: decimal },
  { names: /decimal|numeric|^money$/, make: (random) => decimal(random).toFixed(2) },
  { names: /date_?time|timestamp|instant/, make: instant },
  { names: /(^|[_\d])date$/, make: (random) => instant(random).slice(0, 'yyyy-mm-dd'.length) },
  { names: /^local_time$/, make: (random) => instant(random).slice('yyyy-mm-ddT'.length, -'.000Z'.length) },
  { names: /^time$/, make: instant },
  { names: /(^|_)ur[il]$/, make: url },
  { names: /email/, make: email },
  { names: /uuid|guid/, make: uuid },
  { names: /json|^(map|object|any)$/, make: () => ({}) },
  { names: /html/, make: (random) => `<p>${sentence(random)}</p>` },
];

const snakeCase = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();

const findMaker = (name: string, makers: Makers): Make | undefined =>
  makers.find(({ names }) => names.test(snakeCase(name)))?.make;

/** A plausible wire value, guessed from the names of the scalar and of its field. */
export function fakeScalar(random: Random, leaf: Leaf): unknown {
  const make = findMaker(leaf.scalar, SCALARS) ?? findMaker(leaf.field, STRINGS) ?? title;
  return make(random, leaf);
}
