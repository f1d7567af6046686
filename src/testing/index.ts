export { type FakeOptions, fakeResult } from './fake/fake-result.js';
export type { Overrides } from './fake/overrides.js';
export { type LogEntry, type LogTransport, logTransport } from './log-transport.js';
export {
  type MockAnswer,
  type MockCall,
  type MockOptions,
  type MockTransport,
  mockTransport,
} from './mock-transport.js';
export { type SchemaOptions, schemaTransport } from './schema-transport.js';
