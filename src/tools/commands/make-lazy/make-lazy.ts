import MagicString from 'magic-string';
import { type PrintedFragment, writeDocument } from '../../../core/operation/printed.js';
import { SelectionError } from '../../../core/operation/selection-error.js';
import type { Module } from '../../analysis/modules/module.js';
import { Project } from '../../analysis/modules/project.js';
import type { Call, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { awaits, getRange, unwrap } from '../../analysis/syntax/nodes.js';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { isGeneratedFile } from '../../analysis/tags/generated.js';
import { attempt, formatSpan, giveUp, Unreadable } from '../../analysis/values/unreadable.js';
import { isContainer } from '../../analysis/values/value.js';
import { getCwd } from '../../schema/load/load-schema.js';
import { cached } from '../../shared/cached.js';
import type { EditableFile } from '../../shared/encodings.js';
import { isFile } from '../../shared/files.js';
import { readEditableFile } from '../../shared/read-text.js';
import { inferFragmentVariables } from '../convert/converter.js';
import { createFinding, type Finding, getCalleeSpan, includeSpreads, sortFindings } from '../findings/findings.js';
import {
  createPause,
  findOtherSchemas,
  findSourcePaths,
  reportParseError,
  type SourcesOptions,
} from '../findings/read-sources.js';
import { createDiff, saveFiles } from '../migrate/migrate.js';
import { FieldsProvider, insertAfter, type Insertion } from './provide-fields.js';

/** The options of `makeLazy`. */
export interface MakeLazyOptions extends SourcesOptions {
  /** Writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What `makeLazy` did, or with `dryRun` would do. */
export interface MakeLazyResult {
  /** The files that change, each with a unified diff. */
  readonly files: readonly { readonly path: string; readonly diff: string }[];
  /** How many fragments became lazy. */
  readonly rewritten: number;
  /** The fragments that stay as they are, and the files that do not parse, each with the reason. */
  readonly left: readonly Finding[];
}

/** The operation's variables that a fragment uses, itself or below, each with the strictest type of its uses. */
function listVariables(definition: StaticDefinition): Map<string, string> {
  try {
    return inferFragmentVariables(definition.printed as PrintedFragment);
  } catch (error) {
    if (!(error instanceof SelectionError)) throw error;
    return giveUp(definition, error.message);
  }
}

/** Adds the `variables` option, unless the fragment has it or needs none. */
function insertVariables(definition: StaticDefinition, analysis: ProjectAnalysis): Insertion[] {
  const { module, node } = definition;
  const [name, , selection, written] = node.arguments;
  const options = written && analysis.analyze(module).valueAt(written);
  const entries = options && isContainer(options) ? options.entries : undefined;
  const args = entries?.get('args')?.value();
  for (const [name, { at, value }] of args && isContainer(args) ? args.entries : []) {
    const declared = value();
    if (isContainer(declared) && !declared.entries.has('type'))
      giveUp(at, `A lazy fragment needs the type of its argument ${name}. Declare it.`);
  }

  const variables = entries?.has('variables') ? [] : [...listVariables(definition)];
  if (variables.length === 0 || !name || !selection) return [];
  const quote = module.text[getRange(name).start] === '"' ? '"' : "'";
  const option = `variables: { ${variables.map(([name, type]) => `${name}: ${quote}${type}${quote}`).join(', ')} }`;
  const literal = written && unwrap(written);
  const last = literal?.type === 'ObjectExpression' ? literal.properties.at(-1) : undefined;
  if (last) return [insertAfter(module, last, option)];
  if (!written) return [{ module, offset: getRange(selection).end, text: `, { ${option} }` }];
  const { start, end } = getRange(written);
  return [
    { module, offset: start, text: '{ ...' },
    { module, offset: end, text: `, ${option} }` },
  ];
}

/** The insertions that make one fragment lazy. Throws an `Unreadable` if it must stay as it is. */
function planRewrite(definition: StaticDefinition, analysis: ProjectAnalysis, provider: FieldsProvider): Insertion[] {
  const { module, node } = definition;
  if (isGeneratedFile(module)) giveUp(definition, 'Its file is generated, so an edit would be lost.');
  const selection = node.arguments[2] ?? node;
  if (selection.extra?.parenthesized) giveUp(definition, 'Its selection is in parentheses. Remove them.');
  if (awaits(node)) giveUp(definition, 'Its selection uses await, which a function cannot. Move that out.');
  const variables = insertVariables(definition, analysis);
  const fields = provider.provideCallee(module, node.callee);
  const { start, end } = getRange(selection);
  return [
    ...fields.insertions,
    { module, offset: start, text: `() => ${fields.name}(` },
    { module, offset: end, text: ')' },
    ...variables,
  ];
}

function applyInsertions(insertions: Iterable<Insertion>): Map<string, string> {
  const texts = new Map<Module, MagicString>();
  for (const { module, offset, text } of new Set(insertions))
    cached(texts, module, () => new MagicString(module.text)).appendLeft(offset, text);
  return new Map(Array.from(texts, ([{ path }, text]) => [path, text.toString()]));
}

const listCalls = (analysis: ProjectAnalysis, module: Module | undefined): readonly Call[] =>
  !module || (analysis.mayHoldCalls(module) && module.parseError) ? [] : analysis.analyze(module).calls;

const writeBothTexts = ({ printed }: StaticDefinition): string =>
  writeDocument('server', printed) + writeDocument('client', printed);

/** Reads the new texts, and finds the definitions that no longer print as they did, each with the reason. */
function findChanged(before: ProjectAnalysis, after: ProjectAnalysis): Map<StaticDefinition, string> {
  const changed = new Map<StaticDefinition, string>();
  for (const module of before.graph.modules) {
    const calls = listCalls(after, after.project.module(module.path));
    for (const [index, { definition }] of listCalls(before, module).entries()) {
      const { definition: next, leftOver } = calls[index] ?? {};
      if (!definition || (next && writeBothTexts(next) === writeBothTexts(definition))) continue;
      const subject = `the ${definition.kind} at ${formatSpan(getCalleeSpan(definition))}`;
      changed.set(
        definition,
        `If it were lazy, ${subject} would ${leftOver ? `fail. ${leftOver.reason}` : 'have another text.'}`,
      );
    }
  }
  return changed;
}

/**
 * Rewrites plain fragments as lazy ones, each with its list of variables. It reads the result again before it writes,
 * and leaves a fragment as it is if any printed text would change.
 *
 * @example
 * const { rewritten, left } = await makeLazy({ sources: 'src' });
 *
 * @throws {GeneratorError} If a file cannot be read or written. No file is changed then.
 */
export async function makeLazy(options: MakeLazyOptions): Promise<MakeLazyResult> {
  const cwd = getCwd(options);
  const pause = createPause(options);
  const paths = findSourcePaths(options);
  const originals = new Map<string, EditableFile | undefined>();
  const readOriginal = (path: string): EditableFile | undefined =>
    cached(originals, path, () => (isSourceFile(path) && isFile(path) ? readEditableFile(path) : undefined));
  const analyze = (texts: ReadonlyMap<string, string>): ProjectAnalysis =>
    new ProjectAnalysis(
      new Project({ cwd, resolve: options.resolve, read: (path) => texts.get(path) ?? readOriginal(path)?.text }),
      paths,
    );

  const before = analyze(new Map());
  const provider = new FieldsProvider(before);
  const rewrites = new Map<StaticDefinition, Insertion[]>();
  const left: Finding[] = [];
  const others = findOtherSchemas(options);
  const leave = (call: Call | StaticDefinition, reason: string): unknown =>
    left.push(createFinding(getCalleeSpan(call), 'unreadable', 'warning', `This fragment stays as it is. ${reason}`));

  for (const [index, path] of paths.entries()) {
    await pause(`Reading file ${index + 1} of ${paths.length}`);
    const module = before.project.module(path);
    if (module && before.mayHoldCalls(module) && module.parseError) left.push(reportParseError(module.parseError));
    for (const call of listCalls(before, module).filter(({ kind }) => kind === 'fragment')) {
      const { definition, leftOver, node } = call;
      if (others.has(call.builder?.schemaFile ?? '')) continue;
      if (definition?.lazyFunction || node.arguments[2]?.type === 'ArrowFunctionExpression') continue;
      const plan = definition && attempt(call, () => planRewrite(definition, before, provider));
      if (definition && Array.isArray(plan)) rewrites.set(definition, plan);
      else leave(call, plan instanceof Unreadable ? plan.reason : (leftOver?.reason ?? ''));
    }
  }

  let texts = applyInsertions([...rewrites.values()].flat());
  while (rewrites.size > 0) {
    await pause('Comparing the printed texts');
    const changed = findChanged(before, analyze(texts));
    if (changed.size === 0) break;
    // A definition whose fragments have changed too is not the cause. If no cause is found, all rewrites are given up.
    const { size } = rewrites;
    for (const [definition, reason] of [...changed].filter(
      ([{ spreads }]) => !spreads.some((each) => changed.has(each)),
    )) {
      for (const each of rewrites.has(definition) ? [definition] : includeSpreads(definition.spreads)) {
        if (rewrites.delete(each)) leave(each, reason);
      }
    }
    for (const each of rewrites.size === size ? rewrites.keys() : []) {
      if (rewrites.delete(each)) leave(each, [...changed.values()][0] as string);
    }
    texts = applyInsertions([...rewrites.values()].flat());
  }

  const files = Array.from(texts, ([path, text]) => ({ path, text, original: readOriginal(path) as EditableFile }));
  options.signal?.throwIfAborted();
  if (!options.dryRun) await saveFiles(files.map(({ path, text, original }) => [path, { ...original, text }]));
  return {
    files: files.map(({ path, text, original }) => ({ path, diff: createDiff(path, original.text, text, cwd) })),
    rewritten: rewrites.size,
    left: sortFindings(left),
  };
}
