/*
 * Random programs on the forum schema. Each value is written in one of the ways that people write constants: in place,
 * under a name, in an object, or in another file that is reached by some kind of import.
 */
import { readFileSync } from 'node:fs';

const SCHEMA_MODULE = readFileSync(new URL('../../fixtures/forum/schema.generated.ts', import.meta.url), 'utf8');

const { SEED = 1, PROGRAMS = 20 } = process.env;

/** The seeds that the tests try. */
export const SEEDS = Array.from({ length: Number(PROGRAMS) }, (_, index) => Number(SEED) + index);

function createRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const chance = (probability) => next() < probability;
  return {
    chance,
    pick: (list) => list[Math.floor(next() * list.length)],
    some: (list, probability) => list.filter(() => chance(probability)),
  };
}

class File {
  imports = new Set();
  statements = [];

  constructor(stem, extension) {
    this.stem = stem;
    this.path = `src/${stem}.${extension}`;
    this.isTyped = extension.startsWith('ts');
  }

  get text() {
    return `${[...this.imports, ...this.statements].join('\n')}\n`;
  }
}

class Program {
  files = [];
  fragments = { User: [], Post: [] };
  count = 0;

  constructor(seed, hazards) {
    this.random = createRandom(seed);
    this.hazards = hazards;
    this.builder = this.writeBuilder();
  }

  name(prefix) {
    return `${prefix}${this.count++}`;
  }

  newFile(extension = this.random.pick(['ts', 'ts', 'tsx', 'js', 'jsx', 'mjs'])) {
    const file = new File(this.name('file'), extension);
    this.files.push(file);
    return file;
  }

  specifier({ stem, path }) {
    if (path.endsWith('.mjs')) return `./${stem}.mjs`;
    return this.random.pick([`./${stem}`, path.endsWith('x') ? `./${stem}` : `./${stem}.js`, `../${path}`]);
  }

  /** An expression in `file` for the export `name` of `from`. */
  reach(file, from, name) {
    const { pick, chance } = this.random;
    const source = `'${this.specifier(from)}'`;
    const local = this.name('imported');
    if (chance(0.25)) {
      const barrel = this.newFile();
      const [statement, exported, suffix = ''] = pick([
        [`export { ${name} as ${local} } from ${source};`, local],
        [`export { ${name} as default } from ${source};`, 'default'],
        [`export * as ${local} from ${source};`, local, `.${name}`],
        [`import { ${name} as inner } from ${source};\nexport { inner as ${local} };`, local],
        [name === 'default' ? `export { default } from ${source};` : `export * from ${source};`, name],
      ]);
      barrel.statements.push(statement);
      return this.reach(file, barrel, exported) + suffix;
    }
    const [clause, expression] = pick([
      [name === 'default' ? local : `{ ${name} as ${local} }`, local],
      [`{ ${name} as ${local} }`, local],
      [`* as ${local}`, pick([`${local}.${name}`, `${local}['${name}']`])],
    ]);
    file.imports.add(`import ${clause} from ${source};`);
    return expression;
  }

  /** Exports an expression, and returns the name of the export. */
  exportFrom(file, expression) {
    const name = this.name('shared');
    const [statement, exported] = this.random.pick([
      [`export const ${name} = ${expression};`, name],
      [`const own = ${expression};\nexport { own as ${name} };`, name],
      [`export default ${expression};`, 'default'],
    ]);
    file.statements.push(statement);
    return exported;
  }

  fromShapeql(file, name) {
    const whole = this.random.chance(0.3);
    file.imports.add(`import ${whole ? '* as shapeql' : `{ ${name} }`} from 'shapeql';`);
    return whole ? `shapeql.${name}` : name;
  }

  writeBuilder() {
    const { pick, some } = this.random;
    const file = this.newFile();
    file.imports.add("import { schema } from './schema.js';");
    const scalars = (where) =>
      `{ DateTime: ${this.fromShapeql(where, 'dateTime')}, JSON: ${this.fromShapeql(where, 'scalar')}() }`;
    const options = some(
      [() => `scalars: ${this.write(file, scalars)}`, () => 'typename: true', () => 'masking: true'],
      0.5,
    );
    const made = `${this.fromShapeql(file, 'createBuilder')}(schema, { ${options.map((option) => option()).join(', ')} })`;
    const [statement, isWhole] = pick([
      [`export const { query, mutation, fragment, fields, select } = ${made};`, false],
      [
        `const builder = ${made};\nexport const { query, mutation, fragment, fields } = builder;\nexport const select = builder.select;`,
        false,
      ],
      [`export const builder = ${made};`, true],
    ]);
    file.statements.push(statement);
    return (user, name) => (isWhole ? `${this.reach(user, file, 'builder')}.${name}` : this.reach(user, file, name));
  }

