// Runs examples/browser in headless Chromium. It needs the build and the generated fixtures.
import assert from 'node:assert/strict';
import { serve } from '../../../examples/browser/server.js';
import { launchChromium } from './chromium.js';

const server = await serve();
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  const crashed = new Promise((_, reject) => page.on('pageerror', reject));
  await Promise.race([crashed, page.goto(server.url).then(() => page.waitForSelector('footer'))]);

  assert.equal(await page.textContent('h1'), 'Hello, browser');
  const ticks = await page.locator('p').allTextContents();
  assert.deepEqual(
    ticks.map((text) => text.replace(/\d{4}-\S+Z$/, 'DATE')),
    ['3 at DATE', '2 at DATE', '1 at DATE'],
  );
  console.log(`Chromium ${browser.version()} ran a query and a subscription`);
} finally {
  await browser.close();
  await server.close();
}
