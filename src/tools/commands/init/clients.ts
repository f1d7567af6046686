// Finds the project's GraphQL client, and sets shapeql up for it. A client that the project's code already creates is never
// edited, since that would change what its other operations receive. `init` says what to change instead.
import type { ClientName } from '../../schema/load/client-directives.js';
import { formatPath } from '../../shared/locations.js';
import { findInstalledPackage, readPackage } from '../../shared/packages.js';
import { stringLiteral } from '../convert/layout.js';
import type { UserProject } from './project.js';

/** A module that creates the client, for a project that has none yet. */
export interface ClientModule {
  /** The name of its file, without an extension. */
  readonly name: string;
  write(url: string, builderSpecifier: string): string;
}

export interface ClientSetup {
  /** The client whose directives an operation may have. */
  readonly directives?: ClientName;
  /** Whether the client has a normalised cache, which needs `__typename` in operations, and the builder itself for its options. */
  readonly hasCache?: boolean;
  /** Whether `module` makes Apollo or urql run the builder's codecs. */
  readonly decodedDocuments?: boolean;
  /** Whether codecs would run: with `decodedDocuments`, or in shapeql's own client. */
  readonly runsCodecs?: boolean;
  readonly module?: ClientModule;
  /** What the user should change in their own code. */
  readonly advice?: string;
}

const APOLLO = /^(@apollo\/client|apollo-(client|boost|angular)|@nuxtjs\/apollo)$/;
const URQL = /^(urql|@urql\/(core|next|preact|solid|svelte|vue))$/;
const GRAPHCACHE = '@urql/exchange-graphcache';
const OTHER_CLIENTS = /^(graphql-request|graphql-hooks|graffle|villus|react-relay|aws-amplify|vue-apollo)$/;
const TANSTACK = /^@tanstack\/(query-core|\w+-query(-experimental)?)$/;

