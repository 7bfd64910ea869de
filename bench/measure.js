export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median time in milliseconds of each named function, sync or async.
 * Rounds interleave them and rotate their order, so that drift in the machine falls on all alike.
 */
export async function measure(contenders, { rounds = 15, warmups = 3 } = {}) {
  const names = Object.keys(contenders);
  const times = new Map(names.map((name) => [name, []]));
  for (let round = -warmups; round < rounds; round++) {
    for (const [index] of names.entries()) {
      const name = names[(index + round + warmups) % names.length];
      // Without this, collections fall in step with the rounds: two copies of one loop differed by up to 40%.
      globalThis.gc?.({ type: "minor" });
      const start = performance.now();
      await contenders[name]();
      if (round >= 0) times.get(name).push(performance.now() - start);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times.get(name))]));
}
