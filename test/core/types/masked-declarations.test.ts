// Masked fragments in a package of their own: what the built package lets tsc emit, and what a second package reads.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';

const DEPTH = 12;

const level = (index) => `import { fragment } from './builder.js';
import { level${index - 1} } from './level${index - 1}.js';
export const level${index} = fragment('Level${index}', 'User', { id: true, ...level${index - 1}, friend: { ...level${index - 1} } });`;

const library = (strict) => ({
  'builder.ts': `import { createBuilder, dateTime } from 'shapeql';
    import { schema } from './schema.js';
    export type { Schema } from './schema.js';
    export const { query, fragment, fields } = createBuilder(schema, { scalars: { DateTime: dateTime }, masking: true, typename: true, strict: ${strict} });`,
  'level0.ts': `import { $ } from 'shapeql';
    import { fragment } from './builder.js';
    export const level0 = fragment('Level0', 'User', { joined: true, avatar: { $: { size: $('size') } } });`,
  ...Object.fromEntries(Array.from({ length: DEPTH }, (_, index) => [`level${index + 1}.ts`, level(index + 1)])),
  'named.ts': `import type { NamedFragment } from 'shapeql';
    import { fragment } from './builder.js';
    const definition = fragment('About', 'User', { bio: true });
    export interface AboutFragment extends NamedFragment<typeof definition> {}
    export const about: Record<keyof typeof definition, AboutFragment> = definition;
    export const profile = fragment('Profile', 'User', { id: true, ...about });`,
  'either.ts': `import { $ } from 'shapeql';
    import { fragment } from './builder.js';
    declare const flag: boolean;
    export const either = fragment('Either', 'User', flag ? { login: true } : { avatar: { $: { size: $('side') } } });`,
  'lazy.ts': `import { $, withArgs } from 'shapeql';
    import { fields, fragment } from './builder.js';
    import { level0 } from './level0.js';
    export const follows = fragment('Follows', 'User', () => fields({ follows: { $: { login: $('who') } } }), { args: { who: 'String!' } });
    export const followsAda = withArgs(follows, { who: 'ada' });
    export const plain = fragment('Plain', 'User', { friend: { ...withArgs(follows, { who: $('who') }) }, ...level0 }, { args: { who: {} } });`,
  'lazy-parent.ts': `import { withArgs } from 'shapeql';
    import { fields, fragment } from './builder.js';
    import { followsAda, plain } from './lazy.js';
    export const parent = fragment('Parent', 'User', () => fields({ bio: true, ...followsAda, ...withArgs(plain, { who: 'bob' }) }), { variables: { size: 'Int' } });`,
  'page.ts': `import { query } from './builder.js';
    import { level${DEPTH} } from './level${DEPTH}.js';
    export const page = query('Page', { viewer: level${DEPTH} });`,
});

const APPLICATION = {
  'lazy.ts': `import { $, type FragmentOf, readFragment, type ResultOf, type VariablesOf, withArgs } from 'shapeql';
    import { query } from '../library-types/builder.js';
    import { follows, plain } from '../library-types/lazy.js';
    import { parent } from '../library-types/lazy-parent.js';

    export const me = query({ viewer: { ...parent, friend: { friend: { ...withArgs(plain, { who: $('name') }) } } } });
    declare const { viewer }: ResultOf<typeof me>;
    export const bio: string | null = readFragment(parent, viewer).bio;
    const inner: FragmentOf<typeof follows> = readFragment(parent, viewer);
    export const isFollower: boolean = readFragment(follows, inner).follows;

    export const variables: VariablesOf<typeof me> = { size: 1, name: 'ada' };
    // @ts-expect-error: an argument is no variable of the operation
    export const leaked: keyof VariablesOf<typeof me> = 'who';
    // @ts-expect-error: its type is inferred through the stub
    withArgs(plain, { who: 1 });
    // @ts-expect-error: it is required
    query({ viewer: { ...plain } });`,
  'main.ts': `import { $, type FragmentOf, maskFragment, readFragment, type ResultOf, type VariablesOf } from 'shapeql';
    import { query } from '../library-types/builder.js';
    import { either } from '../library-types/either.js';
    import { level0 } from '../library-types/level0.js';
    import { level1 } from '../library-types/level1.js';
    import { level2 } from '../library-types/level2.js';
    import { profile } from '../library-types/named.js';

    export const me = query({ viewer: { login: true, ...level2 } });
    declare const { viewer }: ResultOf<typeof me>;
    const inner: FragmentOf<typeof level1> = readFragment(level2, viewer);
    export const joined: Date = readFragment(level0, readFragment(level1, inner)).joined;
    // @ts-expect-error: it is masked
    viewer.id;
    // @ts-expect-error: Level2 does not spread it itself
    readFragment(level0, readFragment(level2, viewer));

    export const variables: VariablesOf<typeof me> = { size: 1 };
    // @ts-expect-error: a stub keeps the type of each variable
    export const wrong: VariablesOf<typeof me> = { size: 'large' };
    // @ts-expect-error: and holds it against other uses
    query({ user: { $: { login: $('size') }, ...level2 } });

    // Each side of a choice is still a selection of its own.
    export const sides: ResultOf<typeof either>[] = [{ __typename: 'User', login: 'a' }, { __typename: 'User', avatar: 'a' }];
    export const side: VariablesOf<typeof either> = { side: 1 };
    // @ts-expect-error: it has neither side's field
    export const neither: ResultOf<typeof either> = { __typename: 'User' };

    maskFragment(profile, { __typename: 'User', id: '1', bio: null });
    // @ts-expect-error: a named fragment keeps its fields
    maskFragment(profile, { __typename: 'User', id: '1' });`,
};

