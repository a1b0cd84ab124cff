// Who is let in: the checks that every request and upgrade passes before anything is served.
import { createHash, timingSafeEqual } from 'node:crypto';
import { types } from 'node:util';
import { isLoopback, parsedUrl } from '../addresses';
import { preflightReply } from './cors';
import type { WebOptions } from './options';
import type { Reply, RequestHead } from './protocol';
import { statusReply } from './replies';
import type { ServerContext } from './server-context';
import type { Visit } from './visit';

/** A site can point its own name at 127.0.0.1, but its pages then send that name as Host. */
function isOwnHost(host = '', { allowHosts }: WebOptions): boolean {
  const name = host.replace(/:\d+$/, '').toLowerCase();
  return isLoopback(name) || allowHosts.some((each) => each.toLowerCase() === name);
}

/** Browsers let any page open a WebSocket or post a form, and say whose page it is in Origin. */
function isOwnOrigin(
  { headers: { origin, host, 'sec-fetch-site': site } }: RequestHead,
  { allowOrigins }: WebOptions,
): boolean {
  if (origin === undefined || site === 'same-origin' || allowOrigins.includes(origin) || allowOrigins.includes('*')) {
    return true;
  }
  const page = parsedUrl(origin);
  const server = page && parsedUrl(`${page.protocol}//${host}`);
  if (!page || !server) return false;
  return (
    page.port === server.port &&
    (page.hostname === server.hostname || (isLoopback(page.hostname) && isLoopback(server.hostname)))
  );
}

function isSameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** A promise of false must not let anyone in. */
function allows(verdict: unknown): boolean {
  if (types.isPromise(verdict)) throw new TypeError('onFilter and onAuth cannot be asynchronous');
  return verdict !== false;
}

function logsIn(web: ServerContext, visit: Visit): boolean {
  const { onAuth, useridPass } = web.options;
  if (!onAuth && !useridPass) return true;
  const encoded = /^basic +(\S+)$/i.exec(visit.head.headers.authorization ?? '')?.[1];
  if (!encoded) return false;
  const given = Buffer.from(encoded, 'base64').toString();
  visit.options.username = given.split(':', 1)[0];
  return (
    (!useridPass || isSameSecret(given, useridPass)) &&
    allows(web.call(onAuth, visit.id, web.withoutPrefix(visit.path!), given))
  );
}

/** A callback that tests the start of a path must see the one spelling that reaches a file. */
export function isPlainPath(path: string | undefined): path is string {
  return path !== undefined && !/[\0\\]|\/\/|\/\.\.?(\/|$)/.test(path);
}

/** A handler may have `/go/http%3A%2F%2Fa`, but nothing that its URL would show as another path than the guards saw. */
function suitsHandler({ head: { isUpgrade, target }, path }: Visit, { onRequest }: WebOptions): boolean {
  if (!onRequest || isUpgrade || path === undefined) return false;
  return !/^\/\/|\\|\/(\.|%2e){1,2}(\/|$)/i.test(target.split('?', 1)[0]);
}

export const malformedPath = (): Reply => statusReply(400, 'The path is malformed');

/** The reply that the visitor gets in place of being let in, or undefined. */
export function refusal(web: ServerContext, visit: Visit): Reply | undefined {
  const { options } = web;
  const { head, path, id } = visit;
  const onlyReads = !head.isUpgrade && (head.method === 'GET' || head.method === 'HEAD');
  if (web.isOnLoopback && !isOwnHost(head.headers.host, options)) {
    return statusReply(403, 'This server does not answer to that name: see allowHosts');
  }
  if (!onlyReads && !isOwnOrigin(head, options)) {
    return statusReply(403, 'Pages of other sites may not use this server: see allowOrigins');
  }
  if (!isPlainPath(path) && !suitsHandler(visit, options)) return malformedPath();
  if (!allows(web.call(options.onFilter, id, path, !head.isUpgrade))) return statusReply(403);
  // A browser sends no password with a preflight.
  const preflight = preflightReply(head, options);
  if (preflight) return preflight;
  if (logsIn(web, visit)) return undefined;
  return statusReply(401, undefined, [
    'WWW-Authenticate',
    `Basic realm="${options.realm.replace(/["\\]/g, '\\$&')}", charset="UTF-8"`,
  ]);
}
