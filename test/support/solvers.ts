/** The largest relative difference between the currents of two runs of one study, at the points that both reached. */
export function largestDifference(result, other) {
  const isCurrent = result.columns.map(({ unit }) => unit === 'A');
  const biasOf = (row) => row.filter((_, k) => !isCurrent[k]).join();
  const others = new Map<string, number[]>(other.rows.map((row) => [biasOf(row), row]));
  const differences = result.rows.flatMap((row) =>
    (others.get(biasOf(row)) ?? []).map((value, k) => (value === row[k] ? 0 : Math.abs(row[k] / value - 1))),
  );
  return differences.length > 0 ? Math.max(...differences) : NaN;
}
