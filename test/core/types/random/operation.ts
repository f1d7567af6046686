// Writes a random operation twice, as GraphQL and as a selection. Nothing here decides whether it is valid.
import {
  doTypesOverlap,
  getNamedType,
  isCompositeType,
  isLeafType,
  isRequiredArgument,
  parseType,
  typeFromAST,
} from 'graphql';
import { inputWriter } from './inputs.js';
import { both, joined } from './written.js';

const WRONG_DIRECTIVES = [both('@zz', '"@zz": true'), both('@mark', '"@mark": true'), both('@skip', '"@skip": true')];

const fieldsOf = (type) => Object.values(type.getFields?.() ?? {});
const isLeaf = (field) => isLeafType(getNamedType(field.type));
const responseKeyOf = (key) => key.split(':')[0];
const fieldNameOf = (key) => key.split(': ').at(-1);
const isSpread = (key) => /^\.\.\.\w/.test(key);
const objectOf = (entries) => `{ ${entries.join(', ')} }`;
const textOf = (parts) => parts.map((part) => part.graphql).join(' ');
const codeOf = (parts) => parts.map((part) => part.code);
const findAll = (pattern, text) => [...new Set(Array.from(text.matchAll(pattern), ([, name]) => name))];
const variablesIn = (text) => findAll(/\$(\w+)/g, text);

