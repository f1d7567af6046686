import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import { locate } from '../../shared/locations.js';
import { ImportGraph } from '../modules/graph.js';
import type { Module, SourceNode } from '../modules/module.js';
import type { Project } from '../modules/project.js';
import { type CallNode, getRange, unwrap } from '../syntax/nodes.js';
import { type CrossModuleReference, Evaluator } from '../values/evaluator.js';
import { Mutations } from '../values/mutations.js';
import { attemptOutermost, Unreadable } from '../values/unreadable.js';
import type { CallKind, Value } from '../values/value.js';
import { DefinitionReader } from './definitions.js';
import type { Call, Escape, FileAnalysis, FoundBuilder, LeftOver, StaticDefinition } from './file-analysis.js';
import { CallFinder, type CallSites, makesOperations } from './find-calls.js';

const ESCAPES =
  'A builder goes where its calls cannot be followed. Import its functions in each script that calls them.';

function toLeftOver({ span: { module, range }, reason, details }: Unreadable): LeftOver {
  const { isInvalid = false, parseError } = details;
  return { ...locate(module, range.start), module, range, reason, isInvalid, parseError };
}

/** Reports each location once, however many of a builder's functions escape there. `select` and `fields` print nothing. */
function mergeEscapes(escapes: CallSites['escapes']): Escape[] {
  const byOffset = new Map<number, Escape>();
  for (const { span, name } of escapes.filter(({ name }) => name !== 'select' && name !== 'fields')) {
    const isOperation = makesOperations(name) || byOffset.get(span.range.start)?.makesOperations === true;
    byOffset.set(span.range.start, { ...toLeftOver(new Unreadable(span, ESCAPES)), makesOperations: isOperation });
  }
  return [...byOffset.values()];
}

/** Finds and reads the selections in some files and in all that they import. It does not notice when files change. */
export class ProjectAnalysis {
  readonly graph: ImportGraph;
  /** Each use of another file's value in what has been read so far, by the path of the file that uses it. */
  readonly references = new Map<string, CrossModuleReference[]>();
  readonly #finder: CallFinder;
  readonly #mutations: Mutations;
  readonly #evaluator: Evaluator;
  readonly #definitions: DefinitionReader;
  readonly #files = new WeakMap<Module, FileAnalysis>();

