export { type Config, defineConfig, type EndpointConfig } from './config/define-config.js';
export { type LoadedConfig, loadConfig } from './config/load-config.js';
export { type ConvertOptions, convert } from '../migration/convert.js';
export type { WrittenFile } from '../generator/files/write-files.js';
export { type GenerateOptions, generate } from './generate.js';
export { GeneratorError } from '../generator/generator-error.js';
export type { RequestOptions } from '../generator/introspect/endpoint.js';
export { introspect } from '../generator/introspect/introspect.js';
export { type WatchEvent, type WatchOptions, watch } from './watch.js';
