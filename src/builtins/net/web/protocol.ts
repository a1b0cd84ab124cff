// What the two halves of a WebSocket say to each other. The hub moves bytes; the script's side makes every decision.
import type { IncomingHttpHeaders } from 'node:http';
import type { Step } from '../../../libraries/shared/transfers';
import type { LineEvent, LineSession } from '../lines';
import type { TransferEvent } from '../transfer';

/** The id of a client's one connection. */
export const CLIENT_ID = 1;

/** Why a handler's request is lost. */
export const LEFT = { message: 'the client has left', code: 'ABORT_ERR' };
export const TOO_LARGE = 'TOO_LARGE';

export interface WebSettings {
  readonly client: boolean;
  readonly host: string;
  readonly port: number;
  readonly tls: { readonly cert?: string; readonly key?: string } | undefined;
  readonly protocol: string | undefined;
  readonly maxPayload: number;
  readonly perMessageDeflate: boolean;
  readonly sendTimeoutMs: number;
  /** For a client. */
  readonly path: string;
  readonly headers: Record<string, string>;
}

export interface RequestHead {
  readonly method: string;
  readonly target: string;
  readonly headers: IncomingHttpHeaders;
  readonly address: string;
  readonly isUpgrade: boolean;
}

/** Bytes on disk, which the hub streams. */
export interface FilePart {
  readonly path: string;
  readonly start: number;
  readonly length: number;
}

export interface Reply {
  readonly status: number;
  readonly reason?: string;
  /** Names and values in turn. The hub adds Content-Length. */
  readonly headers: string[];
  /** Null if there is none; undefined if it follows in the steps of a transfer. */
  readonly body: Uint8Array | string | FilePart | null | undefined;
  /** The length that a handler states for a stream, or in answer to HEAD. */
  readonly length?: number;
  /** The server's own headers are in it already. */
  readonly isFinal?: boolean;
}

export type WebEvent =
  | LineEvent
  | TransferEvent
  | [kind: 'request', id: number, head: RequestHead]
  | [kind: 'field', id: number, name: string, value: string]
  | [kind: 'piece', id: number, filename: string, text: string, start: number, complete: boolean]
  /** The body has ended; with a status, it was refused. */
  | [kind: 'uploaded', id: number, refusal?: number]
  | [kind: 'modified', id: 0, path: string];

export interface WebSession extends LineSession {
  reply(id: number, reply: Reply): void;
  /** Completes an upgrade. An `open` or a `close` event follows. */
  accept(id: number): void;
  /** An `uploaded` event follows the body's pieces. */
  readBody(id: number, maxBytes: number): void;
  transfer(id: number, step: Step, maxBytes: number): void;
  watch(path: string, intervalMs: number): void;
}
