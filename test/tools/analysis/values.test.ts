import { describe, expect, test } from 'vitest';
import { builderModule, IMPORTS, read } from './support.js';

const readCode = (code, others) => read({ 'src/a.ts': `${IMPORTS}\n${code}`, ...others });

const ID = 'query{viewer{id}}';
const USE = 'query({ viewer: piece });';

describe('what is read', () => {
  test.each([
    [
      'a call in a function',
      'export function f() { const piece = { id: true }; return query({ viewer: piece }); }',
      ID,
    ],
    ['type arguments', "query<'Me', any, unknown>('Me', <const>{ viewer: { id: true } });", 'query Me{viewer{id}}'],
    ['a constant flag', 'const on = false; query({ viewer: { id: true, bio: on, ...(on && { login: true }) } });', ID],
    [
      'an enum',
      "enum S { Open = 'OPEN' } query({ viewer: { posts: { $: { states: [S.Open] }, id: true } } });",
      'query{viewer{posts(states:[OPEN]){id}}}',
    ],
    ['a batch', "query({ user: { $each: [{ login: 'a' }], id: true } });", 'query{user_0:user(login:"a"){id}}'],
    [
      'declarations',
      "query('Q', { post: { $: { id: $('i') }, id: true } }, { variables: { i: { default: 1 } } });",
      'query Q($i:ID!=1){post(id:$i){id}}',
    ],
    [
      'a constant that is defined later than the function that uses it',
      `const f = () => { ${USE} }; const piece = { id: true };`,
      ID,
    ],
    [
      'an object that is only looked at',
      `const piece = { id: true }; console.log(piece, Object.keys(piece), piece.id); type T = typeof piece; ${USE}`,
      ID,
    ],
    ['an object of which a copy goes elsewhere', `const piece = { id: true }; send({ ...piece }); ${USE}`, ID],
    [
      'an object whose neighbour goes elsewhere',
      'const all = { a: { id: true }, b: {} }; send(all.b); query({ viewer: all.a });',
      ID,
    ],
    ['a frozen object that goes elsewhere', `const piece = Object.freeze({ id: true }); send(piece); ${USE}`, ID],
    [
      'a list that is mapped',
      "const ids = ['a']; ids.map(String); query({ nodes: { $: { ids }, id: true } });",
      'query{nodes(ids:["a"]){id}}',
    ],
    [
      'a fragment that goes to a hook',
      "const f = fragment('F', 'User', { id: true }); use(f); query({ viewer: f });",
      'query{viewer{...F}}fragment F on User{id}',
    ],
    [
      'a key that is called __proto__',
      "query({ echo: { $: { json: { ['__proto__']: 1 } } } });",
      'query{echo(json:{__proto__:1})}',
    ],
  ])('%s', (_, code, text) => {
    expect(readCode(code)).toEqual([text]);
  });

  test.each([
    ['a parameter', 'function f(query) { query({ a: 1 }); }'],
    ['a hoisted var', 'function f() { query({ a: 1 }); { var query = g; } }'],
    ['a hoisted function', 'function f() { query({ a: 1 }); function query() {} }'],
    ['a caught value', 'try {} catch (query) { query({ a: 1 }); }'],
    ['a loop variable', 'for (const { query } of all) query({ a: 1 });'],
    ['a method', 'db.query({ a: 1 }); class A { query() {} }'],
  ])('%s of the same name is no builder', (_, code) => {
    expect(readCode(code)).toEqual([]);
  });

  test('with no schema', () => {
    const code =
      "import { createBuilder, enumValue } from 'shapeql';\ncreateBuilder().query({ a: { $: { b: enumValue('C') } } });";
    expect(read({ 'src/a.ts': code })).toEqual(['query{a(b:C)}']);
  });

  test('a generated module of format 1, in JavaScript', () => {
    const old =
      "export const schema = { format: 1, roots: { query: 'Query' }, runtime: `\nQuery o name\nString s\n` };";
    const files = { 'src/old.js': old, 'src/graphql.ts': builderModule().replace('./schema.js', './old.js') };
    expect(readCode("query({ '*': true });", files)).toEqual(['query{name}']);
  });
});

