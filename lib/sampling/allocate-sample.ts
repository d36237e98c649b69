/**
 * Splits `total` reviews among strata in proportion to `shares` (any scale), giving each at least `minimum`
 * and at most its size. The parts add up to `total`, or to all the sizes if those are fewer. When `total`
 * cannot cover the minimum, the minimum is lowered.
 */
export function allocateSample(options: {
  sizes: readonly number[];
  shares: readonly number[];
  total: number;
  minimum: number;
}): number[] {
  const { sizes, shares } = options;
  const total = Math.min(options.total, sum(sizes));
  let minimum = options.minimum;
  const floors = (): number[] => sizes.map((size) => Math.min(size, minimum));
  while (minimum > 0 && sum(floors()) > total) minimum--;

  // Webster's method: each further review goes to the stratum that is furthest below its share.
  const parts = floors();
  for (let left = total - sum(parts); left > 0; left--) {
    let best = -1;
    let bestClaim = -Infinity;
    for (let stratum = 0; stratum < parts.length; stratum++) {
      if (parts[stratum] === sizes[stratum]) continue;
      // Strata without a share come last, and fill evenly.
      const claim =
        shares[stratum] > 0 ? shares[stratum] / (parts[stratum] + 0.5) : -parts[stratum] / sizes[stratum];
      if (claim > bestClaim) {
        best = stratum;
        bestClaim = claim;
      }
    }
    parts[best]++;
  }
  return parts;
}

/** Shares that follow Neyman's rule (size times deviation) for `neymanShare`, and size for the rest. */
export function blendShares(options: {
  sizes: readonly number[];
  deviations: readonly number[];
  neymanShare: number;
}): number[] {
  const { sizes, deviations, neymanShare } = options;
  const spreads = sizes.map((size, stratum) => size * deviations[stratum]);
  const [totalSize, totalSpread] = [sum(sizes), sum(spreads)];
  return sizes.map((size, stratum) =>
    totalSpread > 0
      ? (neymanShare * spreads[stratum]) / totalSpread + ((1 - neymanShare) * size) / totalSize
      : size / totalSize,
  );
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
