export { type Config, defineConfig, type EndpointConfig } from './config/define-config.js';
export { type LoadedConfig, loadConfig } from './config/load-config.js';
export { type ConvertOptions, convert } from './convert/convert.js';
export type { WrittenFile } from './files/write-files.js';
export { type GenerateOptions, generate } from './generate.js';
export { GeneratorError } from './generator-error.js';
export type { RequestOptions } from './introspect/endpoint.js';
export { introspect } from './introspect/introspect.js';
export { type WatchEvent, type WatchOptions, watch } from './watch.js';
