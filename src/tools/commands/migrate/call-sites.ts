// Tidies the code around selections: it replaces the helpers of other libraries with shapeql's, and removes type
// arguments that hide the inferred types. It runs on the rewritten texts, so it also reaches the uses of selections that
// an earlier run made.
import type { Node, VariableDeclarator } from '@babel/types';
import MagicString from 'magic-string';
import type { Module, SourceNode } from '../../analysis/modules/module.js';
import { findImportOrigin, type Origin } from '../../analysis/modules/origin.js';
import { type CallNode, getKey, getRange, isCall, type Range, walk } from '../../analysis/syntax/nodes.js';
import { ParseError } from '../../analysis/syntax/parse.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { findImported, findInterpolated } from '../../analysis/tags/find-tags.js';
import { isWrittenByCodegen } from '../../analysis/tags/generated.js';
import { findDefinition } from '../../analysis/values/evaluator.js';
import { cached } from '../../shared/cached.js';
import { BUILDER_FUNCTIONS } from '../convert/definitions.js';
import type { Application } from './application.js';
import { findConstant } from './catalog.js';
import { detectFileStyle } from './code-style.js';
import { type ExistingImport, Imports, listExistingImports } from './imports.js';
import { findExportName, getNames } from './module-syntax.js';
import { contains, withBlankLine, withComments, withLines } from './text-ranges.js';
import { findCalleePackage } from './uses.js';

/** shapeql's equivalents for the helpers of gql.tada and of graphql-codegen's client preset. */
const HELPERS = new Map([
  ['readFragment', 'readFragment'],
  ['useFragment', 'readFragment'],
  ['getFragmentData', 'readFragment'],
  ['maskFragments', 'maskFragment'],
  ['makeFragmentData', 'maskFragment'],
  ['FragmentOf', 'FragmentOf'],
  ['FragmentType', 'FragmentOf'],
  ['ResultOf', 'ResultOf'],
  ['DocumentType', 'ResultOf'],
  ['VariablesOf', 'VariablesOf'],
]);

const MENTIONS_HELPER = new RegExp(`\\b(${[...HELPERS.keys()].join('|')})\\b`);

/** The helpers of shapeql that take `toDocument(card)` as well as `card`. */
const TAKE_DOCUMENTS = ['readFragment', 'FragmentOf'];

/** The clients whose functions infer their type arguments from a document. */
const INFERRING_CLIENTS = /^(@apollo\/client|@vue\/apollo-composable|graphql-request|urql|@urql\/[^/]+)(\/|$)/;

interface HelperUse {
  /** The name of shapeql's equivalent. */
  readonly name: string;
  readonly helper: Node;
  /** The expression that names the document, or the name after `typeof`. */
  readonly subject: Node;
  /** Set for a call whose arguments are not yet `(subject, data)`. */
  readonly reordered?: { readonly call: CallNode; readonly data: Node };
}

