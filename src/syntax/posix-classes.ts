// Jsi's regular expressions are POSIX ones, so its scripts write `[[:space:]]` and `a*+`.

const CLASSES: Readonly<Record<string, string>> = {
  alnum: 'A-Za-z0-9', alpha: 'A-Za-z', blank: ' \\t', cntrl: '\\x00-\\x1f\\x7f', digit: '0-9', graph: '!-~',
  lower: 'a-z', print: ' -~', punct: '!-\\/:-@\\[-`{-~', space: ' \\t-\\r', upper: 'A-Z', xdigit: '0-9A-Fa-f',
};

const NAMED_CLASS = /\[:([a-z]+):\]/g;
const ESCAPE_OR_BRACKETS = /\\[^]|\[(?:\[:[a-z]+:\]|\\[^]|[^\]\\])*\]/g;

const REPEAT = /[*+?]|\{\d+(?:,\d*)?\}/g;
const MAY_STACK = /[*+?}][*+{]/;
const LONG_ESCAPE = /\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\\d+/;
const PIECE = new RegExp(`((?:${REPEAT.source})+)|${LONG_ESCAPE.source}|${ESCAPE_OR_BRACKETS.source}|\\(\\??|[^]`, 'g');

function isJavaScript(pattern: string): boolean {
  return ['', 'u', 'v'].some((flags) => {
    try {
      return Boolean(new RegExp(pattern, flags));
    } catch {
      return false;
    }
  });
}

/** `a*+` becomes `a*`, as `(?:a*)+` would take exponential time to fail. */
function repeated(atom: string, written: string): string {
  const repeats: string[] = [];
  for (const [repeat] of written.matchAll(REPEAT)) {
    const last = repeats.at(-1);
    if (last && repeat === '?') repeats.push(repeats.pop() + repeat);
    else if (last?.length === 1 && repeat.length === 1) repeats.push(repeats.pop() === repeat ? repeat : '*');
    else repeats.push(repeat);
  }
  return repeats.reduce((inner, repeat, index) => (index === 0 ? inner : `(?:${inner})`) + repeat, atom);
}

/** POSIX lets a repeat follow a repeat. A pattern that JavaScript takes is left as it is. */
export function withoutStackedRepeats(pattern: string): string {
  if (!MAY_STACK.test(pattern) || isJavaScript(pattern)) return pattern;
  const groupStarts: number[] = [];
  let [result, atomStart] = ['', 0];
  for (const [piece, repeats] of pattern.matchAll(PIECE)) {
    if (repeats) result = result.slice(0, atomStart) + repeated(result.slice(atomStart), repeats);
    else {
      if (piece[0] === '(') groupStarts.push(result.length);
      atomStart = (piece === ')' ? groupStarts.pop() : undefined) ?? result.length;
      result += piece;
    }
  }
  return result;
}

/** Spells out each named class that stands inside brackets, and unstacks repeats. */
export function withoutPosixClasses(written: string): string {
  const pattern = withoutStackedRepeats(written);
  if (!pattern.includes('[:')) return pattern;
  const spelledOut = (whole: string, name: string): string => (Object.hasOwn(CLASSES, name) ? CLASSES[name] : whole);
  return pattern.replace(ESCAPE_OR_BRACKETS, (part) => part[0] + part.slice(1).replace(NAMED_CLASS, spelledOut));
}
