import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { $, enumValue, SelectionError, toRequest } from '../../../src/index.js';
import { checked, refusal, run, schemaless, typed } from './support.js';

const { query } = typed;
const echo = (args, options?) => query({ echo: { $: args } }, options);

describe('literals', () => {
  test.each([
    [{ text: 'OPEN', state: 'OPEN' }, '(text:"OPEN",state:OPEN)'],
    [{ state: enumValue('OPEN') }, '(state:OPEN)'],
    [{ text: '$id' }, '(text:"$id")'],
    [{ text: '") { viewer { id } } #' }, '(text:"\\") { viewer { id } } #")'],
    [{ text: '\u001f\u007f\u009f\\u001f' }, '(text:"\\u001f\u007f\u009f\\\\u001f")'],
    [{ text: '', int: 0, flag: false }, '(text:"",int:0,flag:false)'],
    [{ text: null, int: undefined }, '(text:null)'],
    [{ text: undefined }, ''],
    [{ int: -(2 ** 31), float: 1e21, id: 7 }, '(int:-2147483648,float:1e+21,id:7)'],
    [{ float: -1.5e-7 }, '(float:-1.5e-7)'],
    [
      { input: { list: [{}, { state: 'CLOSED' }], texts: [[null], []] } },
      '(input:{list:[{},{state:CLOSED}],texts:[[null],[]]})',
    ],
    [{ json: { a: [1, 'OPEN', null], b: undefined } }, '(json:{a:[1,"OPEN",null]})'],
  ])('%j', (args, text) => {
    expect(checked(echo(args))).toBe(`query{echo${text}}`);
  });

  test('may be objects of another realm, or with no prototype', () => {
    const input = Object.assign(Object.create(null), { list: runInNewContext('[{ int: 1 }]') });
    expect(checked(echo({ input }))).toBe('query{echo(input:{list:[{int:1}]})}');
  });

  test('parsed from JSON never become markers', () => {
    for (const marker of [$('x'), enumValue('OPEN')]) {
      const json = { ...JSON.parse(JSON.stringify(marker)), kind: 'variable' };
      expect(run(echo({ json }))).toEqual({ echo: { json: { name: marker.name, kind: 'variable' } } });
    }
  });

  test('may have a key called __proto__', () => {
    const operation = echo({ json: JSON.parse('{ "__proto__": { "polluted": true } }') });
    expect(checked(operation)).toBe('query{echo(json:{__proto__:{polluted:true}})}');
    expect({}.polluted).toBeUndefined();
  });
});

