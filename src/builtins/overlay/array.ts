import type { Call, Commands, ScriptFunction } from '../../interp/declarations';
import type { OptionTable, Options } from '../../interp/option-tables';
import { callStandard, textOf } from './standard';

const sortOptions = {
  compare: { type: 'function', help: 'Gives a negative number, zero or a positive number for two elements.' },
  mode: {
    type: 'choice', choices: ['default', 'desc', 'dict', 'nocase'], default: 'default',
    help: 'desc reverses the order, nocase ignores case, and dict also compares runs of digits as numbers.',
  },
  unique: { type: 'boolean', default: false, help: 'Keep only the first of elements that compare equal.' },
} as const satisfies OptionTable;

type SortOptions = Options<typeof sortOptions>;
type Order<T> = (a: T, b: T) => number;

const ascending: Order<string | number | bigint> = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

let dictionary: Intl.Collator | undefined;

const textOrders: Record<SortOptions['mode'], Order<string>> = {
  default: ascending,
  desc: ascending,
  nocase: (a, b) => ascending(a.toLowerCase(), b.toLowerCase()),
  dict: (a, b) => (dictionary ??= new Intl.Collator('en', { numeric: true, caseFirst: 'upper' })).compare(a, b),
};

const isNumeric = (value: unknown): value is number | bigint =>
  (typeof value === 'number' && !Number.isNaN(value)) || typeof value === 'bigint';

/** Numbers come first, by value, then everything else by its text. */
function orderOf(call: Call<unknown>, { compare, mode }: SortOptions): Order<unknown> {
  const byText = textOrders[mode];
  const order: Order<unknown> = compare
    ? (a, b) => Number(call.interp.call(compare, [a, b]))
    : (a, b) =>
        isNumeric(a)
          ? isNumeric(b)
            ? ascending(a, b)
            : -1
          : isNumeric(b)
            ? 1
            : byText(textOf(call, a), textOf(call, b));
  return mode === 'desc' ? (a, b) => order(b, a) : order;
}

function sorted(call: Call<unknown[]>, options: SortOptions): ArrayLike<unknown> {
  const items: unknown[] = [];
  Array.prototype.forEach.call(call.self, (item) => items.push(item));
  if (options.mode === 'default' && !options.compare && !options.unique) {
    if (items.every((item) => typeof item === 'number')) return Float64Array.from(items as number[]).sort();
    if (items.every((item) => typeof item === 'string')) return items.sort();
  }
  const order = orderOf(call, options);
  items.sort(order);
  const repeats = (item: unknown, before: unknown): boolean =>
    item === before || (item !== undefined && order(before, item) === 0);
  return options.unique ? items.filter((item, index) => index === 0 || !repeats(item, items[index - 1])) : items;
}

export const arrayMethods: Commands<unknown[]> = {
  isArray: { signature: '():boolean', help: 'True for an array.', run: ({ self }) => Array.isArray(self) },
  join: {
    signature: "(sep:any=''):string",
    help: 'Join the elements, by default with nothing between them.',
    run: (call, separator: unknown = '') => callStandard(call, 'join', separator),
  },
  sizeOf: { signature: '():number', help: 'The length.', run: ({ self }) => self.length },
  sort: {
    signature: '(options:function|object=void):array',
    help: 'Sort in place, comparing numbers as numbers.',
    options: sortOptions,
    run(call, options: ScriptFunction | SortOptions) {
      if (typeof options === 'function') return callStandard(call, 'sort', options);
      const { self } = call;
      const items = sorted(call, options as SortOptions);
      for (let index = 0; index < items.length; index++) self[index] = items[index];
      // Holes go to the end, as they do in a standard sort.
      const length = (options as SortOptions).unique ? items.length : self.length;
      if (items.length < self.length) [self.length, self.length] = [items.length, length];
      return self;
    },
  },
  toString: {
    signature: '():string',
    help: 'The text that puts prints.',
    run: ({ interp, self }: Call<unknown[]>) => interp.print(self),
  },
};
