import type { ExecutableDefinitionNode, GraphQLSchema } from 'graphql';
import { WARNING } from '../../../shared/encodings.js';
import { formatPath } from '../../../shared/locations.js';
import { fail, GeneratorError } from '../../../shared/errors.js';
import { locateNode } from '../../../schema/load/parse-graphql.js';
import { areCopies, fragmentsByName, isFragment, titleOf, withFragments } from '../definitions.js';
import { type TextFault, faultAt, faultsOf, faultText, relayFault } from '../faults.js';
import { checkSpreadDepth } from '../spread-depth.js';
import { gatherDefinitions } from './gather.js';

const MAX_FAULTS = 20;

function report(faults: readonly TextFault[]): void {
  const distinct = [...new Set(faults.map(faultText))];
  const more = distinct.length > MAX_FAULTS ? [`and ${distinct.length - MAX_FAULTS} more.`] : [];
  if (distinct.length > 0) throw new GeneratorError([...distinct.slice(0, MAX_FAULTS), ...more].join('\n'));
}

/** The first of each set of copies. Two definitions that share a kind and a name, and differ, are a fault. */
function withoutCopies(definitions: readonly ExecutableDefinitionNode[]): ExecutableDefinitionNode[] {
  const named = new Map<string, ExecutableDefinitionNode>();
  const faults: TextFault[] = [];
  const kept = definitions.filter((node) => {
    if (!node.name) return true;
    const earlier = named.get(titleOf(node));
    if (!earlier) return named.set(titleOf(node), node);
    if (!areCopies(earlier, node)) {
      const title = `${isFragment(node) ? 'a fragment' : 'an operation'} "${node.name.value}"`;
      faults.push(faultAt(node.name, `there is already ${title} at ${locateNode(earlier.name ?? earlier)}.`));
    }
    return false;
  });
  report(faults);
  return kept;
}

/** The definitions that are valid. A broken fragment that no operation needs is left out, with a warning. */
function withoutBrokenSpares(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
): readonly ExecutableDefinitionNode[] {
  const faultsIn = (nodes: readonly ExecutableDefinitionNode[]): TextFault[] => {
    const relay = relayFault(schema, nodes);
    return relay ? [relay] : faultsOf(schema, nodes);
  };
  const faults = faultsIn(definitions);
  if (faults.length === 0) return definitions;

  const fragments = fragmentsByName(definitions);
  const operations = definitions.filter((node) => !isFragment(node));
  const needed = new Set(withFragments(operations, fragments));
  report(faultsIn(definitions.filter((node) => needed.has(node))));

  const warnings: string[] = [];
  const valid = definitions.filter((node) => {
    const [fault] = needed.has(node) ? [] : faultsIn(withFragments([node], fragments));
    if (fault) warnings.push(`${faultText(fault)} No operation spreads the ${titleOf(node)}, so it is left out.`);
    return !fault;
  });
  if (valid.length === 0) report(faults);
  for (const warning of warnings) process.emitWarning(warning, WARNING);
  return valid;
}

/** The operations and fragments in the files, valid as one document. Definitions of types are passed over. */
export async function readDocuments(
  schema: GraphQLSchema,
  paths: readonly string[],
): Promise<readonly ExecutableDefinitionNode[]> {
  const found = await gatherDefinitions(paths);
  const [only, ...others] = paths;
  const source = only && others.length === 0 ? formatPath(only) : 'documents';
  if (found.length === 0) fail(source, 'there is no operation or fragment here.');
  const definitions = withoutCopies(found);
  checkSpreadDepth(definitions);
  return withoutBrokenSpares(schema, definitions);
}
