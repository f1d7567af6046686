// Installs the built package in examples/react, checks and builds that, and uses the page in headless Chromium: once
// from the development server, where React and Apollo warn of mistakes, and once as built.
//
//     tsx test/e2e/browser/react.ts [--installed] [--screenshot]
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from './chromium.js';

const EXAMPLE = resolve('examples/react');

const { values } = parseArgs({ options: { installed: { type: 'boolean' }, screenshot: { type: 'boolean' } } });

const npm = (command) => execSync(`npm ${command} --loglevel error`, { cwd: EXAMPLE, stdio: 'inherit' });

const cardOf = (page, name) => page.getByRole('article', { name });
const seeObserved = (page, count) => page.getByText(`${count} of 18 observed`).waitFor();
const seeButton = (page, name, pressed) => cardOf(page, name).getByRole('button', { pressed }).waitFor();

/** Clicks a card's button, and gives the request that follows, which has not yet left the browser. */
async function toggleAndHold(page, name) {
  const held = new Promise((hold) => page.route('**/graphql', hold, { times: 1 }));
  await cardOf(page, name).getByRole('button').click();
  return held;
}

async function showsEachMemberOfTheUnion(page) {
  await seeObserved(page, 3);
  const captions = await page.locator('figcaption').allTextContents();
  assert.deepEqual(captions.slice(0, 4), ['Spiral galaxy', 'Emission nebula', 'Open cluster', 'Planetary nebula']);
  assert.equal(captions.length, 8);
  await cardOf(page, 'Pleiades').getByText('M45 in Taurus').waitFor();
}

async function showsAvatarsInTheirSizes(page) {
  const measure = (parent) =>
    parent.getByRole('img', { name: 'Telescope' }).evaluate((image) => image.decode().then(() => image.naturalWidth));
  assert.deepEqual([await measure(page.locator('header')), await measure(cardOf(page, 'Ring Nebula'))], [52, 28]);
}

// `Intl.DateTimeFormat` throws on a string, so this shows that the component got a Date.
const showsDates = (page) => cardOf(page, 'Andromeda Galaxy').getByRole('button', { name: 'Seen Oct 5' }).waitFor();

async function pagesToTheEnd(page) {
  for (const last of ['Pinwheel Galaxy', 'Sagittarius Cluster']) {
    await page.getByRole('button', { name: 'Show more' }).click();
    await cardOf(page, last).waitFor();
  }
  assert.equal(new Set(await page.locator('h2').allTextContents()).size, 18);
  assert.equal(await page.getByRole('article').count(), 18);
  assert.equal(await page.getByRole('button', { name: 'Show more' }).count(), 0);
}

async function savesOptimistically(page) {
  const request = await toggleAndHold(page, 'Orion Nebula');
  await seeButton(page, 'Orion Nebula', true);
  await seeObserved(page, 4);
  await Promise.all([page.waitForResponse('**/graphql'), request.continue()]);
}

async function takesBackWhatFails(page) {
  const request = await toggleAndHold(page, 'Ring Nebula');
  await seeObserved(page, 5);
  await request.fulfill({ json: { errors: [{ message: 'Clouds.' }] } });
  await cardOf(page, 'Ring Nebula').getByRole('alert').waitFor();
  await seeButton(page, 'Ring Nebula', false);
  await seeObserved(page, 4);
}

async function keepsWhatWasSaved(page) {
  await page.reload();
  await seeButton(page, 'Orion Nebula', true);
  await seeObserved(page, 4);
}

const STEPS = [
  showsEachMemberOfTheUnion,
  showsAvatarsInTheirSizes,
  showsDates,
  pagesToTheEnd,
  savesOptimistically,
  takesBackWhatFails,
  keepsWhatWasSaved,
];

async function drive(browser, server) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 850 }, timezoneId: 'UTC' });
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => ['warning', 'error'].includes(message.type()) && complaints.push(message.text()));
  try {
    await page.goto(server.resolvedUrls.local[0]);
    for (const step of STEPS) await step(page);
    assert.deepEqual(complaints, []);
    if (values.screenshot) await page.screenshot({ path: join(EXAMPLE, 'screenshot.png'), animations: 'disabled' });
  } catch (error) {
    console.error(complaints.join('\n'));
    throw error;
  } finally {
    await page.close();
    await server.close();
  }
}

if (!values.installed) npm('run install-here');
npm('run build');

const vite = await import(pathToFileURL(createRequire(join(EXAMPLE, 'package.json')).resolve('vite')).href);
const address = { host: '127.0.0.1', port: 0 };
const config = { root: EXAMPLE, logLevel: 'warn', server: address, preview: address };
const browser = await launchChromium();
try {
  await drive(browser, await (await vite.createServer(config)).listen());
  await drive(browser, await vite.preview(config));
  console.log(`Chromium ${browser.version()} used examples/react, in development and as built`);
} finally {
  await browser.close();
}
