/** The host sends a parsed URL as these parts, a line each. */
export const URL_PARTS = [
  'href', 'origin', 'protocol', 'username', 'password', 'host', 'hostname', 'port', 'pathname', 'search', 'hash',
] as const;

export type UrlPart = (typeof URL_PARTS)[number];
