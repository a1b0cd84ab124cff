// How a body moves between a script and the hub, for fetch and for servers alike.
// A reader allows a total of bytes, ahead of what it has taken; a writer waits each time that it has sent a window.

export const WINDOW_BYTES = 256 * 1024;

/** What a chunk counts for, so that many tiny ones are held back too. */
export function costOf(chunk: Uint8Array): number {
  return chunk.length + 256;
}

/** From the script. */
export type Step =
  | [step: 'allow', totalCost: number]
  /** The script wants no more of the incoming body. */
  | [step: 'ignore']
  | [step: 'write', chunk: Uint8Array]
  /** Asks for `drained`. */
  | [step: 'settle']
  | [step: 'finish']
  | [step: 'abort'];

export interface ResponseHead {
  readonly status: number;
  readonly statusText: string;
  readonly headers: string;
  readonly url: string;
  readonly redirected: boolean;
}

/** `message` completes "cannot read the body: ", or the like. */
export interface Trouble {
  readonly message: string;
  readonly code?: string;
}

/** From the hub. */
export type Notice =
  | [notice: 'response', head: ResponseHead]
  | [notice: 'chunk', chunk: Uint8Array]
  | [notice: 'end']
  /** The incoming body will not be complete. */
  | [notice: 'cut', trouble: Trouble]
  | [notice: 'drained']
  /** Nothing more passes either way. */
  | [notice: 'lost', trouble: Trouble];
