// One HTTP request or WebSocket connection, as the script's side knows it.
import { randomUUID } from 'node:crypto';
import type { Interp } from '../../../interp/interp';
import { defaultsOf } from '../../../interp/option-tables';
import { isLoopback } from '../addresses';
import type { Connection } from '../endpoint';
import { now } from '../stats';
import { connectionOptions, type ConnectionOptions, type WebOptions } from './options';
import type { RequestHead } from './protocol';

const defaults = defaultsOf(connectionOptions);

/** Undefined if the path is not validly encoded. */
function decodedPath(raw: string): string | undefined {
  try {
    return raw.startsWith('/') ? decodeURIComponent(raw) : undefined;
  } catch {
    return undefined;
  }
}

export class Visit implements Connection {
  readonly options: ConnectionOptions = { ...defaults, stats: { ...defaults.stats, createTime: now() } };
  readonly stats = this.options.stats;
  /** The whole path, decoded. Undefined if it is malformed. */
  readonly path: string | undefined;
  /** With its `?`, or empty. */
  readonly search: string;
  /** The query, and then the fields of a posted form. */
  readonly fields: Map<string, string>;
  /** What onUpload has answered so far. Undefined until it has been called. */
  uploadAnswers: unknown[] | undefined;

  constructor(
    readonly id: number,
    readonly head: RequestHead,
  ) {
    const [rawPath] = head.target.split('?', 1);
    this.path = decodedPath(rawPath);
    this.search = head.target.slice(rawPath.length);
    const query = this.search ? [...new URLSearchParams(this.search)] : [];
    this.fields = new Map(query);
    this.options.query = query.map(([name, value]) => `${name}=${value}`);
  }

  /** The options with those filled in that only `idconf` reads. */
  described(interp: Interp, { localhostName }: WebOptions): ConnectionOptions {
    const { options, head: { address, isUpgrade, method } } = this;
    options.key ??= randomUUID();
    options.udata ??= interp.engine.runtime.newObject();
    const queryObj = Object.fromEntries(new URLSearchParams(this.search));
    const clientName = isLoopback(address) ? localhostName : address;
    return Object.assign(options, {
      clientIP: address,
      clientName,
      isWebsock: isUpgrade,
      method,
      queryObj,
      url: this.path,
    });
  }
}
