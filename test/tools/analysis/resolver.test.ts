import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../src/tools/analysis/modules/project.js';
import { project } from '../../support/project.js';

/** A project with `src/page.ts` and these files. An object is written as JSON, and `api/` is linked as `@org/api`. */
function createProject(files) {
  const texts = Object.entries({ 'package.json': { type: 'module' }, 'src/page.ts': '', ...files });
  const folder = project(Object.fromEntries(texts.map(([name, text]) => [name, text && JSON.stringify(text)])));
  mkdirSync(folder.path('node_modules/@org'), { recursive: true });
  symlinkSync(folder.path('api'), folder.path('node_modules/@org/api'), 'junction');
  return folder;
}

const resolveIn = ({ cwd, path }, specifier, options) =>
  new Project({ cwd, ...options }).resolution(specifier, path('src/page.ts')).files.map((file) => relative(cwd, file));

const tsconfig = (options, rest) => ({
  compilerOptions: { module: 'esnext', moduleResolution: 'bundler', allowJs: true, ...options },
  ...rest,
});
const withOptions = (options) => ({ 'tsconfig.json': tsconfig(options) });
const api = (manifest) => ({ 'api/package.json': { name: '@org/api', dependencies: { shapeql: '*' }, ...manifest } });

describe('an import resolves to the file that tsc finds', () => {
  test.each([
    ['TypeScript beside what tsc emits for it', './a.js', 'src/a.ts', { 'src/a.js': '' }],
    ['a file beside a folder', './a', 'src/a.ts', { 'src/a/index.ts': '' }],
    ['a folder beside a file', './a/', 'src/a/index.ts', { 'src/a.ts': '' }],
    ['the same folder', '.', 'src/index.ts', { 'src.ts': '' }],
    ['a name with a dot and a hash', './c#/a.service', 'src/c#/a.service.ts', {}],
    ['paths', '~/a', 'lib/a.tsx', withOptions({ paths: { '~/*': ['./none/*', './lib/*'] } })],
    ['baseUrl', 'lib/a', 'src/lib/a.ts', withOptions({ baseUrl: 'src' })],
    [
      'paths to a package',
      '@api',
      'api/main.ts',
      { ...api({ main: 'main.ts' }), ...withOptions({ paths: { '@api': ['./api'] } }) },
    ],
    [
      'moduleSuffixes',
      './a',
      'src/a.native.ts',
      { 'src/a.ts': '', ...withOptions({ moduleSuffixes: ['.native', ''] }) },
    ],
    [
      'moduleSuffixes and .js',
      './a.js',
      'src/a.ios.ts',
      { 'src/a.ts': '', ...withOptions({ moduleSuffixes: ['.ios', ''] }) },
    ],
    ['rootDirs', './b/a', 'generated/b/a.ts', withOptions({ rootDirs: ['src', 'generated'] })],
    [
      'rootDirs of a base',
      './a',
      '.kit/types/a.ts',
      {
        'tsconfig.json': { extends: './.kit/base.json' },
        '.kit/base.json': tsconfig({ rootDirs: ['../src', 'types'] }),
      },
    ],
    [
      'customConditions',
      '@org/api',
      'api/src/index.ts',
      {
        ...api({ exports: { '@org/source': './src/index.ts', default: './dist/index.js' } }),
        'api/dist/index.js': '',
        ...withOptions({ customConditions: ['@org/source'] }),
      },
    ],
    ['a types field', '@org/api', 'api/src/index.ts', api({ main: 'dist/index.js', types: 'src/index.ts' })],
    [
      '#imports into outDir',
      '#a',
      'src/a.ts',
      {
        'package.json': { type: 'module', imports: { '#*': './dist/*.js' } },
        'dist/a.js': '',
        ...withOptions({ rootDir: 'src', outDir: 'dist' }),
      },
    ],
    [
      'a reference into a subfolder',
      '~/a',
      'src/a.ts',
      {
        'tsconfig.json': { files: [], references: [{ path: './.nuxt/server.json' }, { path: './.nuxt/app.json' }] },
        '.nuxt/server.json': tsconfig({ paths: { '~/*': ['../server/*'] } }, { include: ['../server'] }),
        '.nuxt/app.json': tsconfig({ paths: { '~/*': ['../src/*'] } }, { include: ['../src'] }),
        'server/a.ts': '',
      },
      '.nuxt/app.json',
    ],
  ])('%s', (_, specifier, expected, files, configName = 'tsconfig.json') => {
    const folder = createProject({ ...withOptions({}), [expected]: '', ...files });
    const configPath = folder.path(configName);
    const { config } = ts.readConfigFile(configPath, ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(configPath), {}, configPath);
    const { resolvedModule } = ts.resolveModuleName(specifier, folder.path('src/page.ts'), options, ts.sys);
    expect(relative(folder.cwd, resolvedModule.resolvedFileName)).toBe(expected);
    expect(resolveIn(folder, specifier)).toEqual([expected]);
  });
});

const BOTH = { 'api/node.js': '', 'api/browser.js': '' };
const SIBLINGS = { 'src/a.ts': '', 'src/a.js': '', ...withOptions({ noEmit: true }) };
const BY_FIELD = { ...BOTH, ...api({ main: 'node.js', browser: 'browser.js' }) };

test.each([
  [
    'code, not declarations',
    '@org/api',
    { ...api({ main: 'a.js', types: 'a.d.ts' }), 'api/a.js': '', 'api/a.d.ts': '' },
    {},
    ['api/a.js'],
  ],
  ['nothing, if there are only declarations', '@org/api', { ...api({ main: 'a.js' }), 'api/a.d.ts': '' }, {}, []],
  ['both files of a browser field', '@org/api', BY_FIELD, {}, ['api/node.js', 'api/browser.js']],
  ['one of them, given the condition', '@org/api', BY_FIELD, { conditions: ['browser'] }, ['api/browser.js']],
  [
    'both files of a browser map',
    '../api/node.js',
    { ...BOTH, ...api({ browser: { './node.js': './browser.js' } }) },
    {},
    ['api/node.js', 'api/browser.js'],
  ],
  [
    'an extension of the bundler',
    './a',
    { 'src/a.ts': '', 'src/a.web.ts': '' },
    { extensions: ['.web.ts'] },
    ['src/a.web.ts'],
  ],
  ['the first alias that exists', '@/a', { 'lib/a.ts': '' }, { alias: { '@': ['./src', './lib'] } }, ['lib/a.ts']],
  [
    'an alias before paths',
    '@/a',
    { 'lib/a.ts': '', 'src/a.ts': '', ...withOptions({ paths: { '@/*': ['./src/*'] } }) },
    { alias: { '@/*': './lib/*' } },
    ['lib/a.ts'],
  ],
  ['an alias of a package', 'ui/node', BY_FIELD, { alias: { ui: '@org/api' } }, ['api/node.js']],
  ['both TypeScript and JavaScript of one name', './a.js', SIBLINGS, {}, ['src/a.ts', 'src/a.js']],
  ['one of them, given its extension', './a.ts', SIBLINGS, {}, ['src/a.ts']],
  ["one of them, given the bundler's extensions", './a', SIBLINGS, { extensions: ['.ts'] }, ['src/a.ts']],
])('it finds %s', (_, specifier, files, resolve, expected) => {
  expect(resolveIn(createProject(files), specifier, { resolve })).toEqual(expected);
});

test('it finds a file that exists only in memory', () => {
  const folder = createProject({});
  const read = (path) => (path === folder.path('src/new.ts') ? '' : undefined);
  expect(resolveIn(folder, './new.js', { read })).toEqual(['src/new.ts']);
});
