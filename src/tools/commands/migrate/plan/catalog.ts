import type { Node } from '@babel/types';
import { cached } from '../../../shared/cached.js';
import type { Module } from '../../../analysis/modules/module.js';
import { Reader } from '../../../analysis/reader/index.js';
import { mayHoldTags, tagsIn } from '../../../analysis/tags/find-tags.js';
import { follow } from '../../../analysis/tags/follow.js';
import { isGeneratedFile, isWrittenByUs } from '../../../analysis/tags/generated.js';
import { isFragment } from '../../convert/definitions.js';
import type { Application } from '../application/application.js';
import { type Candidate, candidateOf, type LinkedDefinition } from './candidates.js';
import { existingFragmentsIn } from './selections-in.js';

/** `fragment Card` in a text, or `fragment('Card'` in code, under any alias that ends so. */
const FRAGMENT_NAME = /[fF]ragment\d*(?:\s+|\s*\(\s*['"`])(?=(\w+))/g;

/**
 * What an interpolated expression stands for. A copy that graphql-codegen made stands for the fragment of that name,
 * wherever that is written.
 */
export type Included = Candidate | LinkedDefinition | 'generated' | undefined;

/** The tags and fragments of the application. A module is read when something in it is first asked for. */
export class Catalog {
  readonly #candidates = new Map<Module, Candidate[]>();
  readonly #existing = new Map<Module, Map<Node, LinkedDefinition>>();
  readonly #mentions = new Map<string, Set<Module>>();
  readonly #reader: Reader;

  constructor(readonly application: Application) {
    this.#reader = new Reader({ read: (path) => application.project.module(path)?.text });
    for (const module of application.modules.filter((each) => !isGeneratedFile(each) || isWrittenByUs(each))) {
      for (const [, name = ''] of module.text.matchAll(FRAGMENT_NAME)) {
        cached(this.#mentions, name, () => new Set()).add(module);
      }
    }
  }

  /** A module that is generated, or does not parse, has none. */
  candidatesIn(module: Module): Candidate[] {
    return cached(this.#candidates, module, () => {
      const tags = isGeneratedFile(module) ? [] : tagsOrNone(this.application, module);
      return tags.flatMap((tag) => candidateOf(tag, this.application) ?? []);
    });
  }

  /** Every fragment with this name, in a tag or as a selection. */
  fragmentsNamed(name: string): LinkedDefinition[] {
    return [...(this.#mentions.get(name) ?? [])]
      .flatMap((module) => [
        ...this.candidatesIn(module).flatMap(({ definitions }) => definitions),
        ...this.#existingIn(module).values(),
      ])
      .filter(({ node }) => isFragment(node) && node.name.value === name);
  }

  included(module: Module, expression: Node): Included {
    const origin = follow(this.application.project, module, expression);
    if (origin?.kind === 'external') return origin.name.endsWith('FragmentDoc') ? 'generated' : undefined;
    if (origin?.kind !== 'expression') return undefined;
    const found =
      this.candidatesIn(origin.module).find(({ tag }) => tag.node === origin.node) ??
      this.#existingIn(origin.module).get(origin.node);
    return found ?? (isGeneratedFile(origin.module) ? 'generated' : undefined);
  }

  #existingIn(module: Module): Map<Node, LinkedDefinition> {
    return cached(this.#existing, module, () => existingFragmentsIn(this.#reader, module));
  }
}

function tagsOrNone({ project }: Application, module: Module): ReturnType<typeof tagsIn> {
  return mayHoldTags(module.text) && !module.parseError ? tagsIn(project, module) : [];
}
