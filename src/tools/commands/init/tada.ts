// Reads the set-up of gql.tada: the schema from its plugin in tsconfig.json, and the rest from the call of `initGraphQLTada`.
import { dirname, parse, relative, resolve } from 'node:path';
import type { Node, Statement } from '@babel/types';
import { getName, getRange, walk } from '../../analysis/syntax/nodes.js';
import { parseSource } from '../../analysis/syntax/parse.js';
import { isUrl } from '../../schema/introspect/endpoint.js';
import { isObject, type JsonObject } from '../../schema/load/json.js';
import { formatPath, type SourceText } from '../../shared/locations.js';
import { createSpecifierWriter } from '../specifiers.js';
import { findTsconfigs } from '../../analysis/modules/tsconfig.js';
import type { UserProject } from './project.js';
import {
  describeScalarLoss,
  type PreviousSetup,
  readScalarType,
  resolveSpecifier,
  type SchemaSource,
  STRING_ID,
  type TypeImport,
} from './setup.js';

const PLUGINS = ['gql.tada/ts-plugin', '@0no-co/graphqlsp'];

/** The members of an object type that is written out, by name. */
function readMembers(type: Node | undefined): Map<string, Node> {
  const members = type?.type === 'TSTypeLiteral' ? type.members : [];
  return new Map(
    members.flatMap((member): [string, Node][] => {
      if (member.type !== 'TSPropertySignature' || !member.typeAnnotation) return [];
      const { key } = member;
      const isNamed = key.type === 'Identifier' || key.type === 'StringLiteral';
      return isNamed ? [[getName(key), member.typeAnnotation.typeAnnotation]] : [];
    }),
  );
}

/** The names that a statement brings into the scope of the file at `path`, if another module can import them too. */
function listImportableNames(statement: Statement, path: string): TypeImport[] {
  if (statement.type === 'ImportDeclaration') {
    const specifier = resolveSpecifier(statement.source.value, dirname(path));
    return statement.specifiers.map((each) => ({
      local: each.local.name,
      imported:
        each.type === 'ImportSpecifier' ? getName(each.imported)
        : each.type === 'ImportDefaultSpecifier' ? 'default'
        : '*',
      specifier,
    }));
  }
  const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
  if (!declared || !('id' in declared) || declared.id?.type !== 'Identifier') return [];
  const specifier = resolveSpecifier(createSpecifierWriter()(path, path), dirname(path));
  return [{ local: declared.id.name, imported: declared.id.name, specifier }];
}

/** Reads the type argument of `initGraphQLTada<{ scalars: …; disableMasking: … }>()`. */
function readCall({ path, text }: SourceText): Pick<PreviousSetup, 'scalars' | 'masking' | 'omissions'> {
  const statements = parseSource(path, text).scripts.flatMap(({ body }) => body);
  let argument: Node | undefined;
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return;
      if (node.callee.name === 'initGraphQLTada') argument ??= node.typeParameters?.params[0];
    });
  }
  const getCode = (node: Node): string => text.slice(getRange(node).start, getRange(node).end);
  const options = readMembers(argument);
  const given = options.get('scalars');
  const isWrittenOut = argument?.type === 'TSTypeLiteral' && (!given || given.type === 'TSTypeLiteral');
  const omissions = isWrittenOut ? [] : [`The options in ${formatPath(path)} that are not written out in the call.`];

  const available = statements.flatMap((statement) => listImportableNames(statement, path));
  const scalars = new Map([STRING_ID]);
  for (const [name, node] of readMembers(given)) {
    const type = readScalarType(getCode(node), dirname(path), available);
    omissions.push(...describeScalarLoss(name, getCode(node), type));
    if (type) scalars.set(name, type);
  }
  const disableMasking = options.get('disableMasking');
  return { scalars, masking: !disableMasking || getCode(disableMasking) !== 'true', omissions };
}

function readSchema({ schema }: JsonObject, folder: string): SchemaSource[] {
  const { url, headers } = isObject(schema) ? schema : { url: schema, headers: undefined };
  if (typeof url !== 'string') return [];
  const entries = Object.entries(isObject(headers) ? headers : {});
  return [
    {
      pointer: isUrl(url) ? url : resolveInTsconfig(url, folder),
      headers: new Map(entries.map(([name, value]) => [name, String(value)])),
    },
  ];
}

const resolveInTsconfig = (path: string, folder: string): string =>
  relative('.', resolve(folder, path.replace(/^\$\{configDir\}/, '.')));

/** The set-up of gql.tada, if the project uses it. */
export function readTadaSetup({ dependencies, scripts }: UserProject): PreviousSetup | undefined {
  if (!dependencies.includes('gql.tada')) return undefined;
  const [found] = findTsconfigs(process.cwd()).flatMap(({ path, config }) => {
    const plugins: readonly unknown[] = config.compilerOptions?.plugins ?? [];
    return plugins
      .filter(isObject)
      .flatMap((plugin) => (PLUGINS.includes(String(plugin.name)) ? { path, plugin } : []));
  });
  const folder = dirname(found?.path ?? '.');
  const entries = [found?.plugin.schemas ?? found?.plugin].flat().filter(isObject);
  const [entry = {}, ...others] = entries;
  const outputs = entries.flatMap(({ tadaOutputLocation: path }) =>
    typeof path === 'string' ? resolveInTsconfig(path, folder) : [],
  );

  // With several schemas there is one call for each, in a file that imports that schema's output.
  const callers = scripts.filter(({ text }) => /\binitGraphQLTada\s*</.test(text));
  const outputName = parse(outputs[0] ?? '').name.replace(/\.d$/, '');
  const caller =
    callers.find(({ text }) => new RegExp(`/${outputName.replace(/\W/g, '\\$&')}['".]`).test(text)) ?? callers[0];
  const file = found?.path ?? caller?.path;
  if (file === undefined) return undefined;

  const { scalars, masking, omissions } =
    caller ? readCall(caller) : { scalars: new Map([STRING_ID]), masking: true, omissions: [] };
  return {
    file: formatPath(file),
    schema: readSchema(entry, folder),
    documents: [],
    outputs,
    scalars,
    masking,
    omissions: [
      ...others.map(({ name }) => `The schema ${name}. Add an endpoint for it.`),
      ...(entry.tadaPersistedLocation ?
        ['The persisted documents. "shapeql extract" writes a manifest, with other ids.']
      : []),
      ...omissions,
    ],
  };
}