  /** `paths` are real paths. */
  constructor(
    readonly project: Project,
    paths: Iterable<string>,
  ) {
    this.graph = new ImportGraph(project);
    this.#finder = new CallFinder(this.graph);
    this.#mutations = new Mutations(this.graph);
    this.#evaluator = new Evaluator(project, {
      requireUnchanged: (creation, mutability) => this.#mutations.requireUnchanged(creation, mutability),
      findWrites: (definition) => this.#mutations.findWrites(definition),
      onReference: (reference) => cached(this.references, reference.at.module.path, () => []).push(reference),
    });
    this.#definitions = new DefinitionReader(this.#evaluator, this.#finder);
    this.add(paths);
  }

  /** Adds more files. Returns `false` if earlier results may now be wrong, since a new file could mutate an object. */
  add(paths: Iterable<string>): boolean {
    const searched = [...this.addInSteps(paths)];
    return !searched.some((module) => this.#mutations.importsSearchedObject(module));
  }

  /** Adds more files, and yields each one before it is searched, so that the caller can show progress. */
  addInSteps(paths: Iterable<string>): Iterable<Module> {
    return this.#finder.add(this.graph.add(paths));
  }

  /** Whether a file may import `createBuilder` or a builder's function, going by its text alone. */
  mayHoldCalls(module: Module): boolean {
    return this.#finder.mayHoldCalls(module);
  }

  /** The module's imports must be in the graph. Throws a `ParseError` if it may hold calls and does not parse. */
  analyze(module: Module): FileAnalysis {
    return cached(this.#files, module, () => this.#analyze(module));
  }

  #analyze(module: Module): FileAnalysis {
    const sites = this.#finder.findSites(module);
    const found = [...(sites?.calls ?? []), ...this.#finder.findUntracedCalls(module)];
    const scripts = found.length > 0 || this.mayHoldCalls(module) ? module.syntax.scripts : [];
    const findInputs = () => this.#findInputs(module.path);
    const readIfKnown = <Result>(node: Node, read: (value: Value) => Result): Result | undefined => {
      const result = attemptOutermost({ module, node }, () => read(this.#evaluator.evaluate({ module, node })));
      return result instanceof Unreadable ? undefined : result;
    };
    return {
      module,
      scripts,
      calls: found
        .sort(([one], [other]) => getRange(one).start - getRange(other).start)
        .map(([node, kind]) => this.#readCall({ module, node }, kind)),
      builders: sites?.builders.map((node) => this.#definitions.readBuilder({ module, node })) ?? [],
      escapes: mergeEscapes(sites?.escapes ?? []),
      exportsBuilder: sites?.exports.some(({ name }) => makesOperations(name)) ?? false,
      // These three grow when a caller asks for more values, so they are getters.
      get dependencies() {
        return findInputs().dependencies;
      },
      get imports() {
        return findInputs().imports;
      },
      get searchedImporters() {
        return findInputs().searchedImporters;
      },
      isKnown: (node) => readIfKnown(node, () => !this.#evaluator.findSideEffect({ module, node })) ?? false,
      mayHoldBuilder: (node) => sites?.expressions.has(unwrap(node)) ?? false,
      valueAt: (node) => readIfKnown(node, (value) => value),
      fragmentAt: (node) => readIfKnown(node, (value) => this.#readAsFragment(value)),
      builderAt: (node) => readIfKnown(node, (value) => this.#readAsBuilder(value)),
    };
  }

  /** Finds everything outside a file that its results depend on, directly or not. */
  #findInputs(path: string): Pick<FileAnalysis, 'dependencies' | 'imports' | 'searchedImporters'> {
    const origins = new Set([path]);
    const imports = new Map<string, [string, string]>();
    for (const file of origins) {
      for (const { origin, steps } of this.references.get(file) ?? []) {
        if (origin) origins.add(origin.path);
        for (const [{ path }, specifier] of steps) imports.set(`${path}\0${specifier}`, [path, specifier]);
      }
    }
    const dependencies = new Set(origins);
    for (const [importer, specifier] of imports.values()) {
      for (const file of this.project.resolution(specifier, importer).files) dependencies.add(file);
    }
    dependencies.delete(path);
    const searchedImporters = [...origins].flatMap((file) => this.#mutations.searchedImporters.get(file) ?? []);
    return { dependencies: [...dependencies], imports: [...imports.values()], searchedImporters };
  }

  #readCall(call: SourceNode<CallNode>, likelyKind: CallKind): Call {
    const callee = attemptOutermost(call, () => this.#definitions.readCallee(call));
    if (callee instanceof Unreadable) {
      return { ...call, kind: likelyKind, builder: undefined, leftOver: toLeftOver(callee) };
    }
    const { kind, isRefetchable } = callee;
    const found = attemptOutermost(call, () => this.#definitions.readBuilder(this.#definitions.findBuilder(call)));
    const builder = found instanceof Unreadable ? undefined : found;
    const definition = attemptOutermost(call, () =>
      kind === 'select' ? void this.#definitions.readArguments(call) : this.#definitions.readDefinition(call),
    );
    if (definition instanceof Unreadable)
      return { ...call, kind, isRefetchable, builder, leftOver: toLeftOver(definition) };
    return { ...call, kind, isRefetchable, builder, definition };
  }

  /** The first property of an object that shapeql created: a fragment's definition, or a builder's `query`. */
  #readFirstProperty(value: Value): Value | undefined {
    const isLibraryObject = value.kind === 'object' && value.mutability === 'assignment';
    const [first] = isLibraryObject ? this.#evaluator.readEntries(value).values() : [];
    return first?.value();
  }

  #readAsFragment(value: Value): StaticDefinition | undefined {
    const first = this.#readFirstProperty(value);
    if (first?.kind === 'withArgs') return this.#definitions.readWithArgs(first);
    return first?.kind === 'definition' ? this.#definitions.readDefinition(first.at) : undefined;
  }

  #readAsBuilder(value: Value): FoundBuilder | undefined {
    const first = this.#readFirstProperty(value);
    return first?.kind === 'function' ? this.#definitions.readBuilder(first.builder) : undefined;
  }
}