describe('variables', () => {
  const signature = (operation) => /\((.*?)\)\{/.exec(checked(operation))[1];

  test('take the type of their position, at any depth', () => {
    expect(signature(echo({ text: $('a'), input: { list: [$('b'), { texts: [$('c')] }] } }))).toBe(
      '$a:String,$b:Anything!,$c:[String]',
    );
  });

  test('take the strictest of several positions', () => {
    expect(signature(query({ sum: { $: { loose: $('v'), items: $('v') } }, count: { $: { of: $('v') } } }))).toBe(
      '$v:[Int!]!',
    );
  });

  test('are nullable at a position with a default, and non-null in a @oneOf input', () => {
    expect(signature(query({ user: { $: { by: { id: $('id') } }, issues: { $: { first: $('n') }, id: true } } }))).toBe(
      '$id:ID!,$n:Int',
    );
  });

  test('may be declared with a type, a default and directives', () => {
    const variables = { a: { type: 'Int!' }, b: { default: 'OPEN', '@tag': true }, c: { default: null } };
    expect(signature(echo({ int: $('a'), state: $('b'), text: $('c') }, { variables }))).toBe(
      '$a:Int!,$b:State=OPEN@tag,$c:String=null',
    );
  });

  test('may be nullable at a non-null position if they have a default', () => {
    const variables = { of: { type: '[Int]', default: [1] } };
    expect(signature(query({ count: { $: { of: $('of') } } }, { variables }))).toBe('$of:[Int]=[1]');
  });

  test('stand inside a custom scalar once they are declared', () => {
    const operation = echo({ json: { a: $('a') } }, { variables: { a: { type: 'Int' } } });
    expect(run(operation, { a: 1 })).toEqual({ echo: { json: { a: 1 } } });
  });

  test('that only flagged-off fields use are neither defined nor sent', () => {
    const operation = query('Q', { echo: false, viewer: { id: true } }, { variables: { a: { type: 'Int' } } });
    expect(toRequest(operation, { a: 1 })).toEqual({ query: 'query Q{viewer{id}}', operationName: 'Q', variables: {} });
  });

  test('stay out when left out, and stay null when null, whatever their name', () => {
    const operation = echo({ text: $('constructor'), int: $('__proto__'), flag: $('flag') });
    const { variables } = toRequest(operation, { ...JSON.parse('{ "__proto__": null }'), flag: undefined });
    expect(JSON.stringify(variables)).toBe('{"__proto__":null}');
  });
});

describe('what a server receives', () => {
  const settings = { seed: 4, numRuns: 400 };
  const syntax = fc.constantFrom(...'"\\{}()[]$#,:\n\r\u2028\ufeff\0', '"""', '\\u', '...', 'on', 'null');
  const text = fc.string({ unit: fc.oneof(syntax, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })) });
  const name = fc.oneof(fc.stringMatching(/^[_a-z]\w{0,5}$/), fc.constantFrom('__proto__', 'constructor', 'on'));
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

  const jsonOf = (leaf, key) =>
    fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        leaf,
        fc.array(tie('json'), { maxLength: 3 }),
        fc.dictionary(key, tie('json'), { maxKeys: 3 }),
      ),
    })).json;
  const soundLeaf = fc.oneof(text, finite, fc.boolean(), fc.constant(null));
  const soundJson = jsonOf(soundLeaf, name);
  const { input } = fc.letrec((tie) => ({
    inner: fc.option(tie('input'), { maxDepth: 3, depthIdentifier: 'input' }),
    input: fc.record(
      {
        text: fc.option(text),
        int: fc.integer(),
        float: finite,
        flag: fc.boolean(),
        state: fc.constantFrom('OPEN', 'CLOSED'),
        json: soundJson,
        texts: fc.array(fc.array(fc.option(text), { maxLength: 2 }), { maxLength: 2 }),
        nested: tie('inner'),
        list: tie('inner').map((item) => (item ? [item] : [])),
      },
      { requiredKeys: [] },
    ),
  }));

  /** The same data as entries, since a key called `constructor` misleads `toEqual`. */
  const comparable = (value) =>
    Array.isArray(value) ? value.map(comparable)
    : value && typeof value === 'object' ?
      {
        entries: Object.keys(value)
          .sort()
          .map((key) => [key, comparable(value[key])]),
      }
    : value;
  const expectReceived = (operation, args) => expect(comparable(run(operation).echo)).toEqual(comparable(args));

  test('is what the caller passed, for every value that has a literal form', () => {
    fc.assert(
      fc.property(fc.record({ text, input, json: soundJson }), (args) => {
        expectReceived(echo(args), args);
      }),
      settings,
    );
  });

  test('is the same with no schema, and as a default', () => {
    fc.assert(
      fc.property(soundJson, (json) => {
        expectReceived(schemaless.query({ echo: { $: { json } } }), { json });
        expectReceived(echo({ json: $('json') }, { variables: { json: { default: json } } }), { json });
      }),
      settings,
    );
  });

  test('is what the caller passed, or the call throws SelectionError, for any value at any position', () => {
    const odd = fc.constantFrom(
      Number.NaN,
      -Infinity,
      1n,
      new Date(0),
      new Map(),
      Symbol('s'),
      () => 1,
      'a\ud800',
      '\udc00😀',
    );
    const value = jsonOf(fc.oneof(soundLeaf, fc.integer(), odd), fc.oneof(name, text));
    const outcomes = { sent: 0, refused: 0 };
    fc.assert(
      fc.property(fc.constantFrom('text', 'int', 'float', 'flag', 'json', 'input'), value, (position, value) => {
        let operation: unknown;
        try {
          operation = echo({ [position]: value });
        } catch (error) {
          expect(error).toBeInstanceOf(SelectionError);
          outcomes.refused++;
          return;
        }
        expectReceived(operation, { [position]: value });
        outcomes.sent++;
      }),
      { ...settings, numRuns: 2000 },
    );
    expect(Math.min(outcomes.sent, outcomes.refused)).toBeGreaterThan(100);
  });
});

describe('an instance of a class', () => {
  class Draft {
    title = 'a';
    private secret = 'hidden';
    get labels() {
      return [new Tag()];
    }
    describe = () => this.secret;
  }
  class Tag {
    name = 'bug';
  }

  test('is an input object, by its fields and getters', () => {
    expect(checked(typed.mutation({ open: { $: { input: new Draft() }, id: true } }))).toBe(
      'mutation{open(input:{title:"a",labels:[{name:"bug"}]}){id}}',
    );
  });

  test('is a list of arguments, an entry of a batch, or an object inside a scalar', () => {
    const repository = { $: { owner: 'o' }, $each: [new Tag()], id: true };
    expect(checked(typed.query({ repository, echo: { $: { json: new Tag() } } }))).toBe(
      'query{repository_0:repository(owner:"o",name:"bug"){id} echo(json:{name:"bug"})}',
    );
  });

  test('holds variables', () => {
    class Variables {
      get text() {
        return 'a';
      }
    }
    expect(run(typed.query({ echo: { $: { text: $('text') } } }), new Variables())).toEqual({ echo: { text: 'a' } });
  });

  test('is refused if it is built in, and so has no fields to give', () => {
    for (const filter of [new Date(), new Map([['text', 'a']])]) {
      expect(refusal(() => typed.query({ viewer: { issues: { $: { filter }, id: true } } })).path).toBe(
        'viewer.issues.$.filter',
      );
    }
  });
});