describe('what is left over, with its location and reason', () => {
  test.each([
    ['a flag', 'const f = (bio) => query({ viewer: { id: true, bio } });', /^src\/a.ts:2:48 `bio` is known only when/],
    ['the environment', 'query({ viewer: { id: process.env.ID } });', /:2:23 `process` is known only/],
    ['a call', 'query({ viewer: make() });', /:2:17 `make\(\)` is a call/],
    ['a shadowed $', "const f = ($) => query({ post: { $: { id: $('a') }, id: true } });", /`\$\('a'\)` is a call/],
    [
      'a shadowed undefined',
      'const f = (undefined) => query({ viewer: { id: true, bio: undefined } });',
      /`undefined` is known only/,
    ],
    [
      'a let that is assigned',
      `let piece = { id: true }; function f() { [piece] = []; } ${USE}`,
      /`piece` may be given another value/,
    ],
    ['a var in a block', `if (x) { var piece = { id: true }; } ${USE}`, /`piece` may be undefined/],
    ['a use before the definition', `${USE} const piece = { id: true };`, /used before it is defined/],
    ['a getter', 'query({ viewer: { get id() { return true; } } });', /:2:23 `id` is a getter/],
    ['a prototype', 'query({ viewer: { __proto__: { id: true } } });', /sets the prototype/],
    [
      'an effect that is overwritten',
      'query({ viewer: { ...{ id: log() }, id: true } });',
      /`log\(\)` may have an effect/,
    ],
    ['spread arguments', 'query(...[{ viewer: { id: true } }]);', /arguments are spread/],
    ['a cycle', 'const piece = { friend: piece }; query({ viewer: piece });', /holds itself/],
    ['a spread of itself', `const piece = { ...piece }; ${USE}`, /used before it is defined/],
    ['a field that the schema lacks', 'query({ viewer: { logn: true } });', /:2:19 viewer.logn: .*login/],
    ['one of two functions', '(x ? query : mutation)({ viewer: { id: true } });', /`x` is known only/],
    ['a builder that is handed on', 'wrap(query);', /:2:6 A builder goes where/],
    ['a builder that is bound', 'query.call(null, {});', /A builder goes where/],
    ['a chain', "import { createChain } from 'shapeql/dynamic'; createChain().query();", /A builder goes where/],
  ])('%s', (_, code, reason) => {
    expect(readCode(code)).toEqual([expect.stringMatching(reason)]);
  });

  test.each([
    'piece.bio = true;',
    'const holder = {}; Object.assign(holder, { piece }); change(holder);',
    'delete (piece as any).id;',
    '({ a: piece.bio } = other);',
    'for (piece.bio of list);',
    'piece.friend.bio ||= true;',
    'Object.assign(piece, other);',
    'change(piece);',
    'change(piece.friend);',
    'change({ ...piece });',
    'change(Object.values(piece));',
    'const { friend } = piece; friend.bio = true;',
    'const { ...rest } = piece; rest[key].bio = true;',
    'const [alias] = [x ? piece : other]; alias.bio = true;',
    "select('User', piece).bio = true;",
    'export function get() { return piece; }',
    'function f(given = piece) {}',
    'globalThis.kept = piece;',
    'new Thing(piece);',
    'class A { field = piece; }',
    'const holder = { piece, change }; holder.change();',
    'const holder = { piece, get x() { this.piece.bio = true; } };',
    'namespace N { export const alias = piece; }',
    "eval('piece.bio = true');",
    `tag\`\${piece}\`;`,
  ])('an object after %s', (code) => {
    const [outcome] = readCode(`const piece = { id: true, friend: { id: true } };\n${code}\n${USE}`);
    expect(outcome).toMatch(/^src\/a.ts:3:\d+ .*changes? the object that is made at src\/a.ts:2:/);
  });

  test('a list that grows, and a fragment that is added to', () => {
    const code = `const ids = []; ids.push('a'); query({ nodes: { $: { ids }, id: true } });
      const piece = fragment('F', 'User', { id: true }); piece.bio = true; ${USE}`;
    expect(readCode(code)).toEqual([
      expect.stringMatching(/ids.push.* may change/),
      expect.stringMatching(/This changes/),
    ]);
  });

  test.each([
    "import { piece } from './piece'; piece.bio = true;",
    "import * as all from './barrel'; all.renamed.bio = true;",
    "import * as all from './piece'; change(all);",
    "import('./barrel').then(({ renamed }) => change(renamed));",
    "(await import(/* a */ './piece')).piece.bio = true;",
    "require('./piece').piece.bio = true;",
    "for (const each of Object.values(import.meta.glob('./p*.ts', { eager: true }))) each.piece.bio = true;",
    "change(import.meta.glob<any>(['/src/*.ts', '!**/{a,graphql}.ts']));",
    "change(require.context('.', false));",
    `(await import(\`./\${name}.js\`)).piece.bio = true;`,
    "require('./pie' + name).piece.bio = true;",
    "import { piece } from './piece'; export const A = () => <B fields={piece} />;",
  ])('an exported object after %s in a file that nothing imports', (code) => {
    const files = {
      'src/piece.ts': 'export const piece = { id: true };',
      'src/barrel.ts': "export { piece as renamed } from './piece';",
      'src/other.tsx': code,
      'package.json': '{}',
    };
    expect(readCode(`import { piece } from './piece'; ${USE}`, files)).toEqual([
      expect.stringMatching(/^src\/other.tsx:1:/),
    ]);
  });

  test('but not after a pattern that matches other files', () => {
    const files = {
      'src/piece.ts': 'export const piece = { id: true };',
      'src/other.ts': `change(import.meta.glob('./pages/*.ts'), import(\`./\${name}.json\`));`,
    };
    expect(readCode(`import { piece } from './piece'; ${USE}`, files)).toEqual([ID]);
  });

  test.each([
    ['(id, index) => use(id, index)', true],
    ['named', true],
    ['(id, index, all) => { all[index] = id + id; }', false],
    ['(...given) => given[2].pop()', false],
    ['function () { arguments[2].pop(); }', false],
    ['unknown', false],
  ])('a list whose forEach gets %s is read: %s', (callback, isRead) => {
    const code = `function named(id) {} const ids = ['a']; ids.forEach(${callback}); query({ nodes: { $: { ids }, id: true } });`;
    expect(readCode(code)).toEqual([expect.stringMatching(isRead ? /^query\{/ : /ids.forEach.* may change/)]);
  });

  test('two fragments of one name in one object, unless they are the same', () => {
    const spreading = (field) =>
      readCode(`const a = fragment('F', 'User', { id: true }), b = fragment('F', 'User', { ${field}: true });
        const both = { ...a, ...b }; query({ viewer: { ...both } });`);
    expect(spreading('bio')).toEqual([expect.stringMatching(/^src\/a.ts:3:.*different fragments/)]);
    expect(spreading('id')).toEqual(['query{viewer{...F}}fragment F on User{id}']);
  });

  test('but a component that is loaded lazily gives nothing else away', () => {
    const files = {
      'src/page.ts': 'export const piece = { id: true };',
      'src/routes.ts': "lazy(() => import('./page'));",
    };
    expect(readCode(`import { piece } from './page'; ${USE}`, files)).toEqual([ID]);
  });

  test('a selection that doubles forty times is refused at once', () => {
    const levels = Array.from(
      { length: 40 },
      (_, level) => `const p${level + 1} = { friend: p${level}, 'b: friend': p${level} };`,
    );
    expect(readCode(`const p0 = { id: true }; ${levels.join(' ')} query({ viewer: p40 });`)).toEqual([
      expect.stringMatching(/too many to follow/),
    ]);
  });

  test('a chain of constants that is too long for the stack', () => {
    const links = Array.from({ length: 20_000 }, (_, index) => `const p${index + 1} = p${index};`);
    expect(readCode(`const p0 = true; ${links.join('')} query({ viewer: { id: p20000 } });`)).toEqual([
      expect.stringMatching(/too long a chain/),
    ]);
  });
});

describe('a fragment that is attached to a component', () => {
  const F = "fragment('F', 'User', { id: true })";
  const readAttached = (card, { key = 'fragment', other = '' } = {}) =>
    readCode(`import { Card } from './card'; query({ viewer: { ...Card.${key} } });`, {
      'src/card.tsx': `${IMPORTS}\n${card}`,
      'src/other.tsx': `import { Card } from './card'; export const page = <Card a={memo(Card)} />; ${other}`,
    });

  test.each([
    [`export function Card() {} Card.fragment = ${F}; Card.displayName = name();`],
    [`export const Card = () => null; Card.fragments = { user: ${F} };`, 'fragments.user'],
    [`export const Card = React.memo(forwardRef(() => null)); (Card as any).fragment = ${F};`],
    [`function Inner() {} export const Card = withTheme(Inner); Card.fragment = ${F};`],
    [`export class Card extends Component { static fragment = ${F}; }`],
    [`export class Card { static fragments = { user: ${F} }; }`, 'fragments.user'],
    [`export const Card = Object.assign(() => null, { fragment: ${F} });`],
    [`function Inner() {} export const Card = Object.assign(Inner, { fragments: { user: ${F} } });`, 'fragments.user'],
    [`export function Card() {} const f = ${F}; Object.assign(Card, { fragment: f });`],
  ])('is read from %s', (card, key) => {
    expect(readAttached(card, { key })).toEqual(['query{viewer{...F}}fragment F on User{id}']);
  });

  test('is read from a default export, and by destructuring', () => {
    const files = { 'src/card.ts': `${IMPORTS} export default function Card() {} Card.fragment = ${F};` };
    const code = "import Card from './card'; const { fragment: f } = Card; query({ viewer: f });";
    expect(readCode(code, files)).toEqual(['query{viewer{...F}}fragment F on User{id}']);
  });

  test.each([
    [`export function Card() {} if (a) Card.fragment = ${F};`, /card.tsx:2:\d+ .* may not always set `fragment`/],
    [`export function Card() {} Card.fragment ??= ${F};`, /may not always set/],
    [`export function Card() {} Card.fragment = ${F}; Card[key] = other;`, /`Card\[key\]` may set `fragment`/],
    [`export function Card() {} Card.fragment = ${F}; Object.assign(Card, other);`, /`other` may set `fragment`/],
    [`export class Card { static fragment = ${F}; static f() { this.fragment = a; } }`, /`this.fragment` may set/],
    [`export class Card { static get fragment() { return ${F}; } }`, /may not always set/],
    [`export @wrap class Card { static fragment = ${F}; }`, /known only when/],
    [`export const Card = load(); Card.fragment = ${F};`, /`load\(\)` is a call/],
    ['export function Card() {}', /known only when/],
  ])('is left over after %s', (card, reason) => {
    expect(readAttached(card)).toEqual([expect.stringMatching(reason)]);
  });

  test.each([
    'Card.fragments = {};',
    'delete Card.fragments.user;',
    'const Alias = Card; Alias.fragments.user.bio = true;',
    'change(Card.fragments);',
  ])('is left over after %s in another file', (other) => {
    const card = `export function Card() {} Card.fragments = { user: ${F} };`;
    expect(readAttached(card, { key: 'fragments.user', other })).toEqual([expect.stringMatching(/^src\/other.tsx:1:/)]);
  });

  test('is not there before it is assigned', () => {
    expect(readCode(`function Card() {} query({ viewer: { ...Card.fragment } }); Card.fragment = ${F};`)).toEqual([
      expect.stringMatching(/`Card.fragment` is used before it is defined/),
    ]);
  });
});

describe("a builder's options", () => {
  const since = (value) => `query({ viewer: { posts: { $: { filter: { since: ${value} } }, id: true } } });`;
  const withOptions = (options, code) => readCode(code, { 'src/graphql.ts': builderModule(options) });

  test.each(['dateTime', 'scalar({ decode: f, encode: g })', '{ codec }', 'unknown()'])(
    'a literal needs the codec of %s',
    (scalar) => {
      const outcomes = withOptions(`{ scalars: { DateTime: ${scalar} } }`, `${since("'2020'")} ${since("$('at')")}`);
      expect(outcomes).toEqual([
        expect.stringMatching(/:2:43 This literal needs its scalar's codec/),
        expect.stringContaining('since:$at'),
      ]);
    },
  );

  test('a scalar with no codec takes literals', () => {
    expect(withOptions('{ scalars: { DateTime: scalar<string>() } }', since("'2020'"))).toEqual([
      expect.stringContaining('since:"2020"'),
    ]);
  });

  test.each(['{ typename: isDev }', '{ strict: isDev }', '{ scalars: isDev }', '{ ...isDev }', 'isDev'])(
    '%s is not guessed',
    (options) => {
      expect(withOptions(options, 'query({ viewer: { id: true } });')).toEqual([
        expect.stringMatching(/^src\/graphql.ts:3:\d+ `isDev`/),
      ]);
    },
  );

  test('masking changes no text, so it need not be known', () => {
    expect(withOptions('{ masking: isDev }', 'query({ viewer: { id: true } });')).toEqual([ID]);
  });
});
