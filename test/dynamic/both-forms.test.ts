import { describe, expect, test } from 'vitest';
import { createChain } from '../../src/dynamic/index.js';
import { $, enumValue } from '../../src/index.js';
import { checked, run, schemaless, typed } from '../core/print/support.js';

describe.each([
  { title: 'with a schema', builder: typed, state: (name) => name, declare: (_type) => ({}) },
  { title: 'with no schema', builder: schemaless, state: enumValue, declare: (type) => ({ type }) },
])('objects and chains make the same operation $title', ({ builder, state, declare }) => {
  const chain = createChain(builder);

  function expectBoth(fromObject, fromChain, variables, result) {
    expect(checked(fromChain.build())).toBe(checked(fromObject));
    expect(run(fromObject, variables)).toMatchObject(result);
    expect(run(fromChain.build(), variables)).toEqual(run(fromObject, variables));
  }

  test('two aliases with enum arguments share a fragment that uses a variable with a default', () => {
    const size = { ...declare('Int'), default: 32 };
    const row = builder.fragment('Row', 'Issue', {
      state: true,
      author: { '... on User': { avatar: { $: { size: $('size') } } } },
    });
    const fromObject = builder.query(
      'Board',
      {
        viewer: {
          'open: issues': { $: { states: [state('OPEN')] }, ...row },
          'closed: issues': { $: { states: [state('CLOSED')] }, ...row },
        },
      },
      { variables: { size } },
    );

    const board = chain.query().name('Board').variable('size', size);
    const viewer = board.field('viewer');
    viewer.field('open: issues', { states: [state('OPEN')] }).spread('Row');
    viewer
      .field('issues')
      .alias('closed')
      .setArgs({ states: [state('CLOSED')] })
      .spread('Row');
    board
      .fragment('Row', 'Issue')
      .select('state')
      .field('author')
      .on('User')
      .field('avatar', { size: $('size') });

    expect(String(board)).toContain('query Board($size:Int=32){viewer{open:issues(states:[OPEN])');
    expectBoth(fromObject, board, {}, { viewer: { open: [{ state: 'OPEN' }], closed: [{ state: 'CLOSED' }] } });
  });

  test('a list of input objects', () => {
    const inputs = [{ title: 'a', labels: [{ name: 'bug', color: null }] }, { title: 'b' }];
    expectBoth(
      builder.mutation({ openAll: { $: { inputs }, title: true } }),
      chain.mutation().field('openAll', { inputs }).select('title'),
      {},
      { openAll: [{ title: 'a bug' }, { title: 'b' }] },
    );
  });

  test('a batch of repositories', () => {
    const $each = [{ name: 'a' }, { name: 'gone' }, { name: 'c' }];
    expectBoth(
      builder.query('Batch', { 'repos: repository': { $: { owner: 'o' }, $each, name: true, owner: { login: true } } }),
      chain.query('Batch').field('repos: repository', { owner: 'o' }).each($each).select('name', 'owner.login'),
      {},
      { repos: [{ name: 'o/a', owner: { login: 'ada' } }, null, { name: 'o/c' }] },
    );
  });

  test('a mutation that takes an input variable', () => {
    const input = declare('NewIssue!');
    expectBoth(
      builder.mutation('Open', { open: { $: { input: $('input') }, title: true } }, { variables: { input } }),
      chain
        .mutation('Open')
        .variable('input', input)
        .field('open', { input: $('input') })
        .select('title'),
      { input: { title: 'Crash', labels: [{ name: 'bug' }] } },
      { open: { title: 'Crash bug' } },
    );
  });
});
