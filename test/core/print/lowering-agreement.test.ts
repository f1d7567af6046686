// Writes random documents twice: with the specification's fragment arguments, and as selections. graphql-js 17 executes
// the first as it is, and must give the same data for the lowered text of the second.
import * as graphql from 'graphql-17';
import { expect, test } from 'vitest';
import { createFragment, getPrinted } from '../../../src/core/operation/content.js';
import { $, createBuilder, withArgs } from '../../../src/index.js';
import { createRandom } from '../types/random/random.js';

const server = graphql.buildSchema(`
  input Range { from: Int, to: Int = 5, steps: [Int] }
  type Query { item: Item }
  type Item { next: Item, echo(free: Int, preset: Int = 7, sure: Int! = 9, list: [Int], range: Range, on: Boolean): String }
`);

const runtime = `
Query o item:Item
Item o next:Item echo(free:Int,preset:Int,sure:Int!=,list:[Int],range:Range,on:Boolean
Range i from:Int to:Int steps:[Int]
Int s
Boolean s
String s
@include d if:Boolean!
`;

const sortKeys = (_, value) =>
  value && typeof value === 'object' && !Array.isArray(value) ?
    Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
  : value;
const item = { next: () => item, echo: (args) => JSON.stringify(args, sortKeys) };

/** The operation and its fragments draw their variables from the same few names, so that they often hide one another. */
const NAMES = { a: 'Int', b: 'Int', c: 'Int', r: 'Range', f: 'Boolean' };

// The generator keeps unused variables and fragments, which the printer drops.
const RULES = graphql.specifiedRules.filter(({ name }) => !name.startsWith('NoUnused'));

