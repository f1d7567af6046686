import type { Node } from '@babel/types';
import { type ExecutableDefinitionNode, parse, Source } from 'graphql';
import { print } from '../../../core/operation/document.js';
import type { AnyOperation } from '../../../core/operation/operation.js';
import type { Module } from '../../analysis/modules/module.js';
import type { Call } from '../../analysis/selections/file-analysis.js';
import { getRange, unwrap } from '../../analysis/syntax/nodes.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { findInterpolated, findTags, mayHoldTags } from '../../analysis/tags/find-tags.js';
import { isGeneratedFile, isWrittenByShapeql } from '../../analysis/tags/generated.js';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { cached } from '../../shared/cached.js';
import { formatLocation, formatPath, locate } from '../../shared/locations.js';
import { areCopies, isFragment, listSpreads } from '../convert/definitions.js';
import type { Application } from './application.js';
import { type Candidate, createCandidate, leave, type LinkedDefinition } from './candidates.js';
import { isGraphQLPath } from './graphql-files.js';
import { findExportName } from './module-syntax.js';
import { measureDistance } from './selection-index.js';

/** Matches `fragment Card` in GraphQL, and `fragment('Card'` or `buildFragment('Card'` in code. */
const FRAGMENT_NAME = /[fF]ragment\d*(?:\s+|\s*\(\s*['"`])(?=(\w+))/g;

/**
 * What an interpolated expression refers to. `byName` is an imported `.graphql` file or graphql-codegen's copy of a
 * fragment, whose fragments are then found by name.
 */
export type Interpolated = Candidate | LinkedDefinition | 'byName' | undefined;

/** The tags and fragments of the application. Each module is parsed only when something in it is needed. */
export class Catalog {
  readonly #candidates = new Map<Module, Candidate[]>();
  readonly #existing = new Map<Module, Map<Node, LinkedDefinition>>();
  readonly #mentions = new Map<string, Set<Module>>();

  constructor(readonly application: Application) {
    for (const module of application.modules.filter((each) => !isGeneratedFile(each) || isWrittenByShapeql(each))) {
      for (const [, name = ''] of module.text.matchAll(FRAGMENT_NAME)) {
        cached(this.#mentions, name, () => new Set()).add(module);
      }
    }
  }

  /** The tags of a module. One that is generated, or does not parse, has none. */
  listCandidates(module: Module): Candidate[] {
    return cached(this.#candidates, module, () => {
      const tags = isGeneratedFile(module) ? [] : findTagsIfParsed(this.application, module);
      return tags.flatMap((tag) => createCandidate(tag, this.application) ?? []);
    });
  }

  /** Every fragment with this name, in a tag or as a selection. */
  findFragments(name: string): LinkedDefinition[] {
    return [...(this.#mentions.get(name) ?? [])]
      .flatMap((module) => [
        ...this.listCandidates(module).flatMap(({ definitions }) => definitions),
        ...this.#findSelections(module).values(),
      ])
      .filter(({ node }) => isFragment(node) && node.name.value === name);
  }

  included(module: Module, expression: Node): Interpolated {
    const origin = findInterpolated(this.application.project, { module, node: expression });
    if (origin?.kind === 'external')
      return origin.name.endsWith('FragmentDoc') || isGraphQLPath(origin.specifier) ? 'byName' : undefined;
    if (origin?.kind !== 'expression') return undefined;
    const found =
      this.listCandidates(origin.module).find(({ tag }) => tag.node === origin.node) ??
      this.#findSelections(origin.module).get(origin.node);
    return found ?? (isGeneratedFile(origin.module) ? 'byName' : undefined);
  }

  #findSelections(module: Module): Map<Node, LinkedDefinition> {
    return cached(this.#existing, module, () => findFragmentSelections(this.application, module));
  }
}

function findTagsIfParsed({ project }: Application, module: Module): ReturnType<typeof findTags> {
  return mayHoldTags(module.text) && !module.parseError ? findTags(project, module) : [];
}

/**
 * Parses the text of a selection: its own definition, located at the call, followed by the fragments that it spreads.
 */
export function parsePrinted({ module, node, definition }: Call): ExecutableDefinitionNode[] {
  if (!definition) return [];
  const { line, column } = locate(module, getRange(node).start);
  const text = '\n'.repeat(line - 1) + ' '.repeat(column - 1) + print(definition.value as AnyOperation);
  return [...parse(new Source(text, formatPath(module.path))).definitions] as ExecutableDefinitionNode[];
}

/** The constant that holds a call's result. If another constant exports it with a named type, that one is preferred. */
export function findConstant(module: Module, call: Node): Binding | undefined {
  const holding = (test: (value: Node) => boolean): Binding[] =>
    [...module.scopes.topLevel.values()].filter(
      ({ declaration }) =>
        declaration.type === 'VariableDeclarator' && declaration.init && test(unwrap(declaration.init)),
    );
  const [own] = holding((value) => value === call);
  const others = own ? holding((value) => module.scopes.bindingOf(value) === own) : [];
  return [own, ...others].find((each) => each && findExportName(module, each)) ?? own;
}

/** Finds the fragments that a module already defines as selections, keyed by their calls. */
function findFragmentSelections(application: Application, module: Module): Map<Node, LinkedDefinition> {
  const fragments = new Map<Node, LinkedDefinition>();
  if (!/[fF]ragment\d*\s*\(/.test(module.text)) return fragments;

  for (const call of application.listCalls(module)) {
    if (call.kind !== 'fragment' || !call.definition) continue;
    const all = parsePrinted(call).map((node, index): LinkedDefinition => ({
      node,
      module,
      constant: index === 0 ? findConstant(module, call.node) : undefined,
      spreads: new Map(),
    }));
    const named = new Map(all.map((each) => [each.node.name?.value, each]));
    for (const { node, spreads } of all) {
      for (const name of listSpreads(node)) spreads.set(name, named.get(name) as LinkedDefinition);
    }
    fragments.set(call.node, all[0] as LinkedDefinition);
  }
  return fragments;
}

const NOT_FOLLOWED =
  'what is interpolated here is not a constant with a tag of fragments, so the text is computed. ' +
  'Give that constant a tag, or write this selection by hand.';

/** The fragments in a tag's text at run time: its own, followed by those that it interpolates at any depth. */
export function listIncludedFragments(candidate: Candidate, catalog: Catalog): LinkedDefinition[] {
  const reached = new Set<Candidate | LinkedDefinition>([candidate]);
  for (const each of reached) {
    if (!('tag' in each)) continue;
    for (const expression of each.included) {
      const included = catalog.included(each.tag.module, expression);
      if (typeof included === 'object') reached.add(included);
    }
  }
  const definitions = [...reached].flatMap((each) => ('tag' in each ? each.definitions : [each]));
  return definitions.filter(({ node }) => isFragment(node));
}

function checkIncluded(candidate: Candidate, catalog: Catalog): void {
  const { module } = candidate.tag;
  for (const expression of candidate.included) {
    const included = catalog.included(module, expression);
    const location = formatLocation(locate(module, getRange(expression).start));
    const other = typeof included === 'object' && 'tag' in included ? included : undefined;
    if (!included || other?.definitions.some(({ node }) => !isFragment(node))) leave(candidate, NOT_FOLLOWED, location);
    else if (other?.definitions.length === 0 && other.included.length === 0) {
      leave(
        candidate,
        `it interpolates a tag that cannot be read. Correct that first, at ${other.problem?.place}.`,
        location,
      );
    }
  }
}

/**
 * The best fragments with a name, nearest first. Those in the same file win, then those that it names with `#import`,
 * then those that can become selections, and of these the ones that are neither generated nor in tests.
 */
function rankByDistance(name: string, { tag }: Candidate, catalog: Catalog): LinkedDefinition[] {
  const { application } = catalog;
  const all = catalog.findFragments(name);
  const usable = all.filter(({ module, candidate }) => !candidate || application.isEditable(module));
  const imported = application.getGraphQLFile(tag.module)?.imports ?? [];
  const groups = [
    all.filter(({ module }) => module === tag.module),
    usable.filter(({ module }) => imported.includes(application.getGraphQLFile(module)?.path ?? '')),
    usable.filter(({ module }) => !application.isForTests(module) && !isWrittenByShapeql(module)),
    usable,
  ];
  const best = groups.find((group) => group.length > 0) ?? all;
  return best.sort((one, other) => measureDistance(tag.module, one.module) - measureDistance(tag.module, other.module));
}

function findByName(name: string, candidate: Candidate, catalog: Catalog): LinkedDefinition | undefined {
  const [nearest, ...others] = rankByDistance(name, candidate, catalog);
  const different = nearest && others.find(({ node }) => !areCopies(node, nearest.node));
  if (!nearest) {
    const advice = 'If a .graphql file does, name that file too.';
    leave(candidate, `it spreads "${name}", and no tag or selection that can be read defines that. ${advice}`);
  } else if (different) {
    const locations = `${locateNode(nearest.node)} and ${locateNode(different.node)}`;
    leave(candidate, `it spreads "${name}", and two different fragments have that name: ${locations}. Rename one.`);
  }
  return nearest;
}

/**
 * Fills in the `spreads` of the tag's definitions. A fragment is looked for in the tag and in what it interpolates, and
 * then by name in the whole application, as graphql-codegen does.
 */
export function linkSpreads(candidate: Candidate, catalog: Catalog): void {
  checkIncluded(candidate, catalog);
  const includedFragments = listIncludedFragments(candidate, catalog);
  for (const { node, spreads } of candidate.definitions) {
    for (const name of listSpreads(node)) {
      const fragment =
        includedFragments.find((each) => each.node.name?.value === name) ?? findByName(name, candidate, catalog);
      if (fragment) spreads.set(name, fragment);
    }
  }
}
