// The http library's channels to the hub: one for fetch, and one for each server that has a handler.
import { copyData } from '../../interp/copy';
import { perInterp, type Interp } from '../../interp/interp';
import { Library } from '../../interp/libraries';
import type { Notice, Step } from '../../libraries/shared/transfers';

/** The same one as in libraries.ts, whose host functions use this file. */
const http = new Library('http');

export const CLIENT_CHANNEL = 0;

export interface Channel {
  transfer(id: number, step: Step): void;
}

export interface ServerChannel extends Channel {
  /** The body is null if there is none, and undefined if it follows in steps. Says whether it is being sent. */
  respond(id: number, status: number, reason: string, headers: string, body?: string | Uint8Array | null): boolean;
  /** The handler gave no answer. */
  pass(id: number, hasReadBody: boolean): void;
  /** The handler failed. */
  refuse(id: number): void;
}

export class Channels {
  readonly servers = new Map<number, ServerChannel>();
  private lastNumber = CLIENT_CHANNEL;

  constructor(private readonly interp: Interp) {}

  add(server: ServerChannel): number {
    this.servers.set(++this.lastNumber, server);
    return this.lastNumber;
  }

  /** Without an id, it is the last that the channel's exchanges hear. */
  notify(channel: number, id: number | undefined, notice: Notice): void {
    const { interp } = this;
    interp.call(http.exportsIn(interp).receive, [channel, id, copyData(notice, interp, () => undefined)]);
  }
}

export const channelsOf = perInterp((interp) => new Channels(interp));
