// Random projects in which every import could lead to several files, each of which selects other fields.
import { join } from 'node:path';
import { createRandom } from '../../core/types/random/random.js';
import { FILES, manifest, writeProject } from './application.js';

const FIELDS = ['title', 'printed', 'pages', 'shelfMark', 'blurb', 'secretCode'];

const CONDITIONS = ['@org/source', 'pro'];

/** Each adds the candidates for one import to the layout, and returns the specifier for a file in `src`. */
const ROUTES = {
  extension({ name, define }) {
    for (const ending of ['.js', '.web.js', '/index.js']) define(`src/${name}${ending}`);
    return `./${name}`;
  },
  alias({ name, define, alias }) {
    alias[`@app/${name}`] = define(`src/${name}-pro.js`);
    define(`src/${name}-free.js`);
    return `@app/${name}`;
  },
  condition({ name, define, addPackage, random }) {
    const exports = Object.fromEntries(
      [...random.shuffled([...CONDITIONS, 'browser']), 'default'].map((condition, index) => {
        define(`packages/${name}/${index}.js`);
        return [condition, `./${index}.js`];
      }),
    );
    return addPackage({ exports });
  },
  browserField({ name, define, addPackage }) {
    for (const file of ['node.js', 'browser.js']) define(`packages/${name}/${file}`);
    return addPackage({ main: 'node.js', browser: 'browser.js' });
  },
  subpathImport({ name, define, imports, random }) {
    imports[`#${name}`] = {
      [random.pick(CONDITIONS)]: `./${define(`src/${name}-a.js`)}`,
      default: `./${define(`src/${name}-b.js`)}`,
    };
    return `#${name}`;
  },
  scriptBesideTypeScript({ name, define }) {
    for (const ending of ['.js', '.ts']) define(`src/${name}${ending}`);
    return `./${name}.js`;
  },
};

/** Writes the project of a seed. `main.js` exports `texts()`, which lists what the application would send. */
export function writeLayout(seed) {
  const random = createRandom(seed);
  const files = {};
  const [links, alias, imports] = [{}, {}, {}];
  const kinds = Object.keys(ROUTES).filter((kind) => kind !== 'scriptBesideTypeScript' || seed % 2 === 0);
  const routes = [...kinds, ...random.some(kinds, 0.3)];

  for (const [index, route] of routes.entries()) {
    const name = `part${index}`;
    const isFragment = random.chance(0.6);
    const fields = random.shuffled(FIELDS);
    function define(path) {
      const selection = `{ ${fields.pop()}: true }`;
      const builder = `${'../'.repeat(path.split('/').length - 1)}builder.js`;
      files[path] =
        isFragment ?
          `import { fragment } from '${builder}'; export const ${name} = fragment('F${index}', 'Book', ${selection});`
        : `export const ${name} = ${selection};`;
      return path;
    }
    function addPackage(json) {
      files[`packages/${name}/package.json`] = manifest({
        name: `@org/${name}`,
        dependencies: { shapeql: '*' },
        ...json,
      });
      links[`node_modules/@org/${name}`] = `packages/${name}`;
      return `@org/${name}`;
    }

    let specifier = ROUTES[route]({ name, define, addPackage, alias, imports, random });
    for (let depth = random.below(3); depth > 0; depth--) {
      const barrel = `${name}-barrel${depth}.js`;
      files[`src/${barrel}`] = `export ${random.pick(['*', `{ ${name} }`])} from '${specifier}';`;
      specifier = `./${barrel}`;
    }
    files[`src/page${index}.js`] = `import { query } from '../builder.js';
      import { ${name} } from '${specifier}';
      export default query('Page${index}', { books: { ...${name} } });`;
  }

  const root = writeProject(
    {
      ...files,
      'package.json': manifest({ imports }),
      'schema.js': FILES['schema.js'],
      'builder.js': `import { createBuilder } from 'shapeql';
        import { schema } from './schema.js';
        export const { query, fragment } = createBuilder(schema);`,
      'main.js': `${routes.map((_, index) => `import page${index} from './src/page${index}.js';`).join('\n')}
        export const texts = () => [${routes.map((_, index) => `page${index}`)}].map(String);`,
    },
    links,
  );
  const resolve = {
    alias: Object.fromEntries(Object.entries(alias).map(([name, path]) => [name, join(root, path)])),
    conditions: random.some(CONDITIONS, 0.5),
    extensions: random.shuffled(['.web.js', '.js']),
  };
  return { root, resolve, routes };
}