/** Each part is made in both forms: `text` for the specification's syntax, and `value` for a selection. */
function makeDocument({ below, chance, pick, some, times }) {
  const { query, fragment, fields } = createBuilder({ format: 2, roots: { query: 'Query' }, runtime });
  const literal = (value) => ({ text: String(value), value });
  const pairs = (entries) => ({
    text: entries.map(([name, { text }]) => `${name}: ${text}`).join(', '),
    value: Object.fromEntries(entries.map(([name, { value }]) => [name, value])),
  });
  const inParentheses = (text) => text && `(${text})`;

  /** `scope` has the declaration of each variable that may be used. */
  function makeValue(type, scope, isNonNull = false) {
    const fits = ([name, declared]) => NAMES[name] === type && (!isNonNull || declared.isNonNull || declared.default);
    const [name] = pick([...Object.entries(scope).filter(fits), []]);
    if (name) return { text: `$${name}`, value: $(name) };
    if (!isNonNull && chance(0.2)) return literal(null);
    if (type === 'Int') return literal(below(4));
    if (type === 'Boolean') return literal(chance(0.7));
    if (type === '[Int]') {
      const items = times(0, 2, () => makeValue('Int', scope));
      return { text: `[${items.map(({ text }) => text)}]`, value: items.map(({ value }) => value) };
    }
    const { text, value } = makeInputs({ from: 'Int', to: 'Int', steps: '[Int]' }, scope);
    return { text: `{${text}}`, value };
  }

  const makeInputs = (types, scope) =>
    pairs(some(Object.entries(types), 0.5).map(([name, type]) => [name, makeValue(type, scope, name === 'sure')]));

  function makeDeclarations(names) {
    const declare = (name) => ({ isNonNull: chance(0.25), default: chance(0.4) && makeValue(NAMES[name], {}, true) });
    const scope = Object.fromEntries(names.map((name) => [name, declare(name)]));
    const typed = names.map((name) => [name, NAMES[name] + (scope[name].isNonNull ? '!' : ''), scope[name].default]);
    return {
      scope,
      text: inParentheses(
        typed.map(([name, type, given]) => `$${name}: ${type}${given ? ` = ${given.text}` : ''}`).join(),
      ),
      value: Object.fromEntries(
        typed.map(([name, type, given]) => [name, given ? { type, default: given.value } : type]),
      ),
    };
  }

  const variables = makeDeclarations(Object.keys(NAMES));
  const fragments = [];
  let aliases = 0;

  function makeSpread(scope) {
    const { name, args, sources } = pick(fragments);
    const given = Object.entries(args.scope).filter(([, arg]) => (arg.isNonNull && !arg.default) || chance(0.6));
    const values = pairs(
      given.map(([key, arg]) => [key, makeValue(NAMES[key], scope, arg.isNonNull || !!arg.default)]),
    );
    const source = pick(sources);
    return {
      text: `{...${name}${inParentheses(values.text)}}`,
      value: given.length ? withArgs(source, values.value) : source,
    };
  }

  function makeField(scope) {
    if (fragments.length > 0 && chance(0.6)) return ['next', makeSpread(scope)];
    const args = makeInputs(
      { free: 'Int', preset: 'Int', sure: 'Int', list: '[Int]', range: 'Range', on: 'Boolean' },
      scope,
    );
    const condition = chance(0.2) && makeValue('Boolean', scope, true);
    const text = inParentheses(args.text) + (condition ? `@include(if: ${condition.text})` : '');
    return ['echo', { text, value: { $: args.value, '@include': condition && { if: condition.value } } }];
  }

  function makeSelection(scope) {
    const all = times(1, 3, () => [`f${aliases++}`, ...makeField(scope)]);
    return {
      text: `{${all.map(([alias, name, { text }]) => `${alias}: ${name}${text}`).join(' ')}}`,
      value: Object.fromEntries(all.map(([alias, name, { value }]) => [`${alias}: ${name}`, value])),
    };
  }

  const listed = Object.fromEntries(
    Object.entries(variables.scope).map(([name, each]) => [
      name,
      NAMES[name] + (each.isNonNull || each.default ? '!' : ''),
    ]),
  );
  times(1, 4, (index) => {
    const name = `F${index}`;
    const args = makeDeclarations(some(Object.keys(NAMES), 0.5));
    const { text, value } = makeSelection({ ...variables.scope, ...args.scope });
    const source =
      chance(0.5) ?
        fragment(name, 'Item', () => fields(value), { args: args.value, variables: listed })
      : fragment(name, 'Item', value, { args: args.value });
    const compiled = createFragment(JSON.parse(JSON.stringify(getPrinted(source))));
    fragments.push({ name, args, sources: [source, compiled], text: `fragment ${name}${args.text} on Item ${text}` });
  });

  const root = makeSelection(variables.scope);
  const sent = Object.entries(variables.scope).filter(([, each]) => (each.isNonNull && !each.default) || chance(0.5));
  return {
    text: [`query${variables.text} { item ${root.text} }`, ...fragments.map(({ text }) => text)].join('\n'),
    operation: query({ item: root.value }, { variables: variables.value }),
    variableValues: pairs(
      sent.map(([name, each]) => [name, makeValue(NAMES[name], {}, each.isNonNull || !!each.default)]),
    ).value,
  };
}

function execute(text, variableValues, options?) {
  const document = graphql.parse(text, options);
  expect(graphql.validate(server, document, options ? RULES : graphql.specifiedRules).map(String), text).toEqual([]);
  return JSON.parse(
    JSON.stringify(graphql.executeSync({ schema: server, document, variableValues, rootValue: { item } })),
  );
}

const seed = Number(process.env.SEED ?? 1);

test(`the lowered text gives the data of the specification's fragment arguments (seed ${seed})`, () => {
  const random = createRandom(seed);
  let copies = 0;
  for (let trial = 0; trial < 300; trial++) {
    const { text, operation, variableValues } = makeDocument(random);
    const expected = execute(text, variableValues, { experimentalFragmentArguments: true });
    expect(expected.errors, text).toBeUndefined();
    expect(execute(String(operation), variableValues), `${text}\n${JSON.stringify(variableValues)}`).toEqual(expected);
    copies += String(operation).match(/fragment F\d_/g)?.length ?? 0;
  }
  expect(copies).toBeGreaterThan(300);
});
