import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { OpenProject } from './editor.js';

const registry = ts.createDocumentRegistry();

function readCpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Opens a project in TypeScript 5.9's language service. It runs in this process, so that its checker can be asked. */
export function openInLanguageService(folder: string): OpenProject {
  const config = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const resolutions = ts.createModuleResolutionCache(folder, (name) => name, options);
  const snapshots = new Map<string, ts.IScriptSnapshot>();
  const versions = new Map<string, number>();
  let version = 0;

  // As tsserver does, it reads and resolves each file once. Otherwise that work would hide the checker's.
  const host: ts.LanguageServiceHost = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => folder,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => fileNames,
    getScriptVersion: (file) => String(versions.get(file) ?? 0),
    getScriptSnapshot(file) {
      const text = snapshots.has(file) ? undefined : ts.sys.readFile(file);
      if (text !== undefined) snapshots.set(file, ts.ScriptSnapshot.fromString(text));
      return snapshots.get(file);
    },
    getModuleResolutionCache: () => resolutions,
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ts.resolveModuleName(text, importer, options, ts.sys, resolutions)),
  };
  const service = ts.createLanguageService(host, registry);

  const listErrors = (file: string): string[] =>
    service.getSemanticDiagnostics(file).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));

  const listCompletions = (file: string, cursor: number): string[] =>
    service.getCompletionsAtPosition(file, cursor, {})?.entries.map(({ name }) => name) ?? [];

  return {
    async ask(file, text, cursor) {
      snapshots.set(file, ts.ScriptSnapshot.fromString(text));
      versions.set(file, ++version);
      const start = readCpuMilliseconds();
      const texts = cursor === undefined ? listErrors(file) : listCompletions(file, cursor);
      const milliseconds = readCpuMilliseconds() - start;
      return { milliseconds, instantiations: service.getProgram()?.getInstantiationCount(), texts };
    },
    close: () => service.dispose(),
  };
}
