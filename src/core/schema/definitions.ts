// The types, fields and directives of a schema, as parsed from the runtime map.

/** A type in GraphQL's notation, taken apart. */
export interface Reference {
  /** Such as `[Issue!]!`. */
  readonly text: string;
  /** The named type, without `[`, `]` and `!`. */
  readonly name: string;
  readonly isNonNull: boolean;
  /** The type of the items, if this is a list. */
  readonly item: Reference | undefined;
}

/** Definitions by name, each read when it is first asked for. A program uses few of a schema's. */
export interface Catalogue<Definition> {
  get(name: string): Definition | undefined;
  keys(): Iterable<string>;
  values(): Definition[];
}

/** An argument, or a field of an input object. */
export interface InputDefinition {
  readonly name: string;
  /** Its schema coordinate: `IssueInput.meta`, or `Query.search(filter:)`. */
  readonly coordinate: string;
  readonly type: Reference;
  /** Whether it is non-null but has a default, so that it may be left out. */
  readonly hasDefault: boolean;
  /** The type that the server expects of a variable here, if the client's schema has given this another one. */
  readonly serverType?: string | undefined;
}

/** A field, a directive or an input object: anything that takes named inputs. */
export interface InputOwner {
  readonly name: string;
  readonly inputs: ReadonlyMap<string, InputDefinition>;
  /** The inputs that are non-null and have no default. */
  readonly required: readonly InputDefinition[];
}

export interface FieldDefinition extends InputOwner {
  /** Its schema coordinate: `Issue.meta`. */
  readonly coordinate: string;
  readonly type: Reference;
  /** The map records this only for leaf fields. */
  readonly isDeprecated: boolean;
}

export interface DirectiveDefinition extends InputOwner {
  /** Whether it may stand on a fragment's spread, but not on an inline fragment. */
  readonly isForSpreads: boolean;
  /** Whether a client such as Apollo's acts on it, so that a server is not sent it. */
  readonly isForClients: boolean;
}

/** An object type, or an abstract one: an interface or a union. */
export interface CompositeType {
  readonly kind: 'object' | 'abstract';
  readonly name: string;
  readonly fields: Catalogue<FieldDefinition>;
  /** Its possible object types. Undefined if the map does not list them. */
  readonly members: ReadonlySet<string> | undefined;
  /** For an abstract type, the other abstract types that include all of its members. */
  readonly within: ReadonlySet<string>;
  /** Whether it has every leaf that `'*'` selects, which in a pruned map it may not. */
  readonly hasAllLeaves: boolean;
}

export interface InputObjectType extends InputOwner {
  readonly kind: 'input';
  readonly isOneOf: boolean;
  /** Whether only the client's schema has it. */
  readonly isForClients?: boolean;
}

export interface LeafType {
  readonly kind: 'enum' | 'scalar';
  readonly name: string;
  /** Whether only the client's schema has it. */
  readonly isForClients?: boolean;
}

export type TypeDefinition = CompositeType | InputObjectType | LeafType;

export const isLeaf = (type: TypeDefinition): type is LeafType => type.kind === 'scalar' || type.kind === 'enum';

export const isComposite = (type: TypeDefinition): type is CompositeType =>
  type.kind === 'object' || type.kind === 'abstract';

export const asComposite = (type: TypeDefinition | undefined): CompositeType | undefined =>
  type && isComposite(type) ? type : undefined;

/** Whether `'*'` selects the field, if its type is a leaf. */
export const isSelectedByStar = (field: FieldDefinition): boolean => !field.isDeprecated && field.required.length === 0;

/** Whether a type condition holds for every object of `parent`, and so narrows nothing. */
export const covers = (condition: string, parent: CompositeType): boolean =>
  parent.kind === 'object' || parent.name === condition || parent.within.has(condition);
