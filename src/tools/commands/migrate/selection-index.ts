import { relative, sep } from 'node:path';
import type { ExecutableDefinitionNode } from 'graphql';
import type { Module } from '../../analysis/modules/module.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { isWrittenByShapeql } from '../../analysis/tags/generated.js';
import { cached } from '../../shared/cached.js';
import { differences } from '../convert/equivalence.js';
import type { Application } from './application.js';
import { findConstant, parsePrinted } from './catalog.js';

/** An operation or a fragment that is written as a selection. */
export interface FoundSelection {
  readonly module: Module;
  readonly kind: string;
  readonly name: string | undefined;
  /** The top-level constant that holds it, if there is one. */
  readonly constant: Binding | undefined;
  /** Its GraphQL definition, followed by the fragments that it spreads. */
  readonly definitions: readonly [ExecutableDefinitionNode, ...ExecutableDefinitionNode[]];
}

/** How far apart two files are in the folder tree. */
export const measureDistance = (from: Module, to: Module): number => relative(from.path, to.path).split(sep).length;

/** The selections that an application has for the builder's schema. A module is read when it is first asked for. */
export class SelectionIndex {
  readonly #application: Application;
  readonly #byModule = new Map<Module, FoundSelection[]>();
  #byName: Map<string, FoundSelection[]> | undefined;

  constructor(application: Application) {
    this.#application = application;
  }

  listIn(module: Module): FoundSelection[] {
    return cached(this.#byModule, module, () =>
      this.#application.listCalls(module).flatMap((call) => {
        if (!call.definition || call.definition.builder.schemaFile !== this.#application.builder.settings.schemaFile)
          return [];
        let definitions: FoundSelection['definitions'] | undefined;
        return {
          module,
          kind: call.kind,
          name: call.definition.printed.name,
          constant: findConstant(module, call.node),
          get definitions() {
            definitions ??= parsePrinted(call) as [ExecutableDefinitionNode];
            return definitions;
          },
        };
      }),
    );
  }

  /** The selections with a name, nearest first. Case and underscores are ignored, since graphql-codegen changes those. */
  findByName(name: string, near: Module): FoundSelection[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const module of this.#application.modules.filter((each) => !isWrittenByShapeql(each))) {
        for (const each of this.listIn(module))
          cached(this.#byName, normalizeName(each.name ?? ''), () => []).push(each);
      }
    }
    const found = this.#byName.get(normalizeName(name)) ?? [];
    return found.toSorted((one, other) => measureDistance(near, one.module) - measureDistance(near, other.module));
  }

  /** The selection in a module that was converted from a definition, unless either has changed since. */
  findConverted(module: Module, node: ExecutableDefinitionNode): FoundSelection | undefined {
    return this.listIn(module).find(({ name, definitions: [printed] }) => {
      // An anonymous operation may have been given a name.
      const renamed = { ...node, name: node.name ?? printed.name } as ExecutableDefinitionNode;
      return name === renamed.name?.value && this.isEquivalent([renamed], [printed]);
    });
  }

  isEquivalent(original: readonly ExecutableDefinitionNode[], printed: readonly ExecutableDefinitionNode[]): boolean {
    return differences(this.#application.schema, { definitions: original }, { definitions: printed }).length === 0;
  }
}

export const normalizeName = (name: string): string => name.replaceAll('_', '').toLowerCase();
