const OBJECTS = ['A', 'B', 'C', 'D'];
const LEAVES = ['String', 'Int', 'Float', 'Boolean', 'ID', 'Tone'];
const WRAPPINGS = ['_', '_', '_!', '_!', '[_]', '[_!]', '[_!]!', '[[_]!]'];

/** A small schema as SDL. A field has one type wherever it appears, so that fields in disjoint branches may merge. */
export function randomSchema({ pick, some, chance, times }) {
  const wrap = (name) => pick(WRAPPINGS).replace('_', name);
  function input(name, types) {
    const type = wrap(pick(types));
    return `${name}: ${type}${type === 'Int!' && chance(0.5) ? ' = 1' : ''}`;
  }
  function field(name, types) {
    const args = chance(0.4) ? times(1, 2, (index) => input(`a${index}`, [...LEAVES, 'Int', 'In', 'Key'])) : [];
    return `${name}${args.length ? `(${args.join(', ')})` : ''}: ${wrap(pick(types))}`;
  }
  const composites = [...OBJECTS, 'I', 'J', 'U'];
  const leaves = times(6, 6, (index) => field(`leaf${index}`, LEAVES));
  const links = times(5, 5, (index) => field(`link${index}`, composites));
  const interfaces = { I: ['id: ID!', leaves[0], links[0]], J: [leaves[1]] };

  const objects = OBJECTS.map((name, index) => {
    const implemented = Object.keys(interfaces).filter((_, place) => place === index || chance(0.4));
    const fields = new Set([
      'id: ID!',
      ...implemented.flatMap((one) => interfaces[one]),
      ...some([...leaves, ...links], 0.5),
    ]);
    return `type ${name} ${implemented.length ? `implements ${implemented.join(' & ')}` : ''} { ${[...fields].join(' ')} }`;
  });
  return [
    'directive @mark(tone: Tone) on FIELD | QUERY',
    'enum Tone { WARM COLD }',
    `input In { ${times(1, 3, (index) => input(`f${index}`, [...LEAVES, 'Key'])).join(' ')} more: [In!] }`,
    'input Key @oneOf { id: ID tones: [Tone!] }',
    ...Object.entries(interfaces).map(([name, fields]) => `interface ${name} { ${fields.join(' ')} }`),
    `union U = ${['C', ...some(['A', 'B', 'D'], 0.6)].join(' | ')}`,
    ...objects,
    `type Query { ${composites.map((name) => field(`get${name}`, [name])).join(' ')} }`,
  ].join('\n');
}
