/**
 * The candidate that is spelt most like `name`, if any is close. The distance is the number of letters that only one
 * of the two has, in any order and case, which takes far less code than an edit distance and forgives swapped letters.
 */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = name.length / 6 + 2;
  for (const candidate of candidates) {
    let unmatched = candidate.toLowerCase();
    // The cut keeps a huge name from taking long.
    for (const letter of name.slice(0, 99).toLowerCase()) unmatched = unmatched.replace(letter, '');
    const distance = name.length - candidate.length + 2 * unmatched.length;
    if (distance < limit) {
      best = candidate;
      limit = distance;
    }
  }
  return best;
}
