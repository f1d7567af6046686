// `shapeql/testing` under the export condition `node`. Before Node 20.16 there is no `process.getBuiltinModule`.
import * as fs from 'node:fs';
import * as path from 'node:path';
import * as url from 'node:url';
import { createLogTransport, type logTransport as portableLogTransport } from './log-transport.js';

export * from './index.js';

export const logTransport: typeof portableLogTransport = (file, transport) =>
  createLogTransport({ fs, path, url }, file, transport);
