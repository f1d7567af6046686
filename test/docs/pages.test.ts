// Compiles the examples of each page, and follows its links.
//
// The examples of one page are one project. A block whose first line is a path in a comment, `// src/card.tsx` or
// `<!-- src/Card.vue -->`, is that file, which the other blocks can import. Any other block is a module of its own in
// `src`. Unless the page has its own, `src/github.ts` and `src/api.ts` are GitHub's generated module, `src/graphql.ts` a
// builder and `src/client.ts` a client.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { specifiedRules } from 'graphql';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { compile, githubModuleAt } from './compile.js';
import { drawPicture, PICTURE } from './picture.js';
import { REFERENCE } from './reference.js';

const MANUAL = globSync('docs/**/*.md').sort();
const PAGES = ['README.md', 'CONTRIBUTING.md', ...MANUAL, ...globSync('examples/*/README.md')];

// test/e2e/start.ts follows docs/start with the packed package, and jsdoc.test.ts compiles the examples of the exports.
const COMPILED_HERE = PAGES.filter((page) => !page.startsWith('docs/start/') && !page.startsWith(`${REFERENCE}/`));

const read = (page) => readFileSync(page, 'utf8');

const USUAL_FILES = {
  'src/github.ts': githubModuleAt('page/src/github.ts'),
  'src/api.ts': "export * from './github.js';",
  // GitHub's schema has no subscriptions.
  'src/forum.ts': "export * from '../../../../../test/fixtures/forum/schema.generated.js';",
  'src/graphql.ts': `import { createBuilder, dateTime, scalar } from 'shapeql';
    import { schema } from './github.js';
    export const builder = createBuilder(schema, { scalars: { DateTime: dateTime, URI: scalar<string>() }, masking: true });
    export const { query, mutation, fragment, fields, select } = builder;`,
  'src/client.ts': `import { createClient } from 'shapeql/client';
    export const client = createClient({ url: '/graphql' });`,
};

/** Of a Vue or Svelte component, tsc checks the scripts, with what the framework's compiler adds to them. */
const COMPONENT_PREAMBLES = {
  vue: "import { defineEmits, defineProps } from 'vue';\nexport default {};",
  svelte: "/// <reference types='svelte' />\nexport default {};",
};

const findBlocks = (page) =>
  Array.from(read(page).matchAll(/^( *)```(\w+)\n([\s\S]*?)^\1```/gm), ({ 2: language, 3: code, index, input }) => ({
    language,
    code,
    line: input.slice(0, index).split('\n').length,
  }));

function listFiles(page) {
  const files = {};
  for (const { language, code, line } of findBlocks(page)) {
    if (language in COMPONENT_PREAMBLES) {
      const path = /^<!-- (\S+) -->\n/.exec(code)?.[1] ?? `src/line-${line}`;
      const scripts = Array.from(code.matchAll(/<script[^>]*>([\s\S]*?)<\/script>/g), ([, script]) => script);
      files[`${path}.ts`] = [COMPONENT_PREAMBLES[language], ...scripts].join('\n');
    } else if (language === 'ts' || language === 'tsx') {
      const path = /^\/\/ (\S+\.[cm]?tsx?)\n/.exec(code)?.[1] ?? `src/line-${line}.${language}`;
      if (path in files) throw new Error(`${page}:${line}: an earlier block is ${path} too.`);
      files[path] = code;
      // A builder outside `src` finds the generated module beside it too.
      const api = `${dirname(path)}/api.ts`;
      if (/from '\.\/api(\.js)?'/.test(code) && !(api in USUAL_FILES)) files[api] = githubModuleAt(`page/${api}`);
    }
  }
  return files;
}

const inFolder = (folder, files) =>
  Object.entries({ ...USUAL_FILES, ...files }).map(([path, code]) => [`${folder}/${path}`, code]);

// One program for all pages reads the library and the schema once. PAGE=guides/vue compiles only the pages that match.
test('every example compiles', () => {
  const pages = COMPILED_HERE.filter((page) => page.includes(process.env.PAGE ?? ''));
  const projects = pages.map((page) => [page.replace(/\W/g, '-'), listFiles(page)]);
  const withExamples = projects.filter(([, files]) => Object.keys(files).length > 0);
  expect(withExamples.length).toBeGreaterThan(0);
  expect(compile('pages', Object.fromEntries(withExamples.flatMap((project) => inFolder(...project))))).toBe('');
});

test("the README's picture shows what the editor says", () => {
  expect(read(PICTURE), 'Run `npm run docs`').toBe(drawPicture());
});

describe('links', () => {
  const withoutCode = (page) => read(page).replace(/^ *```[\s\S]*?^ *```/gm, '');

  /** The anchors that GitHub gives the headings of a page. */
  const listAnchors = (page) =>
    Array.from(withoutCode(page).matchAll(/^#+ (.+)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  const listLinks = (page) =>
    Array.from(withoutCode(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g), ([, path, anchor]) => ({
      target: path ? join(dirname(page), path) : page,
      anchor,
    }));

  test.each(PAGES)('of %s lead somewhere', (page) => {
    const broken = listLinks(page).filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !listAnchors(target).includes(anchor)),
    );
    expect(broken).toEqual([]);
  });

  test('of the README reach every page', () => {
    const targets = listLinks('README.md').map(({ target }) => target);
    expect(MANUAL.filter((page) => !targets.includes(page))).toEqual([]);
  });

  test('in comments and messages lead somewhere', () => {
    const files = globSync('{src,bench,test,type-tests,examples}/**/*.{ts,tsx}', { ignore: '**/node_modules' });
    const named = files.flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
    expect(named.filter((page) => !existsSync(page))).toEqual([]);
  });
});

test('the page on validation lists every rule of graphql-js', () => {
  const page = read('docs/reference/validation.md');
  const rules = specifiedRules.map(({ name }) => name.replace(/Rule$/, ''));
  expect(rules.filter((name) => !page.includes(name))).toEqual([]);
});
