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

function newNameNotes({ rewritings, conversions }: Plan): string[] {
  const anonymous = [...rewritings.keys()].flatMap(({ definitions }) => definitions).filter(({ node }) => !node.name);
  return anonymous.flatMap((definition) => {
    const name = conversions.of(definition).node.name?.value;
    const file = shownPath(definition.module.path);
    return name ? `${file}: an anonymous operation is now named "${name}", so that it can declare variables.` : [];
  });
}

const unmaskNotes = ({ rewritings }: Plan): string[] =>
  [...rewritings.keys()].flatMap(({ tag, unmasked }) =>
    unmasked.map(
      (name) =>
        `${shownPath(tag.module.path)}: "${name}" has lost its @_unmask. With masking, put '@unmask' where it is spread.`,
    ),
  );

function generatedFileNotes({ application }: Plan): string[] {
  const copies = application.named.filter(
    (module) => isGeneratedFile(module) && !isWrittenByUs(module) && mayHoldTags(module.text),
  );
  return copies.map(
    ({ path }) =>
      `${shownPath(path)} is generated, so it stays. Its generator reads no selections: ` +
      'while you use it, add the output of "shapeql extract" to its documents.',
  );
}

export const notesOn = (plan: Plan): string[] => [
  ...newNameNotes(plan),
  ...unmaskNotes(plan),
  ...generatedFileNotes(plan),
];
