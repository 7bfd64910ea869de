export const formatRatio = (ratio) => `${ratio.toFixed(ratio < 0.1 ? 4 : 2)}×`;

export function verdict({ ratio, limit }) {
  return limit === undefined ? "" : `at most ${limit}×: ${ratio <= limit ? "met" : "MISSED"}`;
}
