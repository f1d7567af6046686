import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { ImportTable } from '../flow/import-table.js';
import { ImportGraph } from '../modules/graph.js';
import type { SourceNode, Module } from '../modules/module.js';
import type { Project } from '../modules/project.js';
import { type CallNode, rangeOf, unwrap } from '../syntax/nodes.js';
import { Alterations } from '../values/alterations.js';
import { findEffect } from '../values/effects.js';
import { type Crossing, Evaluator } from '../values/evaluator.js';
import { Unreadable } from '../values/unreadable.js';
import type { CallKind, Value } from '../values/value.js';
import { DefinitionReader } from './definitions.js';
import { Dependencies } from './dependencies.js';
import { CallFinder } from './find-calls.js';
import { attemptAll, escapesOf, leftOverOf } from './left-over.js';
import type { FoundBuilder, Call, StaticDefinition, FileReading } from './reading.js';
import { callsOfUnresolved } from './unresolved.js';

/** What is known of the selections in some files and in all that they import. It does not see files change. */
export class Survey {
  readonly graph: ImportGraph;
  /** Each use of another file's value in the selections that have been read. */
  readonly crossings: Crossing[] = [];
  readonly #finder: CallFinder;
  readonly #alterations: Alterations;
  readonly #evaluator: Evaluator;
  readonly #definitions: DefinitionReader;
  readonly #dependencies: Dependencies;
  readonly #readings = new WeakMap<Module, FileReading>();

  /** `paths` are real paths. */
  constructor(
    readonly project: Project,
    paths: Iterable<string>,
  ) {
    this.graph = new ImportGraph(project);
    const imports = new ImportTable(project);
    this.#finder = new CallFinder(this.graph, imports);
    this.#dependencies = new Dependencies(project);
    this.#alterations = new Alterations(this.graph, imports, (owner, { path }) =>
      this.#dependencies.addFile(owner, path),
    );
    this.#evaluator = new Evaluator(project, {
      requireUnaltered: (made, exposure) => this.#alterations.requireNone(made, exposure),
      onCrossing: (crossing) => {
        this.crossings.push(crossing);
        this.#dependencies.addCrossing(crossing);
      },
    });
    this.#definitions = new DefinitionReader(this.#evaluator, this.#finder);
    this.add(paths);
  }

  /** Takes in more files. Gives whether all earlier answers still hold: a new file may alter an object in them. */
  add(paths: Iterable<string>): boolean {
    const searched = [...this.addInSteps(paths)];
    return !searched.some((module) => this.#alterations.wouldHaveSearched(module));
  }

  /** Takes in more files, and yields each one that it turns to, so that the caller can show progress. */
  addInSteps(paths: Iterable<string>): Iterable<Module> {
    return this.#finder.add(this.graph.add(paths));
  }

  /** Whether a file's text says that it may import `createBuilder` or a builder's function. */
  mayHoldCalls(module: Module): boolean {
    return this.#finder.mayHoldCalls(module);
  }

  /** Reads a module whose imports are in the graph. Throws a `ParseError` if it may hold calls and does not parse. */
  read(module: Module): FileReading {
    return cached(this.#readings, module, () => this.#read(module));
  }

  #read(module: Module): FileReading {
    const sightings = this.#finder.sightingsIn(module);
    const found = [...(sightings?.calls ?? []), ...callsOfUnresolved(this.project, module)];
    const scripts = found.length > 0 || this.mayHoldCalls(module) ? module.syntax.scripts : [];
    const dependencies = this.#dependencies;
    const known = <Result>(node: Node, read: (value: Value) => Result): Result | undefined => {
      const result = attemptAll({ module, node }, () => read(this.#evaluator.valueOf({ module, node })));
      return result instanceof Unreadable ? undefined : result;
    };
    return {
      module,
      scripts,
      isClient: scripts.length > 0 && module.isClient,
      calls: found
        .sort(([one], [other]) => rangeOf(one).start - rangeOf(other).start)
        .map(([node, kind]) => this.#callOf({ module, node }, kind)),
      builders: sightings?.builders.map((node) => this.#definitions.builderOf({ module, node })) ?? [],
      escapes: escapesOf(sightings?.escapes ?? []),
      get dependencies() {
        return dependencies.of(module.path);
      },
      isKnown: (node) => known(node, () => !findEffect(this.#evaluator, { module, node })) ?? false,
      mayHoldBuilder: (node) => sightings?.holders.has(unwrap(node)) ?? false,
      valueAt: (node) => known(node, (value) => value),
      fragmentAt: (node) => known(node, (value) => this.#fragmentIn(value)),
      builderAt: (node) => known(node, (value) => this.#builderIn(value)),
    };
  }

  #callOf(call: SourceNode<CallNode>, supposedKind: CallKind): Call {
    const callee = attemptAll(call, () => this.#definitions.calleeOf(call));
    if (callee instanceof Unreadable)
      return { ...call, kind: supposedKind, builder: undefined, leftOver: leftOverOf(callee) };
    const kind = callee.name;
    const builder = this.#definitions.builderOf(callee.builder);
    const definition = attemptAll(call, () =>
      kind === 'select' ? void this.#definitions.argumentsOf(call) : this.#definitions.definitionOf(call),
    );
    return {
      ...call,
      kind,
      builder,
      ...(definition instanceof Unreadable ? { leftOver: leftOverOf(definition) } : { definition }),
    };
  }

  /** The first value of an object that shapeql makes, which tells a fragment from a builder. */
  #firstIn(value: Value): Value | undefined {
    const isShapeqls = value.kind === 'object' && value.exposure === 'assignment';
    const [first] = isShapeqls ? this.#evaluator.entriesOf(value).values() : [];
    return first?.value();
  }

  #fragmentIn(value: Value): StaticDefinition | undefined {
    const first = this.#firstIn(value);
    return first?.kind === 'definition' ? this.#definitions.definitionOf(first.at) : undefined;
  }

  #builderIn(value: Value): FoundBuilder | undefined {
    const first = this.#firstIn(value);
    return first?.kind === 'function' ? this.#definitions.builderOf(first.builder) : undefined;
  }
}
