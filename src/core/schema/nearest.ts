/** Letters past these are not compared, so that a huge name takes no longer. */
const LONGEST_NAME = 100;

/** A short name may be one letter wrong, and a longer one a further letter for each dozen. */
const toleranceFor = (name: string): number => 2 + name.length / 6;

/** The number of letters that only one of the two has, in any order and case. So swapped letters cost nothing. */
function distance(name: string, candidate: string): number {
  let unmatched = candidate.toLowerCase();
  for (const letter of name.slice(0, LONGEST_NAME).toLowerCase()) unmatched = unmatched.replace(letter, '');
  const shared = candidate.length - unmatched.length;
  return name.length - shared + unmatched.length;
}

/** The candidate that is spelt most like `name`, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = toleranceFor(name);
  for (const candidate of candidates) {
    const found = distance(name, candidate);
    if (found < limit) {
      best = candidate;
      limit = found;
    }
  }
  return best;
}
