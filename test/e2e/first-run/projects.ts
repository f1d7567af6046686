// The projects that a new user may start from, set up as each framework's own template is.

export interface Project {
  /** What is in the folder before shapeql is installed. */
  readonly files: Record<string, string | object>;
  readonly initFlags?: readonly string[];
  /** The user's first code, which sends one query to `url`. */
  readonly code: (url: string) => Record<string, string>;
  /** Each command must succeed. The response must show in the file `shownIn`, or with `true`, in the output. */
  readonly steps: readonly { readonly command: string; readonly shownIn?: string | true }[];
}

export const EXPECTED_TEXT = 'Orlando by Woolf';

/** A module that exports `describeBook`. It compiles only if the result and the variables have their real types. */
const queryModule = (builder: string, url: string) => `import { $ } from 'shapeql';
import { createClient } from 'shapeql/client';
import { fragment, query } from '${builder}';

const byline = fragment('Byline', 'Author', { name: true });
const bookQuery = query('Book', { book: { $: { id: $('id') }, title: true, author: { ...byline } } });
const client = createClient({ url: '${url}' });

export async function describeBook(): Promise<string> {
  const { book } = await client.request(bookQuery, { id: '2' });
  // @ts-expect-error: the query does not select this field
  void book.pages;
  return [book.title, book.author.name].join(' by ');
}

// @ts-expect-error: the variable is required
export const withoutId = () => client.request(bookQuery, {});
`;

const TYPESCRIPT = { typescript: '5.9', '@types/node': '20' };
const STRICT = { strict: true, skipLibCheck: true, target: 'es2022' };
const BUNDLED = { ...STRICT, module: 'esnext', moduleResolution: 'bundler', noEmit: true };

const node: Project = {
  files: {
    'package.json': { type: 'module', devDependencies: TYPESCRIPT },
    'tsconfig.json': { compilerOptions: { ...STRICT, module: 'nodenext', rootDir: 'src', outDir: 'dist' } },
  },
  code: (url) => ({
    'src/book.ts': queryModule('./graphql.js', url),
    'src/main.ts': "import { describeBook } from './book.js';\nconsole.log(await describeBook());\n",
  }),
  steps: [{ command: 'tsc' }, { command: 'node dist/main.js', shownIn: true }],
};

const jest: Project = {
  files: {
    'package.json': {
      jest: { preset: 'ts-jest' },
      devDependencies: { ...TYPESCRIPT, jest: '30', 'ts-jest': '29', '@types/jest': '30' },
    },
    'tsconfig.json': { compilerOptions: { ...STRICT, module: 'commonjs', esModuleInterop: true, noEmit: true } },
  },
  code: (url) => ({
    'src/book.ts': queryModule('./graphql', url),
    'src/book.test.ts': `import { describeBook } from './book';
test('the query is answered', async () => console.log(await describeBook()));\n`,
  }),
  steps: [{ command: 'tsc' }, { command: 'jest --runInBand --no-cache --no-watchman', shownIn: true }],
};

const vite: Project = {
  files: {
    'package.json': { type: 'module', devDependencies: { ...TYPESCRIPT, vite: '8' } },
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': {
      compilerOptions: { ...BUNDLED, allowImportingTsExtensions: true, verbatimModuleSyntax: true },
      include: ['src'],
    },
    'index.html': '<script type="module" src="/src/main.ts"></script>\n',
  },
  code: (url) => ({
    // Without the polyfill for preloading, the browser's bundle needs no DOM, and Node can run it.
    'vite.config.ts': `import { compile } from 'shapeql/bundler';
export default {
  plugins: [compile.vite({ leftOver: 'error' })],
  build: { modulePreload: false, rollupOptions: { output: { entryFileNames: 'main.js' } } },
};\n`,
    'src/book.ts': queryModule('./graphql', url),
    'src/main.ts': "import { describeBook } from './book';\ndescribeBook().then(console.log);\n",
  }),
  steps: [{ command: 'tsc --build' }, { command: 'vite build' }, { command: 'node dist/main.js', shownIn: true }],
};

/** The page is static, so `next build` sends the query as it renders. It also checks the types. */
const createNextProject = (version: string): Project => ({
  files: {
    'package.json': {
      dependencies: { next: version, react: '19', 'react-dom': '19' },
      devDependencies: { ...TYPESCRIPT, '@types/react': '19' },
    },
    'tsconfig.json': {
      compilerOptions: { ...BUNDLED, jsx: 'react-jsx', paths: { '@/*': ['./*'] } },
      include: ['next-env.d.ts', '**/*.ts', '**/*.tsx'],
      exclude: ['node_modules'],
    },
    'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}\n`,
  },
  code: (url) => ({
    'next.config.ts': `import { withShapeql } from 'shapeql/next';
export default withShapeql({ experimental: { cpus: 1 } }, { leftOver: 'error' });\n`,
    'app/book.ts': queryModule('@/src/graphql', url),
    'app/page.tsx': `import { describeBook } from './book';
export default async function Page() {
  return <p>{await describeBook()}</p>;
}\n`,
  }),
  steps: ['turbopack', 'webpack'].map((bundler) => ({
    command: `next build --${bundler}`,
    shownIn: '.next/server/app/index.html',
  })),
});

/** SvelteKit 3 needs Node 22. `init` runs before `svelte-kit sync`, so the file that `tsconfig.json` extends is missing. */
const sveltekit: Project = {
  files: {
    'package.json': {
      type: 'module',
      devDependencies: {
        ...TYPESCRIPT,
        '@sveltejs/kit': '2',
        '@sveltejs/vite-plugin-svelte': '7',
        svelte: '5',
        vite: '8',
      },
    },
    'tsconfig.json': { extends: './.svelte-kit/tsconfig.json', compilerOptions: STRICT },
    'svelte.config.js': 'export default {};\n',
    'vite.config.ts': "import { sveltekit } from '@sveltejs/kit/vite';\nexport default { plugins: [sveltekit()] };\n",
    'src/app.html':
      '<!doctype html><html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>\n',
  },
  initFlags: ['--out', 'src/lib/api.ts'],
  code: (url) => ({
    'src/routes/book.ts': queryModule('$lib/graphql', url),
    'src/routes/+page.ts': `import { describeBook } from './book';
export const prerender = true;
export const load = async () => ({ text: await describeBook() });\n`,
    'src/routes/+page.svelte': '<script lang="ts">\n  let { data } = $props();\n</script>\n<p>{data.text}</p>\n',
  }),
  steps: [{ command: 'vite build', shownIn: '.svelte-kit/output/prerendered/pages/index.html' }, { command: 'tsc' }],
};

export const PROJECTS: Record<string, Project> = {
  node,
  jest,
  vite,
  'next-16.1': createNextProject('16.1'),
  'next-latest': createNextProject('latest'),
  sveltekit,
};
