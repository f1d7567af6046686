/** The number of letters to add, drop or replace to turn one word into the other. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (const letter of from) {
    let left = 0;
    row = row.map((above, column, previous) => {
      const replaced = (previous[column - 1] as number) + Number(letter !== to[column - 1]);
      left = column ? Math.min(above + 1, left + 1, replaced) : above + 1;
      return left;
    });
  }
  return row[to.length] as number;
}

/** The candidate that is spelt most like `name`, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = name.length * 0.4 + 1.5;
  for (const candidate of candidates) {
    // The lengths alone rule out most candidates, and a huge name at once.
    const found =
      name.length - candidate.length < limit ? distance(name.toLowerCase(), candidate.toLowerCase()) : limit;
    if (found < limit) [best, limit] = [candidate, found];
  }
  return best;
}
