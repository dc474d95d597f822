import fc from 'fast-check';
import { test } from 'vitest';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
/** The fuzzers run two at a time on a small machine, so each gets this part of the time. */
const SHARES = 9;
const MOST_FINDINGS = 5;

/** The same few seconds of input at every run of the tests, or with `npm run fuzz` new input for a long time. */
export const SEED = Number(process.env.FUZZ_SEED ?? (SECONDS > 0 ? Date.now() % 2 ** 31 : 1));
export const TIMEOUT = 60_000 + 1000 * SECONDS;

/** Calls `round` with one seed after another, until this test's share of the time is used. One finding does not end it. */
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
  } while (Date.now() < end && findings.length < MOST_FINDINGS);
  if (findings.length > 0) throw new AggregateError(findings);
}

/** A test that holds `check` to many of the inputs. */
export function fuzz(title, inputs, check) {
  test(title, { timeout: TIMEOUT }, () =>
    eachRound((seed) => fc.assert(fc.property(inputs, check), { seed, numRuns: 300 })),
  );
}
