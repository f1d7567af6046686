/** What introspection gained after 2018, each with a small query that tells whether a server has it. */
export const PROBES = {
  oneOf: 'queryType { isOneOf }',
  specifiedByURL: 'queryType { specifiedByURL }',
  deprecatedInputs: 'directives { args(includeDeprecated: true) { isDeprecated deprecationReason } }',
  repeatable: 'directives { isRepeatable }',
  schemaDescription: 'description',
};

export type Feature = keyof typeof PROBES;

/** The parts of the query that no modern server lacks. */
export interface Base {
  /** How many list and non-null marks a type may have. */
  readonly wrappers: number;
  readonly directives: boolean;
  readonly subscriptions: boolean;
}

export const CLASSIC: Base = { wrappers: 9, directives: true, subscriptions: true };

/** From the fullest to the oldest: for servers that limit depth, and those from before directive locations. */
export const BASES: readonly Base[] = [
  CLASSIC,
  { wrappers: 5, directives: true, subscriptions: true },
  { wrappers: 3, directives: true, subscriptions: true },
  { wrappers: 7, directives: false, subscriptions: true },
  { wrappers: 3, directives: false, subscriptions: false },
];

export const probeQuery = (feature: Feature): string => `query IntrospectionQuery { __schema { ${PROBES[feature]} } }`;

const typeReference = (wrappers: number): string =>
  wrappers === 0 ? 'kind name' : `kind name ofType { ${typeReference(wrappers - 1)} }`;

export function introspectionQuery(base: Base, features: readonly Feature[]): string {
  const when = (feature: Feature, text: string): string => (features.includes(feature) ? text : '');
  const all = when('deprecatedInputs', '(includeDeprecated: true)');
  const directives = `directives { name description ${when('repeatable', 'isRepeatable')} locations args${all} { ...Input } }`;
  return `
    query IntrospectionQuery {
      __schema {
        ${when('schemaDescription', 'description')}
        queryType { name }
        mutationType { name }
        ${base.subscriptions ? 'subscriptionType { name }' : ''}
        types { ...Type }
        ${base.directives ? directives : ''}
      }
    }
    fragment Type on __Type {
      kind name description ${when('specifiedByURL', 'specifiedByURL')} ${when('oneOf', 'isOneOf')}
      fields(includeDeprecated: true) {
        name description args${all} { ...Input } type { ...Reference } isDeprecated deprecationReason
      }
      inputFields${all} { ...Input }
      interfaces { name kind }
      enumValues(includeDeprecated: true) { name description isDeprecated deprecationReason }
      possibleTypes { name kind }
    }
    fragment Input on __InputValue {
      name description type { ...Reference } defaultValue ${when('deprecatedInputs', 'isDeprecated deprecationReason')}
    }
    fragment Reference on __Type { ${typeReference(base.wrappers)} }
  `
    .replace(/\s+/g, ' ')
    .trim();
}
