import { setup } from './fixtures.js';

await setup();
