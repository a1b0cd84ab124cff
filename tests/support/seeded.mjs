/** fast-check's parameters for a generated test: always the same cases, and a hundred times more under `make fuzz`. */
export function seeded(runs) {
  return { seed: 20260101, numRuns: runs * Number(process.env.FUZZ_SCALE ?? 1) };
}
