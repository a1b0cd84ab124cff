// Jsi's regular expressions are POSIX ones, so its scripts write `[[:space:]]`.

const CLASSES: Readonly<Record<string, string>> = {
  alnum: 'A-Za-z0-9', alpha: 'A-Za-z', blank: ' \\t', cntrl: '\\x00-\\x1f\\x7f', digit: '0-9', graph: '!-~', lower: 'a-z', print: ' -~',
  punct: '!-\\/:-@\\[-`{-~', space: ' \\t-\\r', upper: 'A-Z', xdigit: '0-9A-Fa-f',
};

const NAMED_CLASS = /\[:([a-z]+):\]/g;
const ESCAPE_OR_BRACKETS = /\\[^]|\[(?:\[:[a-z]+:\]|\\[^]|[^\]\\])*\]/g;

/** Spells out each named class that stands inside brackets. */
export function withoutPosixClasses(pattern: string): string {
  if (!pattern.includes('[:')) return pattern;
  const spelledOut = (whole: string, name: string): string => (Object.hasOwn(CLASSES, name) ? CLASSES[name] : whole);
  return pattern.replace(ESCAPE_OR_BRACKETS, (part) => part[0] + part.slice(1).replace(NAMED_CLASS, spelledOut));
}
