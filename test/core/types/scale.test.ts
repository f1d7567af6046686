import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { emitModule } from '../../../src/tools/schema/emit/module.js';
import { FORUM, openEditor } from '../../support/language-service.js';

const range = (length) => Array.from({ length }, (_, index) => index);

const nest = (depth, wrap, innermost) => range(depth).reduce((inner) => wrap(inner), innermost);

describe('30 levels', () => {
  const editor = openEditor(FORUM);

  test.each([
    ['fields', (inner) => `{ id: true, friend: ${inner} }`, '?.friend'],
    ['aliases', (inner) => `{ 'next: friend': ${inner} }`, '?.next'],
    ['flags', (inner) => `{ friend: flag && ${inner} }`, '?.friend'],
    ['directives', (inner) => `{ friend: { '@include': { if: $('long') }, ...${inner} } }`, '?.friend'],
    ['branches', (inner) => `{ id: true, '... on User': { friend: ${inner} } }`, '?.friend'],
    ['lists of groups', (inner) => `{ '...': [{ friend: { id: true } }, { friend: ${inner} }] }`, '?.friend'],
  ])('of %s', (_kind, wrap, step) => {
    const code = (leaf) =>
      `const operation = query({ viewer: ${nest(30, wrap, `{ ${leaf}: { $: { size: $('size') } } }`)} });`;
    const uses = `declare const data: ResultOf<typeof operation>;
      const found¦ = [data.viewer${step.repeat(30)}?.avatar, ({} as VariablesOf<typeof operation>).size] as const;`;
    expect(editor.errors(code('avatar') + uses)).toEqual([]);
    expect(editor.hover(code('avatar') + uses).text).toBe(
      'const found: readonly [string | undefined, number | null | undefined]',
    );
    expect(editor.errors(code('avatr')).map(({ message }) => message)).toEqual([
      expect.stringContaining('User has no field avatr'),
    ]);
  });

  test('of fragments', () => {
    const fragments = range(30).map(
      (n) => `const f${n + 1} = fragment('F${n + 1}', 'User', { friend: { id: true, ...f${n} } });`,
    );
    const code = `const f0 = fragment('F0', 'User', { avatar: { $: { size: $('size') } } }); ${fragments.join('\n')}
      const operation = query({ viewer: f30 });
      declare const data: ResultOf<typeof operation>;
      const avatar: string | undefined = data.viewer${'?.friend'.repeat(30)}?.avatar;
      const variables: VariablesOf<typeof operation> = { size: 1 };`;
    expect(editor.errors(code)).toEqual([]);
  });

  test('of input objects', () => {
    const code = (state) =>
      `query({ viewer: { posts: { $: { filter: ${nest(15, (inner) => `{ not: { all: [${inner}] } }`, `{ states: ['${state}'] }`)} }, id: true } } })`;
    expect(editor.errors(code('OPEN'))).toEqual([]);
    expect(editor.errors(code('SHUT')).map(({ on }) => on)).toEqual([`'SHUT'`]);
  });
});

test('500 fields, each with an alias and a variable', () => {
  const fields = range(500).map((n) => `'user${n}: user': { $: { login: $('login${n}') }, id: true }`);
  const code = `const operation = query({ ${fields.join(', ')} });
    type Found¦ = [ResultOf<typeof operation>['user499'], VariablesOf<typeof operation>['login499']];`;
  const editor = openEditor(FORUM);
  expect(editor.errors(code)).toEqual([]);
  expect(editor.hover(code).text).toBe('type Found = [{ id: string; } | null, string]');
});

test('ten times the aliases and declared variables take no more than ten times the instantiations', () => {
  const editor = openEditor(FORUM);
  const cost = (count) => {
    const fields = range(count).map((n) => `'user${n}: user': { $: { login: $('login${n}') }, id: true }`);
    const declarations = range(count).map((n) => `login${n}: { default: 'a' }`);
    const code = `const operation = query('Q', { ${fields.join(', ')} }, { variables: { ${declarations.join(', ')} } });
      const variables: VariablesOf<typeof operation> = { login0: 'b' };`;
    expect(editor.errors(code)).toEqual([]);
    return editor.instantiations(code);
  };
  const [one, twenty, twoHundred] = [cost(1), cost(21), cost(201)];
  expect(twoHundred - one).toBeLessThanOrEqual(10.1 * (twenty - one));
});

test('completing a half-typed key of an operation takes no instantiation for the other keys', () => {
  const editor = openEditor(FORUM);
  const cost = (count) => {
    const others = range(count).map((n) => `'friend${n}: friend': { id: true }`);
    return editor.instantiations(`query({ viewer: { ${others.join(', ')}, friend: { posts: { tit¦ } } } })`);
  };
  expect(cost(200) - cost(1)).toBeLessThan(200);
});

test('1,000 tables whose filters refer to one another', () => {
  const TABLES = 1000;
  const list = (n) => `(where: t${n}_bool_exp, order_by: [t${n}_order_by!], limit: Int): [t${n}!]!`;
  const tables = range(TABLES).map((n) => {
    const [next, far] = [(n + 1) % TABLES, (n * 7 + 3) % TABLES];
    return `type t${n} { id: uuid! name: String next: t${next} children${list(far)} }
      input t${n}_bool_exp { _and: [t${n}_bool_exp!] _or: [t${n}_bool_exp!] _not: t${n}_bool_exp
        id: uuid_comparison_exp name: String_comparison_exp next: t${next}_bool_exp children: t${far}_bool_exp }
      input t${n}_order_by { id: order_by name: order_by next: t${next}_order_by }`;
  });
  const schema = buildSchema(`scalar uuid enum order_by { asc desc }
    input uuid_comparison_exp { _eq: uuid _in: [uuid!] } input String_comparison_exp { _eq: String _like: String }
    type Query { ${range(TABLES)
      .map((n) => `t${n}${list(n)}`)
      .join(' ')} } ${tables.join('\n')}`);

  const editor = openEditor(
    `import { $, createBuilder, toRequest, type InputOf, type ResultOf } from 'shapeql';
    import { schema, type Schema } from './tables.js';
    const { query } = createBuilder(schema);`,
    { 'tables.ts': emitModule(schema) },
  );
  const code = (operator) => `declare const held: InputOf<Schema, 't0_bool_exp'>;
    const operation = query({
      t0: {
        $: { where: { _and: [held, { next: { children: { name: { ${operator}: $('like') } } } }] }, order_by: [{ next: { id: 'asc' } }] },
        children: { $: { where: $('where') }, name: true },
      },
    });
    toRequest(operation, { where: { _or: [{ next: { next: { name: { _eq: 'a' } } } }] } });
    const data: ResultOf<typeof operation> = { t0: [{ children: [{ name: null }] }] };`;
  expect(editor.errors(code('_like'))).toEqual([]);
  expect(editor.errors(code('_lik')).map(({ on }) => on)).toEqual(['_lik']);
});
