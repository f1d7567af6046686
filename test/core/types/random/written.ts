// Each part of a random operation is written twice: as GraphQL for the reference document, and as the code of a selection.

export const both = (graphql, code = graphql) => ({ graphql, code });

export const joined = (parts, open, close) => ({
  graphql: open + parts.map((part) => part.graphql).join(' ') + close,
  code: open + parts.map((part) => part.code).join(', ') + close,
});

/** What the reference document has for the keys that are not sent. `@flag(id: 3)` stands for `on(3) && …`. */
export const REFERENCE_DIRECTIVES = `
  directive @flag(id: Int!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
  directive @unmask on INLINE_FRAGMENT`;
