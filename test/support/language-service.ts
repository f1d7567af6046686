// TypeScript's language service over one file in memory, which imports the library's source.
import { resolve } from 'node:path';
import ts from 'typescript';

const FILE = resolve('test/fixtures/in-memory.ts');

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  types: [],
  paths: { shapeql: [resolve('src/index.ts')], 'shapeql/*': [resolve('src/*/index.ts')] },
};

/** Opens a file that starts with `header`. In the code that follows it, `¦` marks the cursor. */
export function openEditor(header, otherFiles = {}, options = {}) {
  const files = new Map(Object.entries(otherFiles).map(([name, text]) => [resolve(FILE, '..', name), text]));
  let version = 0;
  const read = (name) => files.get(name) ?? ts.sys.readFile(name);
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({ ...OPTIONS, ...options }),
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => String(name === FILE ? version : 0),
    getScriptSnapshot: (name) => (read(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(name))),
    getCurrentDirectory: ts.sys.getCurrentDirectory,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => files.has(name) || ts.sys.fileExists(name),
    readFile: read,
  });

  function write(code) {
    const text = `${header}\n${code}`;
    files.set(FILE, text.replace('¦', ''));
    version++;
    return text.indexOf('¦');
  }

  return {
    /** Each error, with the code that it lies on, its line in `code`, and the first line of its message. */
    errors(code) {
      write(code);
      return [...service.getSyntacticDiagnostics(FILE), ...service.getSemanticDiagnostics(FILE)].map((error) => ({
        on: error.file.text.slice(error.start, error.start + error.length),
        line: error.file.getLineAndCharacterOfPosition(error.start).line - header.split('\n').length,
        message: ts.flattenDiagnosticMessageText(error.messageText, '\n').split('\n')[0],
      }));
    },
    completions(code) {
      const position = write(code);
      const entries = service.getCompletionsAtPosition(FILE, position, {})?.entries ?? [];
      return entries.map(({ name, kindModifiers }) => ({
        name: name.replace(/^["']|["']$/g, ''),
        deprecated: /deprecated/.test(kindModifiers),
      }));
    },
    hover(code) {
      const position = write(code);
      const info = service.getQuickInfoAtPosition(FILE, position);
      return {
        text: ts.displayPartsToString(info?.displayParts).replace(/\s+/g, ' '),
        lines: ts.displayPartsToString(info?.displayParts).split('\n'),
        description: ts.displayPartsToString(info?.documentation),
        tags: (info?.tags ?? []).map(({ name }) => name),
      };
    },
    /** The line of source that each definition of the word at the cursor stands on. */
    definitions(code) {
      const position = write(code);
      return (service.getDefinitionAtPosition(FILE, position) ?? []).map(({ fileName, textSpan }) => {
        const text = read(fileName);
        return text.slice(textSpan.start, text.indexOf('\n', textSpan.start));
      });
    },
    /** The lines of `code` that renaming the word at the cursor would change. */
    renamed(code) {
      const places = service.findRenameLocations(FILE, write(code), false, false, {}) ?? [];
      const lineOf = ({ textSpan }) =>
        read(FILE)
          .slice(header.length + 1, textSpan.start)
          .split('\n').length - 1;
      return places.filter(({ fileName }) => fileName === FILE).map(lineOf);
    },
    /** The instantiations that checking `code` takes, or completing it if it has a cursor. */
    instantiations(code) {
      const position = write(code);
      if (position === -1) service.getSemanticDiagnostics(FILE);
      else service.getCompletionsAtPosition(FILE, position, {});
      return service.getProgram().getInstantiationCount();
    },
  };
}

export const FORUM = `import { $, createBuilder, dateTime, enumValue, type InputOf, type ResultOf, type Selection, type VariablesOf } from 'shapeql';
import { schema, type Schema } from './forum/schema.generated.js';
const { query, mutation, subscription, fragment, select } = createBuilder(schema, { scalars: { DateTime: dateTime } });
declare const flag: boolean;`;