/** `mistakes` is how many times it may stray from the schema, which need not make the operation invalid. */
export function randomOperation(schema, random, mistakes) {
  const { pick, some, chance, times, shuffled } = random;
  let mistakesLeft = mistakes;
  const makeMistake = (odds = 0.03) => mistakesLeft > 0 && chance(odds) && mistakesLeft--;
  const { variables, condition, inputs, value, constant } = inputWriter(random, makeMistake);
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith('__'),
  );
  const fragments = [];
  const argumentsByField = new Map();
  const chosenFields = [];
  let flags = 0;

  function directives(odds, canDefer) {
    if (makeMistake(0.02)) return [pick(WRONG_DIRECTIVES)];
    if (!chance(odds)) return [];
    if (canDefer && chance(0.25)) return [both('@defer', '"@defer": true')];
    return (chance(0.1) ? ['@skip', '@include'] : [pick(['@skip', '@include'])]).map((name) => {
      const { graphql, code } = condition();
      return both(`${name}(if: ${graphql})`, `"${name}": { if: ${code} }`);
    });
  }

  /** The directive that stands for a flag, and what goes in front of the value. Mostly both are empty. */
  function flag() {
    if (!chance(0.1)) return both('');
    const id = flags++;
    return both(`@flag(id: ${id})`, `on(${id}) && `);
  }

  /** A field mostly keeps its arguments, in any order, so that it merges with itself. */
  function argumentsOf({ name, args }) {
    if (!argumentsByField.has(name) || (args.length > 0 && chance(0.2))) argumentsByField.set(name, inputs(args));
    return shuffled(argumentsByField.get(name));
  }

  /** An alias is one that other fields take too, the name of some field, or its own name. */
  const keyOf = (name, known) => (chance(0.12) ? `${pick(['x', 'x', 'y', pick(known).name, name])}: ${name}` : name);

  function field(parent, depth) {
    const known = fieldsOf(parent).filter((one) => depth < 3 || isLeaf(one));
    if (makeMistake()) return { key: 'zz', ...both('zz', 'true') };
    if (!known.length || chance(0.06)) {
      const key = chance(0.1) ? 'x: __typename' : '__typename';
      return { key, ...both(key, 'true') };
    }
    const repeated = known.filter(({ name }) => chosenFields.includes(name));
    const chosen = pick(repeated.length > 0 && chance(0.5) ? repeated : known);
    chosenFields.push(chosen.name);
    const key = keyOf(chosen.name, known);
    const given = argumentsOf(chosen);
    const [head, flagged] = [directives(0.12), flag()];
    const selects = isLeaf(chosen) === Boolean(makeMistake());
    const set = selects ? selections(isLeaf(chosen) ? parent : getNamedType(chosen.type), depth + 1) : both('', []);
    const entries = [...(given.length ? [`$: ${joined(given, '{', '}').code}`] : []), ...codeOf(head), ...set.code];
    return {
      key,
      graphql: `${key} ${given.length ? joined(given, '(', ')').graphql : ''} ${textOf([...head, flagged, set])}`,
      code: flagged.code + (entries.length ? objectOf(entries) : 'true'),
    };
  }

  const overlapping = (parent) =>
    pick(makeMistake(0.2) ? composites : composites.filter((type) => doTypesOverlap(schema, type, parent)));

  /** The operation's variables that some text uses, itself or through its spreads. `args` hide those of their names. */
  function outerVariables(text, args = []) {
    const own = variablesIn(text).filter((name) => !args.some((argument) => argument.name === name));
    const below = findAll(/\.\.\.F(\d+)/g, text).flatMap((index) => fragments[index].outer);
    return [...new Set([...own, ...below])];
  }

  /** Makes a variable an argument. It keeps its name, which the operation and other fragments may use too. */
  function toArgument(name, isLazy) {
    const usual = variables.get(name).type;
    const type = typeFromAST(schema, parseType(chance(0.25) ? usual.replace(/!$/, '') : usual));
    const fallback = chance(String(type).endsWith('!') ? 0.4 : 0.8) && constant(type);
    const isRequired = String(type).endsWith('!') && !fallback;
    const isInferred = !isLazy && isRequired && mistakes === 0 && chance(0.4);
    return {
      name,
      type,
      isRequired,
      graphql: `$${name}: ${type} ${fallback ? `= ${fallback.graphql}` : ''}`,
      code: `${name}: ${
        fallback ? `{ type: '${type}', default: ${fallback.code} }`
        : isInferred ? '{}'
        : `'${type}'`
      }`,
    };
  }

  function newFragment(parent, depth) {
    const type = chance(0.3) ? parent : overlapping(parent);
    const head = directives(0);
    const set = selections(type, depth + 0.5);
    const name = `F${fragments.length}`;
    const isLazy = chance(0.4);
    const args = some(variablesIn(set.graphql), 0.5).map((variable) => toArgument(variable, isLazy));
    const outer = outerVariables(set.graphql, args);
    const listed = isLazy ? outer.map((variable) => `${variable}: '${variables.get(variable).type}'`) : [];
    const options = [
      ...(args.length ? [`args: ${objectOf(codeOf(args))}`] : []),
      ...(listed.length ? [`variables: ${objectOf(listed)}`] : []),
    ];
    const object = objectOf([...codeOf(head), ...set.code]);
    const rest = [isLazy ? `() => fields(${object})` : object, ...(options.length ? [objectOf(options)] : [])];
    const fragment = {
      name,
      type,
      depth,
      args,
      outer,
      graphql: `fragment ${name}${args.length ? `(${textOf(args)})` : ''} on ${type} ${textOf([...head, set])}`,
      code: `const ${name} = fragment('${name}', '${type}', ${rest.join(', ')});`,
    };
    fragments.push(fragment);
    return fragment;
  }

  /** The values of a spread. A fragment mostly gets the same ones again, so that it merges with itself. */
  function valuesFor(fragment) {
    if (fragment.values && chance(0.6)) return fragment.values;
    const given = fragment.args.filter(({ isRequired }) => (isRequired ? !makeMistake(0.2) : chance(0.5)));
    fragment.values = given.map(({ name, type }) => {
      const { graphql, code } = value(type);
      return both(`${name}: ${graphql}`, `${name}: ${code}`);
    });
    if (fragment.args.length > 0 && makeMistake()) fragment.values.push(both('zz: 1'));
    return fragment.values;
  }

  function spread(parent, depth) {
    const fitting = fragments.filter((one) => one.depth >= depth - 1 && doTypesOverlap(schema, one.type, parent));
    const fragment = fitting.length > 0 && chance(0.35) ? pick(fitting) : newFragment(parent, depth);
    const { name } = fragment;
    const values = valuesFor(fragment);
    const call =
      values.length ? both(`${name}(${textOf(values)})`, `withArgs(${name}, ${objectOf(codeOf(values))})`) : both(name);
    const flagged = flag();
    return { key: `...${name}`, ...both(`...${call.graphql} ${flagged.graphql}`, `...(${flagged.code}${call.code})`) };
  }

  /** An inline fragment. Some with no type condition hold nothing but spreads, to put a condition around them. */
  function inline(parent, depth) {
    const type = chance(0.4) ? parent : overlapping(parent);
    const key = type === parent && chance(0.8) ? '...' : `... on ${type}`;
    const set = selections(type, depth + 0.5, key === '...' && chance(0.5) ? spread : selection);
    const unmask = key === '...' && set.canUnmask && chance(0.3) ? [both('@unmask', '"@unmask": true')] : [];
    const [head, flagged] = [[...directives(key === '...' ? 0.6 : 0.2, true), ...unmask], flag()];
    return {
      key,
      graphql: `${key} ${textOf([...head, flagged, set])}`,
      code: flagged.code + objectOf([...codeOf(head), ...set.code]),
    };
  }

  function selection(parent, depth) {
    if (depth >= 3 || chance(fieldsOf(parent).length ? 0.6 : 0.15)) return field(parent, depth);
    return chance(0.35) ? spread(parent, depth) : inline(parent, depth);
  }

  /** What `'*'` selects beside some keys. */
  function starred(parent, keys) {
    const leaves = fieldsOf(parent).filter((one) => isLeaf(one) && !one.args.some(isRequiredArgument));
    return leaves.map(({ name }) => name).filter((name) => !keys.map(responseKeyOf).includes(name));
  }

  /** The set as GraphQL, and as the entries of an object. What one object cannot hold twice goes into a group. */
  function selections(parent, depth, make = selection) {
    const made = times(1, 3, () => make(parent, depth));
    const parts = chance(0.2) ? made : [...new Map(made.map((part) => [part.graphql, part])).values()];
    const keys = [];
    const entries = [];
    const groups = [];
    for (const { key, code } of parts) {
      const entry = isSpread(key) ? code : `"${key}": ${code}`;
      const isConflicting = (other) =>
        responseKeyOf(other) === responseKeyOf(key) && fieldNameOf(other) !== fieldNameOf(key);
      if (key === '...') groups.push(code);
      else if (keys.includes(key) || keys.some(isConflicting)) groups.push(objectOf([entry]));
      else {
        keys.push(key);
        entries.push(entry);
      }
    }
    const leaves = chance(0.04) ? starred(parent, keys) : [];
    if (leaves.length) entries.push('"*": true');
    if (groups.length) entries.push(`"...": ${groups.length > 1 ? `[${groups.join(', ')}]` : groups[0]}`);
    // `@unmask` would not reach a spread that has moved into a group, as it does in the reference document.
    const spreads = parts.filter(({ key }) => isSpread(key)).length;
    const canUnmask = spreads > 0 && spreads === keys.filter(isSpread).length;
    return { graphql: `{ ${textOf(parts)} ${leaves.join(' ')} }`, code: entries, canUnmask };
  }

  const root = selections(schema.getQueryType(), 0.5);
  const used = outerVariables(root.graphql).map((name) => [name, variables.get(name)]);
  const definitions = used.map(([name, { type }]) => `$${name}: ${type}`).join(' ');
  const declared = used.filter(([, one]) => one.declared).map(([name, { type }]) => `${name}: { type: '${type}' }`);
  return {
    graphql: `query Q ${definitions && `(${definitions})`} ${textOf([root, ...fragments])}`,
    /** Statements that define `operation`, and each fragment under its name. */
    code: [
      ...codeOf(fragments),
      `const operation = query('Q', ${objectOf(root.code)}, { variables: ${objectOf(declared)} });`,
    ].join(' '),
  };
}
