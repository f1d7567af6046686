// Writes a random operation twice, as GraphQL and as a selection. Nothing here decides whether it is valid.
import {
  doTypesOverlap,
  getNamedType,
  getNullableType,
  isCompositeType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredArgument,
} from 'graphql';

const both = (graphql, code = graphql) => ({ graphql, code });

const joined = (parts, open, close) => ({
  graphql: open + parts.map((part) => part.graphql).join(' ') + close,
  code: open + parts.map((part) => part.code).join(', ') + close,
});

const LITERALS = {
  String: both('"text"'),
  Int: both('7'),
  Float: both('1.5'),
  Boolean: both('true'),
  ID: both('"1"'),
  Tone: both('WARM', '"WARM"'),
};

/** Neither a string nor an enum value, which a selection writes alike. */
const WRONG_LITERALS = [both('1.5'), both('true'), both('null'), both('{ zz: 1 }'), both('TEPID', '{ zz: [] }')];

/** `slips` is how many times it may stray from the schema, which need not make the operation invalid. */
export function randomOperation(schema, { pick, chance, times }, slips) {
  const variables = new Map();
  const fragments = [];
  let slipsLeft = slips;
  let aliases = 0;
  const slip = (odds = 0.03) => slipsLeft > 0 && chance(odds) && slipsLeft--;

  function variable(type) {
    if (variables.size && slip(0.3)) return pick([...variables.keys()]);
    const name = `v${variables.size}`;
    const other = slip(0.2) && pick(['Int', 'String!', String(getNullableType(type))]);
    // The strictest type of its shape fits any position that some type fits.
    const strictest = String(type).replaceAll('!', '').replaceAll(']', '!]');
    variables.set(name, { type: other || `${strictest}!`, declared: Boolean(other) || chance(0.2) });
    return name;
  }

  function value(type, depth) {
    const bare = getNullableType(type);
    if (chance(0.25)) {
      const name = variable(type);
      return both(`$${name}`, `$('${name}')`);
    }
    if (isListType(bare))
      return slip() ?
          both('null')
        : joined(
            times(0, 2, () => value(bare.ofType, depth)),
            '[',
            ']',
          );
    if (slip(0.1)) return bare.name === 'Tone' ? both('TEPID', '"TEPID"') : pick(WRONG_LITERALS);
    if (!isInputObjectType(bare)) return LITERALS[bare.name];
    const fields = Object.values(bare.getFields());
    if (bare.isOneOf) return joined(inputs(slip(0.3) ? pick([[], fields]) : [pick(fields)], depth, true), '{', '}');
    return joined(inputs(fields, depth), '{', '}');
  }

  function inputs(definitions, depth, all = false) {
    const given = definitions.filter((one) => all || (isRequiredArgument(one) ? !slip(0.1) : depth < 2 && chance(0.5)));
    const parts = given.map((one) => {
      const { graphql, code } = value(one.type, depth + 1);
      return both(`${one.name}: ${graphql}`, `${one.name}: ${code}`);
    });
    return slip() ? [...parts, both('zz: 1')] : parts;
  }

  function directives(location) {
    if (slip(0.02))
      return [pick([both('@zz', '"@zz": true'), both('@mark', '"@mark": true'), both('@skip', '"@skip": true')])];
    if (location === 'definition' || !chance(0.15)) return [];
    const [name, condition] = [pick(['@skip', '@include']), chance(0.5)];
    return [both(`${name}(if: ${condition})`, `"${name}": { if: ${condition} }`)];
  }

  function field(parent, depth) {
    const known = Object.values(parent.getFields?.() ?? {}).filter(
      (one) => depth < 3 || isLeafType(getNamedType(one.type)),
    );
    if (slip()) return { key: 'zz', ...both('zz', 'true') };
    if (!known.length || chance(0.08)) return { key: '__typename', ...both('__typename', 'true') };
    const { name, args, type } = pick(known);
    const named = getNamedType(type);
    const given = inputs(args, 0);
    // Equal response keys must have equal arguments.
    const key = given.length || chance(0.1) ? `x${aliases++}: ${name}` : name;
    const head = directives();
    const selects = isLeafType(named) === Boolean(slip());
    const set = selects ? selections(isLeafType(named) ? parent : named, depth + 1) : both('', []);
    const entries = [
      ...(given.length ? [`$: ${joined(given, '{', '}').code}`] : []),
      ...head.map(({ code }) => code),
      ...set.code,
    ];
    const code = entries.length ? `{ ${entries.join(', ')} }` : 'true';
    const graphql = [
      key,
      given.length ? joined(given, '(', ')').graphql : '',
      ...head.map((one) => one.graphql),
      set.graphql,
    ];
    return { key, graphql: graphql.join(' '), code: flagged(code) };
  }

  /** A flag that is off hides its variables from the printer, so only what has none gets one. */
  const flagged = (code) =>
    code.includes('$(') || code.includes('...F') || !chance(0.12) ? code : `${pick(['on', 'off'])} && ${code}`;

  function condition(parent) {
    const all = Object.values(schema.getTypeMap()).filter(
      (type) => isCompositeType(type) && !type.name.startsWith('__'),
    );
    return pick(slip(0.2) ? all : all.filter((type) => doTypesOverlap(schema, type, parent)));
  }

  function block(type, depth, location) {
    const head = directives(location);
    const set = selections(type, depth + 0.5);
    const code = `{ ${[...head.map((one) => one.code), ...set.code].join(', ')} }`;
    return both(`${head.map((one) => one.graphql).join(' ')} ${set.graphql}`, code);
  }

  function selection(parent, depth) {
    if (depth >= 3 || chance(0.65)) return field(parent, depth);
    const type = chance(0.25) ? parent : condition(parent);
    if (chance(0.35)) {
      const body = block(type, depth, 'definition');
      const name = `F${fragments.length}`;
      fragments.push(
        both(
          `fragment ${name} on ${type} ${body.graphql}`,
          `const ${name} = fragment('${name}', '${type}', ${body.code});`,
        ),
      );
      return both(`...${name}`);
    }
    const body = block(type, depth);
    const key = type === parent ? '...' : `... on ${type}`;
    return { key, graphql: `${key} ${body.graphql}`, code: flagged(body.code) };
  }

  /** The set as GraphQL, and as the entries of an object. A repeated key goes into a group. */
  function selections(parent, depth) {
    const parts = times(1, 3, () => selection(parent, depth));
    const entries = [];
    const groups = [];
    parts.forEach(({ key, code }, index) => {
      if (!key) entries.push(code);
      else if (key === '...') groups.push(code);
      else if (parts.slice(0, index).some((earlier) => earlier.key === key)) groups.push(`{ "${key}": ${code} }`);
      else entries.push(`"${key}": ${code}`);
    });
    if (groups.length) entries.push(`"...": ${groups.length > 1 ? `[${groups.join(', ')}]` : groups[0]}`);
    return both(joined(parts, '{', '}').graphql, entries);
  }

  const root = selections(schema.getQueryType(), 0);
  const definitions = [...variables].map(([name, { type }]) => `$${name}: ${type}`).join(' ');
  const declared = [...variables]
    .filter(([, one]) => one.declared)
    .map(([name, { type }]) => `${name}: { type: '${type}' }`);
  return {
    graphql: [
      `query Q ${definitions && `(${definitions})`} ${root.graphql}`,
      ...fragments.map((one) => one.graphql),
    ].join(' '),
    /** Statements that define `operation`. */
    code: [
      ...fragments.map((one) => one.code),
      `const operation = query('Q', { ${root.code.join(', ')} }, { variables: { ${declared.join(', ')} } });`,
    ].join(' '),
  };
}

/** A value of an input or output type. Objects are filled in by `resolve`. */
export function randomValue(type, random, resolve) {
  if (!isNonNullType(type) && random.chance(0.15)) return null;
  const bare = getNullableType(type);
  if (isListType(bare)) return random.times(0, 2, () => randomValue(bare.ofType, random, resolve));
  return isLeafType(bare) ? JSON.parse(LITERALS[bare.name].code) : resolve(bare);
}
