// Failures that a script survives: an error in a callback, a rejection, an assert that only prints. The test runner
// must hear of them, also from the threads that a test starts, so they are noted in memory that those are handed.

export interface Failure {
  /** What was printed for it. An EXPECT block that records the failure has this text. */
  readonly printed: string;
  /** How to tell of it, with its place. */
  readonly report: string;
}

/** A count of the bytes that are taken comes first, and then a line of JSON for each failure that fits. */
const COUNT_BYTES = 4;
const MEMORY_BYTES = 1 << 16;
const LONGEST_TEXT = 2000;

/** There is none outside a test. */
export const failureLog: { memory?: SharedArrayBuffer } = {};

export function noteFailure(printed: string, report = printed): void {
  const { memory } = failureLog;
  if (!memory) return;
  const taken = new Int32Array(memory, 0, 1);
  if (Atomics.load(taken, 0) > MEMORY_BYTES) return;
  const failure: Failure = { printed: printed.slice(0, LONGEST_TEXT), report: report.slice(0, LONGEST_TEXT).trimEnd() };
  const line = Buffer.from(`${JSON.stringify(failure)}\n`);
  const start = COUNT_BYTES + Atomics.add(taken, 0, line.length);
  if (start + line.length <= MEMORY_BYTES) Buffer.from(memory).set(line, start);
}

/** Starts to collect failures. The function that it gives stops, and gives them. */
export function collectFailures(): () => Failure[] {
  const outer = failureLog.memory;
  const memory = (failureLog.memory = new SharedArrayBuffer(MEMORY_BYTES));
  return () => {
    failureLog.memory = outer;
    const taken = Atomics.load(new Int32Array(memory, 0, 1), 0);
    const lines = Buffer.from(memory).toString('utf8', COUNT_BYTES, COUNT_BYTES + taken).split('\n').slice(0, -1);
    // A thread that was ended may have taken room and not filled it.
    return lines.map((line) => JSON.parse(line.replaceAll('\0', '')) as Failure);
  };
}

/** Set for a test that runs in a process of its own, which then writes its failures to this descriptor as it ends. */
export const FAILURE_PIPE = { variable: 'JSISH_TEST_PIPE', descriptor: 3 } as const;
