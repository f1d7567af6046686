import { shownPath } from '../../generator/files/paths.js';
import { mayHoldTags } from '../../sources/tags/find-tags.js';
import { isGeneratedFile, isWrittenByUs } from '../../sources/tags/generated.js';
import { type Fault, faultFrom } from '../faults.js';
import type { Plan } from './plan/plan.js';

/** The tags that stay, and the files that may hold tags and do not parse, in the order of the files. */
export function leftIn({ application, candidates }: Plan): Fault[] {
  return application.named.flatMap((module) => {
    const error = mayHoldTags(module.text) && !isGeneratedFile(module) ? module.parseError : undefined;
    if (!error) return candidates.flatMap(({ tag, fault }) => (tag.module === module && fault ? [fault] : []));
    const { place, cause } = faultFrom(error);
    return [{ place, cause: `${cause} Any tags in it stay. Correct that, and run this again.` }];
  });
}

export function notesOn({ application, rewritings, conversions }: Plan): string[] {
  const definitions = [...rewritings.keys()].flatMap((candidate) => candidate.definitions);
  const named = definitions.flatMap((definition) => {
    const name = definition.node.name ? undefined : conversions.of(definition).node.name?.value;
    return name ?
        [
          `${shownPath(definition.module.path)}: an anonymous operation is now named "${name}", so that it can declare variables.`,
        ]
      : [];
  });

  const copies = application.named.filter(
    (module) => isGeneratedFile(module) && !isWrittenByUs(module) && mayHoldTags(module.text),
  );
  const generated = copies.map(
    ({ path }) =>
      `${shownPath(path)} is generated, so it stays. Its generator reads no selections: ` +
      'while you use it, add the output of "shapeql extract" to its documents.',
  );
  return [...named, ...generated];
}
