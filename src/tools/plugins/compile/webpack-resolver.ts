// Finds out where webpack, Rspack or Turbopack takes an import from, with what they offer to a loader.
import { dirname, isAbsolute } from 'node:path';
import type { LoaderContext } from 'webpack';
import { type ResolveImport, shareByFolder } from './build-analysis.js';

/** What a function in the `externals` option is given. */
interface ExternalRequest {
  readonly context: string;
  readonly request: string;
  readonly contextInfo: { readonly issuer: string; readonly issuerLayer: string | null };
  readonly dependencyType: string;
  readonly getResolve: unknown;
}

/** A function in `externals` returns a promise or takes a callback. An old one has its context and request apart. */
function callExternals(decide: (...args: unknown[]) => unknown, request: ExternalRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const callback = (error: unknown, value: unknown): void => (error ? reject(error) : resolve(value));
    const result = decide.length === 3 ? decide(request.context, request.request, callback) : decide(request, callback);
    if (result instanceof Promise) result.then(resolve, reject);
    else if (decide.length < 2) resolve(result);
  });
}

/** Applies the `externals` option, which the resolver knows nothing of. `false` means that the import is bundled. */
async function matchExternals(externals: unknown, request: ExternalRequest): Promise<unknown> {
  if (typeof externals === 'string') return externals === request.request || undefined;
  if (externals instanceof RegExp) return request.request.search(externals) >= 0 || undefined;
  if (typeof externals === 'function') return callExternals(externals as () => unknown, request);
  if (Array.isArray(externals)) {
    for (const item of externals) {
      const match = await matchExternals(item, request);
      if (match !== undefined) return match;
    }
    return undefined;
  }
  const { byLayer, ...table } = (externals ?? {}) as Record<string, unknown>;
  const layer = request.contextInfo.issuerLayer;
  const layers = byLayer as Record<string, object> | undefined;
  const forLayer = typeof byLayer === 'function' ? byLayer(layer) : (layers?.[String(layer)] ?? layers?.default);
  return new Map(Object.entries({ ...table, ...forLayer })).get(request.request);
}

/** The resolver for one run of the loader. The bundler tracks what it looks at as dependencies of the loaded file. */
export function createResolver(loader: LoaderContext<unknown>): ResolveImport {
  const resolveFile = shareByFolder(async ({ specifier, importer, isRequire }) => {
    const options = { dependencyType: isRequire ? 'commonjs' : 'esm', fullySpecified: false };
    // Turbopack ignores `dependencyType`, and would take the `import` condition.
    if (isRequire && !loader._compiler && !specifier.startsWith('.')) return undefined;
    const file = await loader.getResolve(options)(dirname(importer), specifier);
    // webpack escapes a `#` in a path, and keeps a query string or a fragment.
    return file && isAbsolute(file) && !/\?|(?<!\0)#/.test(file) ? file.replaceAll('\0#', '#') : undefined;
  });
  return async (request) => {
    const { specifier, importer, isRequire } = request;
    // A query string or an inline loader asks for something other than the file's code.
    if (/[?!]/.test(specifier)) return undefined;
    const match = await matchExternals(loader._compiler?.options.externals, {
      context: dirname(importer),
      request: specifier,
      contextInfo: { issuer: importer, issuerLayer: loader._module?.layer ?? null },
      dependencyType: isRequire ? 'commonjs' : 'esm',
      getResolve: (options: object) => loader.getResolve({ dependencyType: 'esm', ...options }),
    });
    return match === undefined || match === false ? resolveFile(request) : undefined;
  };
}

/**
 * Names the rules by which a loader's resolver works. One process may serve several, such as those of Server
 * Components and those of the browser.
 */
export async function identifyResolver(loader: LoaderContext<unknown>, resolve: ResolveImport): Promise<string> {
  const { _compiler: compiler, _module: module, rootContext, target } = loader;
  if (compiler) {
    const ignored = ['byDependency', 'fullySpecified', 'plugins'];
    const rules = [module?.layer, { ...module?.resolveOptions }];
    return JSON.stringify(rules, (key, value) => (ignored.includes(key) ? undefined : value));
  }
  // Turbopack does not name its layers, but each has its own build of React.
  const react = resolve({ specifier: 'react', importer: `${rootContext}/page.js`, isRequire: false });
  return `${target} ${await react.catch(() => '')}`;
}
