// The `{status, type, headers, body}` that onGet, onUnknown and onUpload may return.
import { types } from 'node:util';
import { itemsOf } from '../../../interp/copy';
import { checkHeaders } from '../headers';
import type { Reply } from './protocol';
import { textReply } from './replies';

type Refuse = (problem: string) => never;

const MEMBERS = ['status', 'type', 'headers', 'body'];

const tagOf = (value: object): unknown => Reflect.get(value, Symbol.toStringTag);

/** In an object, an array gives a header several times. */
function headerList(given: unknown, refuse: Refuse): string[] {
  if (Array.isArray(given)) return itemsOf(given).map(String);
  if (typeof given !== 'object' || given === null || tagOf(given) !== undefined) {
    return refuse('the headers of a reply must be a plain object, or an array of names and values in turn');
  }
  return Object.entries(given).flatMap(([name, values]: [string, unknown]) =>
    (Array.isArray(values) ? itemsOf(values) : [values]).flatMap((value) =>
      typeof value === 'string' || typeof value === 'number'
        ? [name, String(value)]
        : refuse(`the value of the header "${name}" must be a string or a number`)));
}

export function describedReply(answer: object, usualType: () => string, refuse: Refuse): Reply {
  if (types.isPromise(answer)) refuse('a callback that answers a request cannot be asynchronous, but onRequest can');
  if (tagOf(answer) === 'Response') refuse('only onRequest can return a Response');
  const other = Object.keys(answer).find((key) => !MEMBERS.includes(key));
  if (other !== undefined) refuse(`a reply has status, type, headers and body, but not "${other}"`);
  const { status = 200, type = usualType(), headers = [], body = '' } = answer as Record<string, unknown>;
  if (!/^[2-5]\d\d$/.test(String(status))) refuse('the status of a reply must be from 200 to 599');
  if (typeof body !== 'string') return refuse('the body of a reply must be a string');
  const reply = { type: String(type), headers: headerList(headers, refuse) };
  try {
    checkHeaders(reply.headers);
    checkHeaders(['Content-Type', reply.type]);
  } catch (error) {
    refuse((error as Error).message);
  }
  return textReply(body, reply.type, Number(status), reply.headers);
}