  /** An expression in `file` for the value that `make` writes in whichever file it is given. */
  write(file, make) {
    const { pick, chance } = this.random;
    if (chance(0.6)) return make(file);
    if (chance(0.35)) {
      const other = this.newFile();
      return this.reach(file, other, this.exportFrom(other, this.write(other, make)));
    }
    const value = this.write(file, make);
    const name = this.name('value');
    const [statement, expression = name] = pick([
      [`const ${name} = ${value};`],
      [`let ${name} = ${value};`],
      [`const ${name} = { other: 1, inner: ${value} };`, `${name}.inner`],
      [`const ${name} = [0, ${value}];`, `${name}[1]`],
      [`const { inner: ${name} = 0 } = { inner: ${value} };`],
      [`const [, ${name}] = [0, ${value}];`],
      [`const ${name} = 1 > 2 ? null : ${value};`],
      [`const ${name} = undefined ?? ${value};`],
      [`const ${name} = Object.freeze(${value});`],
      [`const ${name} = ${value};\nfunction ${name}Shadow(${name}) { ${name}.id = false; }`],
    ]);
    file.statements.push(statement);
    return file.isTyped ?
        pick([expression, `(${expression} as any)`, `(${expression} satisfies unknown)`, `${expression}!`])
      : expression;
  }

  literal(file, ...texts) {
    return this.write(file, () => this.random.pick(texts));
  }

