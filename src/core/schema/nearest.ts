/** Letters past these are not compared, so that a huge name takes no longer. */
const LONGEST_NAME = 100;

/** A short name may be one letter wrong, and a longer one a further letter for each dozen. */
const getTolerance = (name: string): number => 2 + name.length / 6;

/** Counts the letters that only one of the two names has. Order and case are ignored, so swapped letters cost nothing. */
function measureDistance(name: string, candidate: string): number {
  let unmatched = candidate.toLowerCase();
  for (const letter of name.slice(0, LONGEST_NAME).toLowerCase()) unmatched = unmatched.replace(letter, '');
  const shared = candidate.length - unmatched.length;
  return name.length - shared + unmatched.length;
}

/** Finds the candidate that is spelt most like `name`, for a "Did you mean" message, if any is close. */
export function findNearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = getTolerance(name);
  for (const candidate of candidates) {
    const found = measureDistance(name, candidate);
    if (found < limit) {
      best = candidate;
      limit = found;
    }
  }
  return best;
}
