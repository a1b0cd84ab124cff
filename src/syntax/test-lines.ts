// Test lines start and end with a semicolon. In test mode each is rewritten, within its line, to print itself and its
// result.
import { piecesOf, type Piece } from './pieces';
import type { SourceFile } from './source-file';

const TEST_LINE = /^;(.+);$/my;
const OPENERS = new Set(['(', '[', '{', '${']);
const CLOSERS = new Set([')', ']', '}']);
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

/** The text as a string literal's content would read. */
function unescaped(text: string): string {
  return text.replace(
    /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|(.))/g,
    (_, unit?: string, byte?: string, character?: string) =>
      character === undefined ? String.fromCharCode(parseInt(unit ?? byte!, 16)) : (ESCAPES[character] ?? character),
  );
}

function literalOf(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

/**
 * `content` is what stands between the semicolons. With a `timedLine`, the line shows that number and how long it took.
 */
function rewritten(content: string, timedLine: number | undefined): string {
  const expectsError = content.startsWith('//');
  const code = content.slice(expectsError ? 2 : 0).trimStart();
  if (!expectsError && /^'.*'$/.test(code)) return `puts(${literalOf(unescaped(code))});`;
  const [number, startClock, stopClock] =
    timedLine === undefined ? ['', '', ''] : [`#${timedLine}: `, 'times(true), ', ', times(false)'];
  const label = `${number}${unescaped(code).replaceAll('%', '%%')} ==>`;
  if (!expectsError) return `printf(${literalOf(`${label} `)}), ${startClock}puts(${code})${stopClock};`;
  const passed = `puts("\\nPASS!: err =", err)${stopClock};`;
  return `try { ${startClock}printf(${literalOf(label)}); ${code}; puts("\\nFAIL!"); } catch (err) { ${passed} }`;
}

/**
 * Whether the line whose first piece is at `index` ends, at `end`, in a semicolon that is code or that closes a `;//`
 * line.
 */
function endsAsTestLine(pieces: readonly Piece[], index: number, end: number): boolean {
  let last = index;
  while (pieces[last + 1]?.start < end) last++;
  const { kind, start } = pieces[last];
  return pieces[last].end === end && (kind === ';' || (kind === '//' && start === pieces[index].end));
}

export function rewriteTestLines(file: SourceFile, timed = false): string {
  const { text } = file;
  if (!/^;.+;$/m.test(text)) return text;
  const pieces = piecesOf(file);
  const brackets: string[] = [];
  let result = '';
  let copied = 0;
  pieces.forEach(({ kind, start }, index) => {
    if (OPENERS.has(kind)) brackets.push(kind);
    else if (CLOSERS.has(kind)) brackets.pop();
    // Directly inside parentheses, semicolons belong to a `for`.
    if (kind !== ';' || brackets.at(-1) === '(') return;
    TEST_LINE.lastIndex = start;
    const [line, content] = TEST_LINE.exec(text) ?? [];
    if (!line || !/[^\s/]/.test(content!) || !endsAsTestLine(pieces, index, start + line.length)) return;
    result += text.slice(copied, start) + rewritten(content!, timed ? file.position(start).line : undefined);
    copied = start + line.length;
  });
  return result + text.slice(copied);
}