  variable(file, name) {
    return this.write(
      file,
      (where) => `${this.fromShapeql(where, '$')}(${this.literal(where, `'${name}'`, `\`${name}\``)})`,
    );
  }

  /** An object of some of the properties, of which a few may come by a spread. */
  object(file, properties) {
    const spread = this.random.some(properties, 0.25);
    const parts = properties.filter((property) => !spread.includes(property)).map((property) => property(file));
    if (spread.length > 0) {
      const inner = this.write(file, (where) => `{ ${spread.map((property) => property(where)).join(', ')} }`);
      parts.splice(this.random.pick([0, parts.length]), 0, `...${inner}`);
    }
    return `{ ${parts.join(', ')} }`;
  }

  /** A key with a value that is written in any way. */
  property(key, make) {
    return (file) => {
      const written = this.random.chance(0.1) ? `[${this.literal(file, `'${key}'`)}]` : `'${key}'`;
      return `${written}: ${this.write(file, make)}`;
    };
  }

  writeArguments(entries) {
    return this.property('$', (file) =>
      this.object(
        file,
        Object.entries(entries).map(([key, make]) => this.property(key, make)),
      ),
    );
  }

  listFields(type, depth) {
    const leaf = (key) => this.property(key, (file) => this.literal(file, 'true', 'true', '!0', 'false'));
    const nested = (key, inner, ...extra) =>
      this.property(key, (file) => this.selection(file, inner, depth + 1, extra));
    const condition = this.property('@include', (file) => `{ if: ${this.variable(file, 'wanted')} }`);
    const alias = this.name('alias');
    const size = this.writeArguments({
      size: (file) => (this.random.chance(0.5) ? this.variable(file, 'size') : this.literal(file, '32', '2 * 8', '-1')),
    });
    const filter = this.writeArguments({
      states: (file) =>
        `[${this.literal(file, "'OPEN'", "'CLO' + 'SED'")}, ...${this.literal(file, '[]', "['OPEN']")}]`,
      filter: (file) => `{ since: ${this.variable(file, 'since')} }`,
    });
    const leaves =
      type === 'User' ?
        [
          leaf('login'),
          leaf('joined'),
          leaf('bio'),
          this.property(`${alias}: avatar`, (file) => this.object(file, [size])),
        ]
      : [leaf('title'), leaf('state'), leaf('tags')];
    if (depth > 2) return leaves;
    const author = this.property(`${alias}: author`, (file) =>
      this.object(file, [leaf('login'), nested('... on User', 'User')]),
    );
    const composites =
      type === 'User' ? [nested('friend', 'User'), nested(`${this.name('alias')}: posts`, 'Post', filter)] : [author];
    return [
      ...leaves,
      ...composites,
      nested('...', type, condition),
      (file) => `...${this.fragment(file, type, depth + 1)}`,
    ];
  }

  selection(file, type, depth, extra = []) {
    const { some, chance } = this.random;
    const object = (where) =>
      this.object(where, [() => 'id: true', ...extra, ...some(this.listFields(type, depth), 0.3)]);
    if (this.hazards && chance(0.06)) return this.mutated(file, object(file));
    return extra.length === 0 && chance(0.2) ?
        `${this.builder(file, 'select')}('${type}', ${this.write(file, object)})`
      : object(file);
  }

  /** An expression for an object that is no longer as it is written. */
  mutated(file, object) {
    const name = this.name('mutated');
    const change = this.random.pick([
      `${name}['${name}: id'] = true;`,
      `Object.assign(${name}, { '${name}: id': true });`,
      `((given) => { given['${name}: id'] = true; })(${name});`,
      `({ ...{ held: [${name}] } }).held[0]['${name}: id'] = true;`,
      `{ const { held } = { held: ${name} }; held['${name}: id'] = true; }`,
      `[${name}].forEach((item) => { item['${name}: id'] = true; });`,
      `for (const item of [${name}]) item['${name}: id'] = true;`,
      `({ held: ${name}, change() { this.held['${name}: id'] = true; } }).change();`,
      `${name} = { ...${name}, '${name}: id': true };`,
      undefined,
    ]);
    if (change) {
      file.statements.push(`let ${name} = ${object};`, change);
      return name;
    }
    const [owner, changer] = [this.newFile(), this.newFile()];
    const exported = this.exportFrom(owner, '{ id: true }');
    changer.statements.push(`${this.reach(changer, owner, exported)}['${name}: id'] = true;`);
    file.imports.add(`import '${this.specifier(changer)}';`);
    return `{ ...${object}, ...${this.reach(file, owner, exported)} }`;
  }

  fragment(file, type, depth) {
    const known = this.fragments[type];
    if (known.length === 0 || this.random.chance(0.5)) {
      const owner = this.newFile();
      const name = this.name(type);
      const selection = this.write(owner, (where) => this.selection(where, type, depth));
      const variables = "{ variables: { wanted: 'Boolean!', size: 'Int', since: 'DateTime' } }";
      const rest =
        this.random.chance(0.3) ? `() => ${this.builder(owner, 'fields')}(${selection}), ${variables}` : selection;
      const call = `${this.builder(owner, 'fragment')}(${this.literal(owner, `'${name}'`)}, '${type}', ${rest})`;
      known.push({ owner, name, exported: this.exportFrom(owner, call) });
      return this.reach(file, owner, known.at(-1).exported);
    }
    const { owner, exported } = this.random.pick(known);
    return this.random.chance(0.5) ? this.attach(file, owner, exported) : this.reach(file, owner, exported);
  }

  /** An expression in `file` for a fragment that a component in another file has as a property. */
  attach(file, owner, exported) {
    const home = this.newFile();
    const fragment = this.reach(home, owner, exported);
    const [statement, path] = this.random.pick([
      [`function Card() {}\nCard.fragment = ${fragment};`, 'fragment'],
      [`const Card = () => null;\nCard.fragments = { main: ${fragment} };`, 'fragments.main'],
      [`class Card { static fragment = ${fragment}; }`, 'fragment'],
      [`const Card = Object.assign(() => null, { fragments: [${fragment}] });`, 'fragments[0]'],
    ]);
    home.statements.push(statement);
    const card = this.reach(file, home, this.exportFrom(home, 'Card'));
    if (this.hazards && this.random.chance(0.2)) file.statements.push(`${card}.${path} = { id: true };`);
    return `${card}.${path}`;
  }

  operation(name) {
    const file = this.newFile();
    const nested = (key, type, ...extra) => this.property(key, (where) => this.selection(where, type, 1, extra));
    const login = this.writeArguments({ login: (where) => this.literal(where, "'a\"b'", `\`é\${1 + 1}\``) });
    const input = this.writeArguments({ input: (where) => this.variable(where, 'input') });
    const [kind, fields] = this.random.pick([
      ['query', [nested('viewer', 'User')]],
      ['query', [nested('user', 'User', login), nested('me: viewer', 'User')]],
      ['mutation', [nested('addPost', 'Post', input)]],
    ]);
    const selection = this.write(file, (where) => this.object(where, fields));
    const call = `${this.write(file, (where) => this.builder(where, kind))}(${this.literal(file, `'${name}'`)}, ${selection})`;
    const inFunction = this.random.chance(0.2);
    return { name, owner: file, exported: this.exportFrom(file, inFunction ? `(() => ${call})()` : call) };
  }
}

/**
 * The files of a program, by their paths. The entry exports each operation and fragment under its GraphQL name. All of
 * them are static, unless `hazards` adds code that mutates some of their objects.
 */
export function programOf(seed, { hazards = false } = {}) {
  const program = new Program(seed, hazards);
  const operations = ['First', 'Second', 'Third'].map((name) => program.operation(name));
  const entry = program.newFile('ts');
  for (const { name, owner, exported } of [...operations, ...Object.values(program.fragments).flat()]) {
    entry.statements.push(`export const ${name} = ${program.reach(entry, owner, exported)};`);
  }
  const files = Object.fromEntries(program.files.map((file) => [file.path, file.text]));
  return { files: { ...files, 'src/schema.ts': SCHEMA_MODULE }, entry: entry.path };
}
