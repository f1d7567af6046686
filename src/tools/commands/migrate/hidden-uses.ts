// Finds code that depends on a tag in a way that following the tag's constant does not show.
import { basename } from 'node:path';
import type { Node } from '@babel/types';
import { listImports } from '../../analysis/modules/imports.js';
import type { Module, SourceNode } from '../../analysis/modules/module.js';
import type { Project } from '../../analysis/modules/project.js';
import { getCalleeName, getKey, getRange, isCall, isMember, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { findTags } from '../../analysis/tags/find-tags.js';
import { isGeneratedFile } from '../../analysis/tags/generated.js';
import { findDefinition } from '../../analysis/values/evaluator.js';
import type { Application } from './application.js';
import { findPosition, findTopStatement } from './candidates.js';
import { type ConstantUse, findConstantUses } from './uses.js';

const READS_SOURCE = /\bloc\b[!?\s]*\.\s*source\b(?![!?]*\.name)/;

/** Whether an expression is the name of a tag's own constant. */
function namesTag(project: Project, { module, node }: SourceNode): boolean {
  const origin = findDefinition(project, { module, node });
  if (node.type !== 'Identifier' || origin?.kind !== 'expression') return false;
  const tag = findTags(project, origin.module).find((each) => each.node === origin.node);
  return tag !== undefined && findPosition(tag).variable?.name === node.name;
}

/**
 * Finds `document.loc.source`, where `document` may be any document, as in a helper that sends its text. A selection has
 * no `loc`. Reading it from a known constant does not count, since that is found among the constant's own uses.
 */
export function findSourceReader({ modules, project }: Application): ConstantUse | undefined {
  for (const module of modules.filter((each) => READS_SOURCE.test(each.text) && !isGeneratedFile(each))) {
    if (module.parseError) return { kind: 'unseen', module, node: undefined };
    let found: Node | undefined;
    for (const script of module.syntax.scripts) {
      walk(script, (node) => {
        if (found || !isMember(node) || getKey(node) !== 'source') return;
        const { start, end } = getRange(node);
        if (!READS_SOURCE.test(module.text.slice(start, end + '?.name'.length))) return;
        const loc = unwrap(node.object);
        if (!isMember(loc) || !namesTag(project, { module, node: unwrap(loc.object) })) found = node;
      });
    }
    if (found) return { kind: 'unseen', module, node: found };
  }
  return undefined;
}

/** The last segment of a path or a specifier, without its extension. For an index file, it is the folder's name. */
export const getStem = (path: string): string => basename(path.replace(/\.\w+$/, '').replace(/[\\/]index$/, ''));

/** The imports that do not resolve, such as those through a bundler's alias. Any of them may lead to one of our files. */
export class UnresolvedImports {
  readonly #byName = new Map<string, ConstantUse>();
  /** The imports that do not spell out an export's name, by the stem of their specifier. */
  readonly #byStem = new Map<string, ConstantUse>();

  constructor(application: Application) {
    for (const module of application.modules) {
      const specifiers = application.listUnresolved(module);
      if (specifiers.length === 0) continue;
      if (module.parseError) {
        const use: ConstantUse = { kind: 'unseen', module, node: undefined };
        for (const specifier of specifiers) this.#byStem.set(getStem(specifier), use);
        continue;
      }
      for (const each of listImports(module).filter(({ specifier }) => specifiers.includes(specifier))) {
        const node =
          each.kind === 'binding' ? each.binding.identifier
          : 'node' in each ? each.node
          : undefined;
        const use: ConstantUse = { kind: 'unseen', module, node };
        if (each.name === '*' || each.name === 'default') this.#byStem.set(getStem(each.specifier), use);
        else this.#byName.set(each.name, use);
      }
    }
  }

  /** Finds one that may import a module's export. */
  find(module: Module, name: string): ConstantUse | undefined {
    return this.#byName.get(name) ?? this.#byStem.get(getStem(module.path));
  }
}

/** Whether a node is evaluated while its module loads. A callback of `forEach` or `map` is, as is an immediate call. */
function runsAtLoad({ scopes }: Module, node: Node): boolean {
  for (let around = scopes.functionAround(node); around; around = scopes.functionAround(around)) {
    const call = scopes.parentOf(around);
    const isCalledNow =
      isCall(call) &&
      (call.callee === around || /^(forEach|map|flatMap|filter|reduce)$/.test(getCalleeName(call) ?? ''));
    if (!isCalledNow) return false;
  }
  return true;
}

/**
 * Finds a call that another module of an import cycle makes while it loads, and that may reach the function declaration
 * `statement`. Such a function can be called before its own module has run, when a new constant would not exist yet.
 */
export function findEarlyCall(
  application: Application,
  cycle: ReadonlySet<Module>,
  start: SourceNode,
): ConstantUse | undefined {
  const reached = new Map([[start.node, start.module]]);
  for (const [statement, owner] of reached) {
    const bindings = [...owner.scopes.topLevel.values()].filter(
      ({ declaration }) => findTopStatement(owner, declaration) === statement,
    );
    for (const use of bindings.flatMap((binding) => findConstantUses(application, owner, binding))) {
      const { kind, module, node } = use;
      if (kind === 'type' || !node || node.type === 'JSXIdentifier' || !cycle.has(module)) continue;
      const parent = module.scopes.parentOf(node);
      const isCalled = parent !== undefined && 'callee' in parent && parent.callee === node;
      if (module !== start.module && isCalled && runsAtLoad(module, node)) return use;
      reached.set(findTopStatement(module, node), module);
    }
  }
  return undefined;
}
