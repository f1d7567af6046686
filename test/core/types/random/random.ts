import fc from 'fast-check';

/** Choices that follow from a seed. */
export function createRandom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat({ max: 999_999 })), { seed, numRuns: 50_021 });
  let used = 0;
  const below = (limit) => numbers[used++ % numbers.length] % limit;
  return {
    below,
    chance: (odds) => below(1000) < odds * 1000,
    pick: (items) => items[below(items.length)],
    some: (items, odds) => items.filter(() => below(1000) < odds * 1000),
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
    shuffled: (items) => items.reduce((done, item) => done.toSpliced(below(done.length + 1), 0, item), []),
  };
}
