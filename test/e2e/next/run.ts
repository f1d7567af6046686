// Builds a Next.js application with the packed package, under each bundler, and runs it in Chromium against a server
// that allows only the manifest. It needs the build and the registry.
//
//     tsx test/e2e/next/run.ts [turbopack] [webpack]
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { shapeql as library } from '../../../bench/libraries/shapeql.js';
import { gzipBytes } from '../../../bench/measure/bundle.js';
import { writeFiles } from '../../../bench/workload/files.js';
import { SAMPLE, writeProject } from '../../../bench/workload/project.js';
import { launchChromium } from '../browser/chromium.js';
import { serveOnly } from './api.js';
import { build, install, scriptsOf, shapeql, whileServing } from './project.js';

/** What `IssueList` and the client may add to a page, in gzip bytes. */
const BUDGET = 6000;

/** A word of the printer, and one that only the runtime map has. */
const [PRINTER, MAP] = [/to the keep option/, /secretCode/];

const bundlers = process.argv.length > 2 ? process.argv.slice(2) : ['turbopack', 'webpack'];
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-next-')));
const browser = await launchChromium();

/** Puts the application's sources back as they are in the repository. The caches of earlier builds stay. */
function reset() {
  for (const name of ['app', 'graphql']) {
    rmSync(join(folder, name), { recursive: true });
    cpSync(join('test/e2e/next/application', name), join(folder, name), { recursive: true });
  }
  shapeql(folder, 'generate', '--schema', 'schema.graphql', '--out', 'graphql/schema.generated.ts');
}

/** Opens a page, and fails if it throws while `use` runs. */
async function inPage(url, use) {
  const page = await browser.newPage();
  try {
    const crashed = new Promise((_, reject) => page.on('pageerror', reject));
    return await Promise.race([crashed, page.goto(url, { waitUntil: 'networkidle' }).then(() => use(page))]);
  } finally {
    await page.close();
  }
}

async function checkStatic(bundler) {
  shapeql(folder, 'extract', 'app/**/*.tsx', '--out', 'trusted.json');
  build(folder, bundler);
  for (const part of ['static', 'server']) {
    const scripts = scriptsOf(folder, part);
    assert.ok(scripts.includes('fragment Byline on Author{name}'), `The ${part} scripts lack the fragment`);
    assert.ok(!PRINTER.test(scripts) && !MAP.test(scripts), `The ${part} scripts hold the printer or the map`);
  }
  assert.equal(scriptsOf(folder, 'static').split('fragment Byline').length, 2, 'The fragment is repeated');

  const api = await serveOnly(JSON.parse(readFileSync(join(folder, 'trusted.json'), 'utf8')));
  try {
    const text = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"query":"{books{title}}"}',
    };
    assert.match(await (await fetch(api.url, text)).text(), /PersistedQueryOnly/);
    await whileServing(folder, { API_URL: api.url }, (url) =>
      inPage(url, async (page) => {
        assert.deepEqual(await page.locator('#shelf li').allTextContents(), [
          'Emma, Austen, 1815',
          'Orlando, Woolf, 1928',
        ]);
        await page.click('button');
        assert.equal(await page.textContent('#recent li'), 'Orlando, Woolf, 1928');
      }),
    );
  } finally {
    api.stop();
  }
  console.log(`ok: ${bundler}, static operations on the server and in the browser`);
}

