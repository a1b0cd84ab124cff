// Tells browsers that the pages in allowOrigins may call a service. A server without onRequest says nothing of it.
import type { WebOptions } from './options';
import type { Reply, RequestHead } from './protocol';

const PREFLIGHT_SECONDS = '600';

/** A site that is let in only by `*` may not send cookies or passwords. */
function permission(
  { headers: { origin } }: RequestHead,
  { allowOrigins, onRequest }: WebOptions,
): string[] | undefined {
  if (!onRequest || origin === undefined) return undefined;
  if (allowOrigins.includes(origin)) {
    return ['Access-Control-Allow-Origin', origin, 'Access-Control-Allow-Credentials', 'true'];
  }
  return allowOrigins.includes('*') ? ['Access-Control-Allow-Origin', '*'] : undefined;
}

export function preflightReply(head: RequestHead, options: WebOptions): Reply | undefined {
  const { 'access-control-request-method': method, 'access-control-request-headers': names } = head.headers;
  if (head.method !== 'OPTIONS' || method === undefined || !permission(head, options)) return undefined;
  const headers = [
    'Access-Control-Allow-Methods',
    method,
    ...(names ? ['Access-Control-Allow-Headers', names] : []),
    'Access-Control-Max-Age',
    PREFLIGHT_SECONDS,
    'Vary',
    'Access-Control-Request-Method, Access-Control-Request-Headers',
  ];
  return { status: 204, headers, body: null };
}

/** What to add to a reply that has these headers. A reply that names an origin itself is left alone. */
export function corsHeaders(head: RequestHead, options: WebOptions, headers: readonly string[]): string[] {
  if (!options.onRequest || options.allowOrigins.length === 0) return [];
  const names = new Set(headers.filter((_, at) => at % 2 === 0).map((name) => name.toLowerCase()));
  if (names.has('access-control-allow-origin')) return [];
  const allowed = permission(head, options);
  return ['Vary', 'Origin', ...(allowed ? [...allowed, 'Access-Control-Expose-Headers', [...names].join(', ')] : [])];
}