/** With `strict`, a conflict with a field of an imported fragment is an error, and so is one below a named spread. */
const CONFLICTS = {
  'conflicts.ts': `import { query } from '../library-types/builder.js';
    import { level2 } from '../library-types/level2.js';
    import { profile } from '../library-types/named.js';

    query({ viewer: { id: true, friend: { id: true }, ...level2, ...profile } });
    // @ts-expect-error
    query({ viewer: { 'id: login': true, ...level2 } });
    // @ts-expect-error
    query({ viewer: { 'bio: login': true, ...profile } });`,
};

const COMPILER_OPTIONS = {
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  module: 'nodenext',
  skipLibCheck: true,
  types: [],
};

describe.each([
  ['typescript', false],
  ['typescript', true],
  ['typescript-7', false],
  ['typescript-7', true],
])('with %s, and strict: %s', (compiler, strict) => {
  // Inside the repository, where `shapeql` is the built package.
  const folder = `.scratch/masked-declarations/${compiler}-${strict}`;
  const declarationOf = (name) => readFileSync(join(folder, `library-types/${name}.d.ts`), 'utf8');

  /** Writes a package, emits its declarations, and gives tsc's errors. */
  function build(name, files) {
    // At the depth of its source, so that a declaration's path to the built package holds.
    const compilerOptions = { ...COMPILER_OPTIONS, outDir: `../${name}-types` };
    const tsconfig = JSON.stringify({ compilerOptions, files: Object.keys(files) });
    for (const [file, text] of Object.entries({ ...files, 'tsconfig.json': tsconfig })) {
      mkdirSync(dirname(join(folder, name, file)), { recursive: true });
      writeFileSync(join(folder, name, file), text);
    }
    const args = [resolve('node_modules', compiler, 'bin/tsc'), '--project', join(folder, name), '--pretty', 'false'];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 100_000 });
    return status === 0 ? '' : `${stdout}${stderr}` || 'tsc did not finish';
  }

  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(join(folder, 'library'), { recursive: true });
    copyFileSync('test/fixtures/forum/schema.generated.ts', join(folder, 'library/schema.ts'));
    expect(build('library', library(strict))).toBe('');
  });

  test("a masked fragment's declaration does not grow with what it spreads", () => {
    const [shallow, deep] = ['level2', `level${DEPTH}`].map((name) => declarationOf(name).replace(/\d+/g, ''));
    expect(deep).toBe(shallow);
    expect(deep).not.toMatch(/\bany\b|joined/);
  });

  test("nor does an operation's", () => {
    expect(declarationOf('page').length).toBeLessThan(2 * declarationOf(`level${DEPTH}`).length);
  });

  test('a lazy fragment has stubs for its spreads, and no result', () => {
    expect(declarationOf('lazy-parent')).toContain('FragmentStub');
    expect(declarationOf('lazy-parent')).not.toMatch(/\bany\b|follows:|joined|result/);
  });

  test('a fragment whose type has a name is written as that name', () => {
    expect(declarationOf('named')).toMatch(/["']\.\.\.About["']: AboutFragment;/);
  });

  test('a second package spreads and reads them', () => {
    expect(build('application', { ...APPLICATION, ...(strict && CONFLICTS) })).toBe('');
  });
});