/** It follows a build of the same folder, so it also shows that the cache sees a change to an imported fragment. */
async function checkLeftOver(bundler) {
  cpSync('test/e2e/next/left-over', join(folder, 'app/left-over'), { recursive: true });
  cpSync('test/e2e/next/conditions', join(folder, 'app/conditions'), { recursive: true });
  const byline = readFileSync(join(folder, 'graphql/byline.ts'), 'utf8').replace('name: true', '$&, birthplace: true');
  writeFiles(folder, { 'graphql/byline.ts': byline });
  assert.throws(() => build(folder, bundler), /page\.tsx:9:\d+ is left to run time/);
  build(folder, bundler, { LEFT_OVER: 'allow' });
  const scripts = scriptsOf(folder, 'static');
  assert.ok(PRINTER.test(scripts) && !MAP.test(scripts), 'The browser lacks the printer, or has the whole map');

  const fragments = 'fragment Byline on Author{name birthplace}fragment Card on Book{title printed author{...Byline}}';
  await whileServing(folder, {}, (url) =>
    inPage(`${url}/left-over?pages=1`, async (page) => {
      assert.equal(await page.textContent('#server'), `query OnServer{books{pages ...Card}}${fragments}`);
      await page.click('button');
      assert.equal(
        await page.textContent('button:has-text("pages")'),
        `query InBrowser{books{pages ...Card}}${fragments}`,
      );
    }),
  );
  console.log(`ok: ${bundler}, operations that are left to run time`);
}

/** It uses the build of `checkLeftOver`, in which one file gets other fields in a Server Component than elsewhere. */
async function checkConditions(bundler) {
  const [server, client] = ['query Edition{books{pages}}', 'query Edition{books{title}}'];
  assert.ok(scriptsOf(folder, 'server').includes(server), 'The operation is not compiled for the server');
  assert.ok(scriptsOf(folder, 'static').includes(client), 'The operation is not compiled for the browser');
  await whileServing(folder, {}, (url) =>
    inPage(`${url}/conditions`, async (page) => {
      assert.deepEqual(await page.locator('#server, #client').allTextContents(), [server, client]);
    }),
  );
  console.log(`ok: ${bundler}, each layer's own export conditions`);
}

const pageWith = (imports, action) =>
  `'use client';\n${imports}\nexport default function Page() { return <button onClick={${action}}>Send</button>; }\n`;

async function gzipBytesOfPage(url) {
  const html = await (await fetch(url)).text();
  const paths = new Set(html.match(/static\/chunks\/[^"\\]+\.js/g));
  const scripts = await Promise.all(
    [...paths].map(async (path) => (await fetch(new URL(`/_next/${path}`, url))).text()),
  );
  return scripts.reduce((sum, script) => sum + gzipBytes(script), 0);
}

/** Compares a page that sends the benchmark's operation with one that does nothing. */
async function checkSize(bundler) {
  for (const name of ['page.tsx', 'recent.tsx', 'card.tsx', 'left-over', 'conditions'])
    rmSync(join(folder, 'app', name), { recursive: true });
  const sample = resolve('.scratch/next-sample');
  writeProject(library, sample, [SAMPLE]);
  for (const name of ['github.ts', 'builder.ts', 'fragments.ts', 'client.ts', 'send.ts']) {
    // Next.js does not take `.js` for `.ts`.
    writeFiles(folder, { [`app/issues/${name}`]: readFileSync(join(sample, name), 'utf8').replace(/\.js';$/gm, "';") });
  }
  writeFiles(folder, {
    'app/issues/page.tsx': pageWith("import { run } from './send';", 'run'),
    'app/empty/page.tsx': pageWith('', '() => {}'),
  });
  build(folder, bundler);
  const added = await whileServing(
    folder,
    {},
    async (url) => (await gzipBytesOfPage(`${url}/issues`)) - (await gzipBytesOfPage(`${url}/empty`)),
  );
  assert.ok(scriptsOf(folder, 'static').includes('query IssueList'), 'The operation is not in the build');
  assert.ok(added > 0 && added <= BUDGET, `IssueList adds ${added} gzip bytes under ${bundler}`);
  console.log(`ok: ${bundler}, IssueList with the client adds ${added} gzip bytes`);
}

try {
  install(folder);
  for (const bundler of bundlers) {
    reset();
    await checkStatic(bundler);
    await checkLeftOver(bundler);
    await checkConditions(bundler);
    await checkSize(bundler);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