/** Whether an import leads to gql.tada, to the module that sets it up, or to the client preset's generated helpers. */
function exportsHelpers(application: Application, specifier: string, importer: Module): boolean {
  if (specifier === 'gql.tada' || specifier === '@graphql-typed-document-node/core') return true;
  const module = application.imported(specifier, importer);
  if (!module) return /^[.~#@].*\/(gql|fragment-masking)(\/index)?(\.js)?$/.test(specifier);
  const isPresetIndex = /^export \* from ["']\.\/gql/m.test(module.text);
  return (
    isPresetIndex || isWrittenByCodegen(module) || /gql\.tada|fragment-masking|' \$fragmentRefs'/.test(module.text)
  );
}

/** The `card` of `<typeof card>`. */
function getTypeofName(list: Node | null | undefined): Node | undefined {
  const [only, ...others] = list?.type === 'TSTypeParameterInstantiation' ? list.params : [];
  return only?.type === 'TSTypeQuery' && only.exprName.type === 'Identifier' && others.length === 0 ?
      only.exprName
    : undefined;
}

/** Reads `(card, data)`, gql.tada's `<typeof card>(data)` and `([card], data)`, and the preset's `(data, card)`. */
function readArguments(call: CallNode, helper: string): Pick<HelperUse, 'subject' | 'reordered'> | undefined {
  const [first, second, ...others] = call.arguments;
  if (!first || others.length > 0) return undefined;
  const reorder = (subject: Node | null | undefined, data: Node) =>
    subject ? { subject, reordered: { call, data } } : undefined;
  if (!second) return reorder(getTypeofName(call.typeParameters), first);
  if (helper === 'makeFragmentData') return reorder(second, first);
  if (helper !== 'maskFragments') return { subject: first };
  return first.type === 'ArrayExpression' && first.elements.length === 1 ?
      reorder(first.elements[0], second)
    : undefined;
}

function readHelperUses(module: Module, { local, name: original }: ExistingImport): HelperUse[] {
  const name = HELPERS.get(original) as string;
  const names = getNames(module);
  const inTypes = names.inTypes(local.name).flatMap((helper) => {
    const type = names.parentInType(helper);
    const subject = type?.type === 'TSTypeReference' ? getTypeofName(type.typeParameters) : undefined;
    return subject ? [{ name, helper, subject }] : [];
  });
  const calls = (module.scopes.bindingOf(local)?.references ?? []).flatMap((helper) => {
    const call = module.scopes.parentOf(helper);
    const found = isCall(call) && call.callee === helper ? readArguments(call, original) : undefined;
    // A name that was only used in a type may have been imported as one.
    const lacksValue = found?.subject.type === 'Identifier' && !module.scopes.lookUp(found.subject.name, helper);
    return found && !lacksValue ? [{ name, helper, ...found }] : [];
  });
  return [...inTypes, ...calls];
}

const helperUses = new WeakMap<Module, HelperUse[]>();

function listHelperUses(application: Application, module: Module): HelperUse[] {
  return cached(helperUses, module, () =>
    (MENTIONS_HELPER.test(module.text) && !module.parseError ? listExistingImports(module) : [])
      .filter(({ name, specifier }) => HELPERS.has(name) && exportsHelpers(application, specifier, module))
      .flatMap((each) => readHelperUses(module, each)),
  );
}

/** Whether a use of a constant is the argument of a helper that `rewriteCallSites` will replace. */
export const isHelperArgument = (application: Application, module: Module, node: Node | undefined): boolean =>
  listHelperUses(application, module).some(({ subject }) => subject === node);

/** The declaration of the variable that an identifier names, in code or after `typeof`, through any imports. */
function findDeclarator(
  { project }: Application,
  module: Module,
  node: Node,
): SourceNode<VariableDeclarator> | undefined {
  if (node.type !== 'Identifier') return undefined;
  const binding = module.scopes.lookUp(node.name, node);
  const imported =
    binding ? binding.imported : listExistingImports(module).find(({ local }) => local.name === node.name);
  try {
    const origin =
      imported ? findImportOrigin(project, module, imported) : binding && { kind: 'binding' as const, module, binding };
    const declaration = origin?.kind === 'binding' ? origin.binding.declaration : undefined;
    return origin && declaration?.type === 'VariableDeclarator' ?
        { module: origin.module, node: declaration }
      : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Returns the call, if an origin is a call of an imported `query`, `fragment` or the like. */
function asBuilderCall(origin: Origin | undefined): SourceNode<CallNode> | undefined {
  if (origin?.kind !== 'expression' || !isCall(origin.node)) return undefined;
  const { module, node } = origin;
  const binding = module.scopes.bindingOf(node.callee);
  return BUILDER_FUNCTIONS.includes((binding && findImported(module, binding)?.name) ?? '') ?
      { module, node }
    : undefined;
}

interface HelperChange extends HelperUse {
  /** Set if the subject is `toDocument(selection)`, and the helper needs the selection itself. */
  readonly selection?: { readonly module: Module; readonly constant: Binding };
}

/** Keeps a use only if its subject is now a selection, or the document of one. */
function planHelperChange(application: Application, module: Module, use: HelperUse): HelperChange[] {
  const declarator = findDeclarator(application, module, use.subject);
  const at =
    declarator?.node.init ? { module: declarator.module, node: declarator.node.init } : { module, node: use.subject };
  const call = asBuilderCall(findInterpolated(application.project, at));
  if (!call) return [];
  if (TAKE_DOCUMENTS.includes(use.name) || asBuilderCall(findDefinition(application.project, at))) return [use];
  const constant = findConstant(call.module, call.node);
  const isReachable = constant && (call.module === module || findExportName(call.module, constant));
  return isReachable ? [{ ...use, selection: { module: call.module, constant } }] : [];
}

/** Whether an argument is an operation that has its own types, or is options that name one. */
function carriesTypes(application: Application, module: Module, argument: Node): boolean {
  if (argument.type === 'ObjectExpression') {
    return argument.properties.some(
      (each) =>
        each.type === 'ObjectProperty' &&
        /^(query|mutation|document)$/.test(getKey(each) ?? '') &&
        carriesTypes(application, module, each.value),
    );
  }
  const declarator = findDeclarator(application, module, argument);
  const { id, init } = declarator?.node ?? { init: argument };
  if (!init || (id?.type === 'Identifier' && id.typeAnnotation)) return false;
  const call = asBuilderCall({ kind: 'expression', module: declarator?.module ?? module, node: init });
  // Under masking, the type argument may be what lets the code read the fields of a fragment.
  const mayBeMasked =
    call &&
    application.builder.settings.masking &&
    /\.\.\.[\w$]/.test(call.module.text.slice(init.start ?? 0, init.end ?? 0));
  return call !== undefined && !mayBeMasked;
}

/** The `<A, B>` of each `useQuery<A, B>(operation)`. */
function findTypeArguments(application: Application, module: Module): Range[] {
  const ranges: Range[] = [];
  const mayHaveAny = /\b(use\w+|\w*[qQ]uery|mutate|mutation|subscri\w+|request)\s*</.test(module.text);
  for (const script of mayHaveAny && !module.parseError ? module.syntax.scripts : []) {
    walk(script, (node) => {
      if (!isCall(node) || !node.typeParameters) return;
      if (!node.arguments.some((argument) => carriesTypes(application, module, argument))) return;
      if (INFERRING_CLIENTS.test(findCalleePackage(application, module, node.callee) ?? ''))
        ranges.push(getRange(node.typeParameters));
    });
  }
  return ranges;
}

/** Adds the module's private types that only the removed ranges used, which `noUnusedLocals` would report. */
function addUnusedTypes(module: Module, removed: readonly Range[]): Range[] {
  const unused = module.syntax.scripts
    .flatMap(({ body }) => body)
    .filter((statement) => {
      if (statement.type !== 'TSInterfaceDeclaration' && statement.type !== 'TSTypeAliasDeclaration') return false;
      const { name } = statement.id;
      const isRemoved = (node: Node): boolean => removed.some((range) => contains(range, getRange(node)));
      const uses = getNames(module)
        .inTypes(name)
        .filter((node) => node !== statement.id);
      return !isRemoved(statement) && !module.scopes.globals.has(name) && uses.length > 0 && uses.every(isRemoved);
    })
    .map((statement) => withBlankLine(module.text, withLines(module.text, withComments(module, statement))));
  return unused.length > 0 ? addUnusedTypes(module, [...removed, ...unused]) : [...removed];
}

function rewriteCallSitesIn(application: Application, module: Module): string | undefined {
  const changes = listHelperUses(application, module).flatMap((use) => planHelperChange(application, module, use));
  const typeArguments = findTypeArguments(application, module);
  if (changes.length === 0 && typeArguments.length === 0) return undefined;

  const removed = addUnusedTypes(module, typeArguments);
  const replaced = changes.flatMap(({ helper, subject, selection }) => (selection ? [helper, subject] : [helper]));
  const imports = new Imports(module, [...removed, ...replaced.map(getRange)], new Set(), []);
  const output = new MagicString(module.text);

  function nameSubject({ subject, selection }: HelperChange): string {
    if (!selection) return module.text.slice(getRange(subject).start, getRange(subject).end);
    if (selection.module === module) return selection.constant.name;
    const specifier = application.specifiers.of(selection.module.path, module);
    return imports.use({ specifier, name: findExportName(selection.module, selection.constant) as string });
  }

  const replace = ({ start, end }: Range, text: string): unknown => output.update(start, end, text);
  for (const change of changes) {
    const { name, helper, subject, reordered, selection } = change;
    if (removed.some((range) => contains(range, getRange(helper)))) continue;
    replace(getRange(helper), imports.use({ specifier: 'shapeql', name, isType: /^[A-Z]/.test(name) }));
    if (reordered) {
      // Only the text around the data is replaced, since the data may hold another call to edit.
      const [call, data] = [getRange(reordered.call), getRange(reordered.data)];
      replace({ start: getRange(helper).end, end: data.start }, `(${nameSubject(change)}, `);
      replace({ start: data.end, end: call.end }, ')');
    } else if (selection) {
      replace(getRange(subject), nameSubject(change));
    }
  }
  for (const { start, end } of removed) output.remove(start, end);
  imports.write(output, detectFileStyle(application, module));
  return output.toString();
}

/** Returns the new text of each module that changes, by its path. */
export function rewriteCallSites(application: Application): Map<string, string> {
  const texts = new Map<string, string>();
  for (const module of application.named.filter((each) => application.isEditable(each))) {
    const text = rewriteCallSitesIn(application, module);
    if (text !== undefined) texts.set(module.path, text);
  }
  return texts;
}
