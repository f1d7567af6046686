// Reads the JSDoc of every export, as an editor shows it.
import ts from 'typescript';
import { COMPILER_OPTIONS, ENTRIES } from './compile.js';

/** Only compiled code imports this entry, so it has no reference and no examples. */
const FOR_PLUGINS = 'shapeql/compiled';

const BUILDER_FUNCTIONS = ['query', 'mutation', 'subscription', 'fragment', 'fields', 'select'];

function describe(checker, entry, name, symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const tags = target.getJsDocTags(checker);
  const readTags = (wanted) => [
    ...new Set(tags.filter((tag) => tag.name === wanted).map((tag) => ts.displayPartsToString(tag.text))),
  ];
  const isValue = (target.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Property)) !== 0;
  const isCallable = isValue && checker.getTypeOfSymbol(target).getCallSignatures().length > 0;
  let kind = 'type';
  if (target.flags & ts.SymbolFlags.Class) kind = 'class';
  else if (isValue) kind = isCallable ? 'function' : 'value';
  return {
    entry,
    name,
    kind,
    isInternal: readTags('internal').length > 0,
    description: ts.displayPartsToString(target.getDocumentationComment(checker)),
    throws: readTags('throws'),
    examples: readTags('example'),
  };
}

/** Lists the exports of each entry point, and the functions of a builder under the entry `builder`. */
export function readExports() {
  const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, '.');
  const entries = Object.entries(ENTRIES).filter(([entry]) => entry !== FOR_PLUGINS);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const listSymbols = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  const builder = checker.getAliasedSymbol(listSymbols(ENTRIES.shapeql).find(({ name }) => name === 'Builder'));
  return [
    ...BUILDER_FUNCTIONS.map((name) => ({
      ...describe(checker, 'builder', name, builder.members.get(name)),
      kind: 'function',
    })),
    ...entries.flatMap(([entry, file]) =>
      listSymbols(file).map((symbol) => describe(checker, entry, symbol.name, symbol)),
    ),
  ];
}
