// What is inside a value, for a tree of variables. Like a preview, it runs none of the script's code.
import { types } from 'node:util';
import { isObject, lengthOf, ownValue } from '../preview';

export type Member = readonly [name: string, value: unknown];

const PAGE = 100;

/** A run of members that is too long to list at once. It stands in a list as a value of its own. */
export class MemberRange {
  constructor(
    /** The object whose members these are. */
    readonly owner: object,
    private readonly at: (index: number) => Member,
    private readonly from: number,
    private readonly to: number,
  ) {}

  get members(): Member[] {
    const { owner, at, from, to } = this;
    let size = 1;
    while (size * PAGE < to - from) size *= PAGE;
    return Array.from({ length: Math.ceil((to - from) / size) }, (_, index): Member => {
      const start = from + index * size;
      const end = Math.min(start + size, to);
      return size === 1 ? at(start) : [`[${start}..${end - 1}]`, new MemberRange(owner, at, start, end)];
    });
  }
}

function paged(owner: object, members: readonly Member[]): Member[] {
  return new MemberRange(owner, (index) => members[index], 0, members.length).members;
}

export function hasMembers(value: unknown): value is object {
  if (!isObject(value) || types.isProxy(value)) return false;
  return (
    lengthOf(value) !== undefined ||
    types.isMap(value) ||
    types.isSet(value) ||
    types.isNativeError(value) ||
    Object.keys(value).length > 0
  );
}

export function membersOf(value: object): Member[] {
  if (value instanceof MemberRange) return value.members;
  const length = lengthOf(value);
  if (length !== undefined) {
    return [
      ...new MemberRange(value, (index) => [String(index), ownValue(value, index)], 0, length).members,
      ['length', length],
    ];
  }
  if (types.isSet(value)) {
    return paged(
      value,
      Array.from(Set.prototype.values.call(value), (item, index) => [`<${index}>`, item]),
    );
  }
  if (types.isMap(value)) {
    return paged(
      value,
      Array.from(Map.prototype.entries.call(value), ([key, item], index) => [`<${index}>`, { key, value: item }]),
    );
  }
  const keys = types.isNativeError(value) ? Object.getOwnPropertyNames(value) : Object.keys(value);
  return paged(value, keys.sort().map((key) => [key, ownValue(value, key)]));
}