const IMPORTS_APOLLO = /['"]@?[\w/-]*apollo/;
const IMPORTS_URQL = /['"]@?urql/;

const findDependency = ({ dependencies }: UserProject, pattern: RegExp): string | undefined =>
  dependencies.find((name) => pattern.test(name));

/** The first script that matches all the patterns. */
function findScript({ scripts }: UserProject, ...patterns: RegExp[]): string | undefined {
  const script = scripts.find(({ text }) => patterns.every((pattern) => pattern.test(text)));
  return script && formatPath(script.path);
}

/** Whether a dependency is known to have at least this version: as it is installed, or else by its range in package.json. */
function hasVersion({ manifest }: UserProject, name: string, major: number, minor: number): boolean {
  const folder = findInstalledPackage(name, process.cwd());
  const version =
    (folder && readPackage(folder)?.json.version) ?? { ...manifest.devDependencies, ...manifest.dependencies }[name];
  const [foundMajor = 0, foundMinor = 0] = (version?.match(/\d+/g) ?? []).map(Number);
  return foundMajor > major || (foundMajor === major && foundMinor >= minor);
}

const APOLLO_MODULE: ClientModule = {
  name: 'apollo',
  write: (url, builderSpecifier) => `import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client/core';
import { cacheOptions } from 'shapeql/apollo';
import { builder } from ${stringLiteral(builderSpecifier)};

export const client = new ApolloClient({
  link: new HttpLink({ uri: ${stringLiteral(url)} }),
  // Your own options, such as typePolicies, go in a second argument of cacheOptions.
  cache: new InMemoryCache(cacheOptions(builder)),
});
`,
};

function setUpApollo(project: UserProject, mayCreate: boolean): ClientSetup {
  const hasScalars = hasVersion(project, '@apollo/client', 4, 3);
  // Angular and Nuxt create the client themselves.
  const isAlone = project.dependencies.filter((name) => APOLLO.test(name)).join() === '@apollo/client';
  if (mayCreate && isAlone && !findScript(project, IMPORTS_APOLLO)) {
    return {
      directives: 'apollo',
      hasCache: true,
      decodedDocuments: hasScalars,
      runsCodecs: hasScalars,
      module: APOLLO_MODULE,
    };
  }

  // The package may be there for its `gql` alone. A library may use the hooks, and leave the cache to its users.
  const isUsed = findScript(
    project,
    IMPORTS_APOLLO,
    /\b(InMemoryCache|Apollo(Client)?|use\w*(Query|Mutation|Fragment))\b/,
  );
  const hasCache = isUsed !== undefined && !findScript(project, /\baddTypename\s*:\s*false/);
  const file = hasCache && findScript(project, /\bnew InMemoryCache\(/);
  if (!file) return { directives: 'apollo', hasCache };
  const change = `In ${file}, write new InMemoryCache(cacheOptions(builder, yourOptions)), with cacheOptions from shapeql/apollo.`;
  const codecs = hasScalars ? ' For Apollo to run codecs, then add decodedDocuments: true to the builder.' : '';
  return { directives: 'apollo', hasCache, advice: `${change} That gives the cache its possibleTypes.${codecs}` };
}

/** `hasTypes` says that Graphcache is given `possibleTypes`, which older versions do not take. */
function createUrqlModule(urql: string, hasGraphcache: boolean, hasTypes: boolean): ClientModule {
  const options = hasTypes ? '{ possibleTypes: possibleTypes(builder) }' : '{}';
  const exchange = hasGraphcache ? `cacheExchange(${options})` : 'cacheExchange';
  return {
    name: 'urql',
    write: (url, builderSpecifier) =>
      [
        `import { Client, ${hasGraphcache ? '' : 'cacheExchange, '}fetchExchange } from '${urql}';`,
        ...(hasGraphcache ? [`import { cacheExchange } from '${GRAPHCACHE}';`] : []),
        `import { ${hasTypes ? 'possibleTypes, ' : ''}scalarsExchange } from 'shapeql/urql';`,
        ...(hasTypes ? [`import { builder } from ${stringLiteral(builderSpecifier)};`] : []),
        '',
        'export const client = new Client({',
        `  url: ${stringLiteral(url)},`,
        "  // scalarsExchange runs the builder's codecs. It comes first, so that the cache holds JSON.",
        `  exchanges: [scalarsExchange(), ${exchange}, fetchExchange],`,
        '});\n',
      ].join('\n'),
  };
}

function setUpUrql(project: UserProject, urql: string, mayCreate: boolean): ClientSetup {
  const takesTypes = hasVersion(project, GRAPHCACHE, 9, 0);
  if (mayCreate && !findScript(project, IMPORTS_URQL)) {
    const hasCache = project.dependencies.includes(GRAPHCACHE);
    const module = createUrqlModule(urql, hasCache, hasCache && takesTypes);
    return { directives: 'urql', hasCache, decodedDocuments: true, runsCodecs: true, module };
  }

  const hasCache = findScript(project, /['"]@urql\/exchange-graphcache/) !== undefined;
  const file = findScript(project, IMPORTS_URQL, /\bexchanges\b/);
  if (!file) return { directives: 'urql', hasCache };
  const codecs = `For urql to run codecs, put scalarsExchange() from shapeql/urql first among the exchanges in ${file}, and then add decodedDocuments: true to the builder.`;
  const types =
    hasCache && takesTypes ? ' Give Graphcache possibleTypes: possibleTypes(builder), from shapeql/urql too.' : '';
  return { directives: 'urql', hasCache, advice: codecs + types };
}

const OWN_CLIENT_MODULE: ClientModule = {
  name: 'client',
  write: (url) => `import { createClient } from 'shapeql/client';

// With queryOptions from 'shapeql/tanstack': useQuery(queryOptions(client, operation, variables))
export const client = createClient({ url: ${stringLiteral(url)} });
`,
};

/** `isNew` says that the project has no other GraphQL tool, so that it may be given a module that creates its client. */
export function setUpClient(project: UserProject, isNew: boolean): ClientSetup {
  const [apollo, urql, other] = [APOLLO, URQL, OTHER_CLIENTS].map((pattern) => findDependency(project, pattern));
  const mayCreate = isNew && [apollo, urql, other].filter(Boolean).length <= 1;
  const prefersUrql = !apollo || (findScript(project, IMPORTS_URQL) && !findScript(project, /\bInMemoryCache\b/));
  if (urql && prefersUrql) return setUpUrql(project, urql, mayCreate);
  if (apollo) return setUpApollo(project, mayCreate);
  if (other) return {};

  const runsCodecs = !findScript(project, /\b(fetch|axios)\b/);
  if (!findDependency(project, TANSTACK)) return { runsCodecs };
  const advice =
    "For TanStack Query, shapeql/tanstack makes the options of useQuery from shapeql's client and an operation.";
  return isNew ? { runsCodecs, advice, module: OWN_CLIENT_MODULE } : { runsCodecs, advice };
}
