export { type LogEntry, type LogTransport, logTransport } from './log-transport.js';
export { type MockAnswer, type MockCall, type MockTransport, mockTransport } from './mock-transport.js';
export { type SchemaOptions, schemaTransport } from './schema-transport.js';
