// Compares a test's output with what it expects.

export interface Difference {
  /** The first line that differs, counted from 1, and how it reads on each side. A side that has ended is null. */
  readonly line: number;
  readonly output: string | null;
  readonly expect: string | null;
  /** Lines that start with `-`, `+` or a space. */
  readonly diff: string[];
}

/** Past this many changed lines, finding the shortest diff takes too long to be worth it. */
const MOST_EDITS = 2000;

/** Line endings do not count, and the verdict of a `;//` line may be spelled as Jsi 3.5 does. */
function canonical(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(/^\[PASS\]!:/gm, 'PASS!:')
    .replace(/^\[FAIL\]!: expected a throw\n\n?/gm, 'FAIL!\n');
}

export function isSameOutput(expected: string, output: string): boolean {
  return canonical(expected) === canonical(output);
}

/** Each with its ending. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function diffLines(expected: string, output: string, context: number): string[] {
  const { structuredPatch } = require('diff') as typeof import('diff');
  const patch = structuredPatch('', '', expected, output, undefined, undefined, { context, maxEditLength: MOST_EDITS });
  if (!patch) return [`(more than ${MOST_EDITS} lines differ)`];
  return patch.hunks.flatMap(({ lines, newStart }, index) =>
    index > 0 ? [`@@ line ${newStart} of output @@`, ...lines] : lines,
  );
}

/** The texts must differ. A negative `context` asks for no diff. */
export function differenceOf(expectedText: string, outputText: string, context: number): Difference {
  const [expected, output] = [canonical(expectedText), canonical(outputText)];
  const [expectedLines, outputLines] = [linesOf(expected), linesOf(output)];
  let index = 0;
  while (index < outputLines.length && expectedLines[index] === outputLines[index]) index++;
  const shown = (line: string | undefined, other: string | undefined): string | null =>
    line === undefined ? null : other === `${line}\n` ? `${line} (no newline at the end)` : line.replace(/\n$/, '');
  return {
    line: index + 1,
    output: shown(outputLines[index], expectedLines[index]),
    expect: shown(expectedLines[index], outputLines[index]),
    diff: context < 0 ? [] : diffLines(expected, output, context),
  };
}
