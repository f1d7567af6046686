import { getRequiredSpecifier } from '../modules/imports.js';
import type { Module } from '../modules/module.js';
import type { Binding, Imported } from '../syntax/scopes.js';
import { getKey, unwrap } from '../syntax/nodes.js';

/** What a module may import, by its text alone. */
export const specifiersOf = ({ specifiers }: Module): string[] => specifiers.map(({ specifier }) => specifier);

/** What a variable imports, with `import` or with `require`. */
export function importedBy({ scopes }: Module, { imported, declaration, identifier }: Binding): Imported | undefined {
  if (imported || declaration.type !== 'VariableDeclarator' || !declaration.init) return imported;
  const value = unwrap(declaration.init);
  if (value.type === 'MemberExpression') {
    const [specifier, name] = [getRequiredSpecifier(value.object, scopes), getKey(value)];
    return specifier && name ? { specifier, name } : undefined;
  }
  const specifier = getRequiredSpecifier(value, scopes);
  if (specifier === undefined) return undefined;
  if (declaration.id.type !== 'ObjectPattern') return { specifier, name: 'default' };
  const property = declaration.id.properties.find(
    (each) => each.type === 'ObjectProperty' && each.value === identifier,
  );
  const name = property?.type === 'ObjectProperty' ? getKey(property) : undefined;
  return name === undefined ? undefined : { specifier, name };
}
