import { getNullableType, isInputObjectType, isListType, isRequiredArgument } from 'graphql';
import { both, joined } from './written.js';

const LITERALS = {
  String: [both('"text"'), both('"more"')],
  Int: [both('7'), both('8')],
  Float: [both('1.5'), both('2')],
  Boolean: [both('true'), both('false')],
  ID: [both('"1"'), both('1')],
  Tone: [both('WARM', '"WARM"'), both('COLD', '"COLD"')],
};

/** Neither a string nor an enum value, which a selection writes alike. */
const WRONG_LITERALS = [both('1.5'), both('true'), both('null'), both('{ zz: 1 }'), both('TEPID', '{ zz: [] }')];

/** Writes the arguments of one operation, and keeps its variables. `makeMistake` says when to stray from the schema. */
export function inputWriter({ pick, chance, times }, makeMistake) {
  const variables = new Map();
  const use = (name) => both(`$${name}`, `$('${name}')`);

  function variable(type) {
    if (variables.size && makeMistake(0.3)) return use(pick([...variables.keys()]));
    const name = `v${variables.size}`;
    const other = makeMistake(0.2) && pick(['Int', 'String!', String(getNullableType(type))]);
    // The strictest type of its shape fits any position that some type fits.
    const strictest = String(type).replaceAll('!', '').replaceAll(']', '!]');
    variables.set(name, { type: other || `${strictest}!`, declared: Boolean(other) || chance(0.2) });
    return use(name);
  }

  /** The `if` of a directive. Its variables are few, so that directives share them. */
  function condition() {
    if (chance(0.2)) return pick(LITERALS.Boolean);
    const name = pick(['c0', 'c0', 'c1']);
    variables.set(name, { type: 'Boolean!', declared: false });
    return use(name);
  }

  /** Whether the value that is being written may have variables, as a default may not. */
  let isConstant = false;

  function value(type, depth = 0) {
    const bare = getNullableType(type);
    if (!isConstant && chance(0.25)) return variable(type);
    if (isListType(bare)) {
      if (makeMistake()) return both('null');
      const items = times(0, 2, () => value(bare.ofType, depth));
      return joined(items, '[', ']');
    }
    if (makeMistake(0.1)) return bare.name === 'Tone' ? both('TEPID', '"TEPID"') : pick(WRONG_LITERALS);
    if (!isInputObjectType(bare)) return pick(LITERALS[bare.name]);
    const fields = Object.values(bare.getFields());
    if (bare.isOneOf)
      return joined(inputs(makeMistake(0.3) ? pick([[], fields]) : [pick(fields)], depth, true), '{', '}');
    return joined(inputs(fields, depth), '{', '}');
  }

  function inputs(definitions, depth = 0, all = false) {
    const given = definitions.filter(
      (one) => all || (isRequiredArgument(one) ? !makeMistake(0.1) : depth < 2 && chance(0.5)),
    );
    const parts = given.map((one) => {
      const { graphql, code } = value(one.type, depth + 1);
      return both(`${one.name}: ${graphql}`, `${one.name}: ${code}`);
    });
    return makeMistake() ? [...parts, both('zz: 1')] : parts;
  }

  function constant(type) {
    isConstant = true;
    const written = value(type);
    isConstant = false;
    return written;
  }

  return { variables, condition, inputs, value, constant };
}
