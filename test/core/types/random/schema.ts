const OBJECTS = ['A', 'B', 'C', 'D'];
const COMPOSITES = [...OBJECTS, 'I', 'J', 'U'];
const INPUTS = ['String', 'Int', 'Float', 'Boolean', 'ID', 'Tone'];
const OUTPUTS = [...INPUTS, 'Grade', 'Stamp', 'Count'];
const WRAPPINGS = ['_', '_', '_!', '_!', '[_]', '[_!]', '[_!]!', '[[_]!]'];

const written = ({ name, args, wrapping, type }) =>
  `${name}${args.length ? `(${args.join(', ')})` : ''}: ${wrapping.replace('_', type)}`;

/**
 * A small schema as SDL. Fields of one name mostly have one type, so that they merge. But an object type may narrow a
 * field of its interfaces, and may give any other field a type of its own.
 */
export function randomSchema({ pick, some, chance, times }) {
  function input(name, types) {
    const type = pick(WRAPPINGS).replace('_', pick(types));
    return `${name}: ${type}${type === 'Int!' && chance(0.5) ? ' = 1' : ''}`;
  }
  function field(name, types) {
    const args = chance(0.4) ? times(1, 2, (index) => input(`a${index}`, [...INPUTS, 'Int', 'In', 'Key'])) : [];
    return { name, args, wrapping: pick(WRAPPINGS), type: pick(types), types };
  }

  const id = { name: 'id', args: [], wrapping: '_!', type: 'ID' };
  const leaves = times(5, 5, (index) => field(`leaf${index}`, OUTPUTS));
  const links = times(4, 4, (index) => field(`link${index}`, [...COMPOSITES, 'I', 'U']));
  const interfaces = { I: [id, leaves[0], links[0]], J: [leaves[1], ...some([leaves[0], links[1]], 0.5)] };
  const members = {
    I: ['A', ...some(['B', 'C', 'D'], 0.5)],
    J: ['B', ...some(['A', 'C', 'D'], 0.4)],
    U: ['C', ...some(['A', 'B', 'D'], 0.6)],
  };

  const narrowed = (inherited) => ({
    ...inherited,
    wrapping: chance(0.2) ? inherited.wrapping.replace(/(_|\]$)(?!!)/, '$1!') : inherited.wrapping,
    type: members[inherited.type] && chance(0.4) ? pick(members[inherited.type]) : inherited.type,
  });
  const varied = (common) => ({
    ...common,
    wrapping: chance(0.12) ? pick(WRAPPINGS) : common.wrapping,
    type: chance(0.25) ? pick(common.types) : common.type,
  });

  function object(name) {
    const implemented = Object.keys(interfaces).filter((one) => members[one].includes(name));
    const inherited = new Set([id, ...implemented.flatMap((one) => interfaces[one])]);
    const own = some([...leaves, ...links], 0.6).filter((one) => !inherited.has(one));
    const fields = [...[...inherited].map(narrowed), ...own.map(varied)].map(written);
    return `type ${name} ${implemented.length ? `implements ${implemented.join(' & ')}` : ''} { ${fields.join(' ')} }`;
  }

  return [
    'directive @mark(tone: Tone) on FIELD | QUERY',
    'directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT',
    'scalar Stamp',
    'scalar Count',
    'enum Tone { WARM COLD }',
    'enum Grade { LOW HIGH }',
    `input In { ${times(1, 3, (index) => input(`f${index}`, [...INPUTS, 'Key'])).join(' ')} more: [In!] }`,
    'input Key @oneOf { id: ID tones: [Tone!] }',
    ...Object.entries(interfaces).map(([name, fields]) => `interface ${name} { ${fields.map(written).join(' ')} }`),
    `union U = ${members.U.join(' | ')}`,
    ...OBJECTS.map(object),
    `type Query { ${COMPOSITES.map((name) => written(field(`get${name}`, [name]))).join(' ')} }`,
  ].join('\n');
}
