// What printing and JSON share: the limits of a value that is turned into text, and the look of its brackets.

export const MAX_NESTING = 1000;
const MAX_ELEMENTS = 20_000_000;

export function checkedLength({ length }: ArrayLike<unknown>): number {
  if (length <= MAX_ELEMENTS) return length;
  throw new RangeError(`an array of ${length} elements is too long to turn into text: the limit is ${MAX_ELEMENTS}`);
}

/** The text of each element. By index, as a script may have changed how its arrays iterate. */
export function elementTexts(list: ArrayLike<unknown>, textOf: (item: unknown, index: number) => string): string[] {
  const length = checkedLength(list);
  const texts: string[] = [];
  for (let index = 0; index < length; index++) texts.push(textOf(list[index], index));
  return texts;
}

export function enclose(open: string, texts: readonly string[], close: string): string {
  return texts.length === 0 ? open + close : `${open} ${texts.join(', ')} ${close}`;
}
