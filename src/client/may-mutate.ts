/**
 * Whether a document holds a mutation: the keyword, outside strings and comments, where a definition may start.
 * Each token is skipped whole, so a field, an argument or a string called `mutation` does not count.
 */
export function mayMutate(document: string): boolean {
  let depth = 0;
  return !!document.match(/"""(?:\\"""|[\s\S])*?"""|"[^"\\]*(?:\\.[^"\\]*)*"|#[^\n\r]*|\w+|\S/g)?.some((token) => {
    if (token === '{' || token === '(') depth++;
    if (token === '}' || token === ')') depth--;
    return !depth && token === 'mutation';
  });
}
