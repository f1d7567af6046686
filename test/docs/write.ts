// Writes the parts of the docs that are made from the code. `npm run docs` runs it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { setup as generateFixtures } from '../support/fixtures.js';
import { readExports } from './exports.js';
import { drawPicture, PICTURE } from './picture.js';
import { REFERENCE, writeReference } from './reference.js';

await generateFixtures();
mkdirSync(REFERENCE, { recursive: true });
for (const [path, text] of Object.entries(await writeReference(readExports()))) writeFileSync(path, text);
writeFileSync(PICTURE, drawPicture());
