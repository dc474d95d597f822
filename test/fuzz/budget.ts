const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SHARES = 9;

/** The same few seconds of input at every run of the tests, or with `npm run fuzz` new input for a long time. */
export const SEED = Number(process.env.FUZZ_SEED ?? (SECONDS > 0 ? Date.now() % 2 ** 31 : 1));
export const TIMEOUT = 60_000 + 1000 * SECONDS;

/** Calls `round` with one seed after another, until this test's share of the time is used. A finding does not end it. */
export async function eachRound(round) {
  const end = Date.now() + (1000 * SECONDS) / SHARES;
  const findings = [];
  let seed = SEED;
  do {
    try {
      round(seed);
    } catch (finding) {
      finding.message = `FUZZ_SEED=${seed}: ${finding.message}`;
      findings.push(finding);
    }
    seed++;
    await new Promise((resolve) => setImmediate(resolve));
  } while (Date.now() < end);
  if (findings.length > 0) throw new AggregateError(findings);
}
