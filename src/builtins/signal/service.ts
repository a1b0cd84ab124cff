// The hub's half of Signal. Only a process's main thread hears signals.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
import type { Peer, Session } from '../../io/hub-protocol';

export class SignalSession implements Session {
  private readonly listeners = new Map<NodeJS.Signals, () => void>();
  private alarmClock: { readonly timer: NodeJS.Timeout; readonly due: number } | undefined;

  constructor(private readonly peer: Peer<NodeJS.Signals>) {}

  /** While a signal is caught, it does not have its usual effect. */
  setCaught(name: NodeJS.Signals, isCaught: boolean): void {
    const listener = this.listeners.get(name);
    if (isCaught && !listener) {
      const heard = (): void => void (this.peer.isBacklogged || this.peer.emit(name));
      process.on(name, heard);
      this.listeners.set(name, heard);
    } else if (!isCaught && listener) {
      // Node starts with SIGPIPE ignored, and needs it to stay so.
      if (name === 'SIGPIPE' && process.listenerCount(name) === 1) process.on(name, () => {});
      process.off(name, listener);
      this.listeners.delete(name);
    }
  }

  /** Ends once this process has heard the signal, so that the script's next `update` finds it. */
  async raise(signal: number | NodeJS.Signals): Promise<void> {
    process.kill(process.pid, signal);
    await nextTurn();
    await nextTurn();
  }

  /** Gives the seconds that were left of the alarm that it replaces. */
  alarm(seconds: number): number {
    const left = Math.ceil(Math.max(0, (this.alarmClock?.due ?? 0) - performance.now()) / 1000);
    const delay = seconds * 1000;
    clearTimeout(this.alarmClock?.timer);
    this.alarmClock =
      seconds > 0
        ? { timer: setTimeout(() => this.raise('SIGALRM'), delay), due: performance.now() + delay }
        : undefined;
    return left;
  }

  close(): void {
    this.alarm(0);
    for (const name of this.listeners.keys()) this.setCaught(name, false);
  }
}

export function service(peer: Peer<NodeJS.Signals>): SignalSession {
  if (!isMainThread) throw new Error('signals belong to the program in which this interpreter is embedded');
  return new SignalSession(peer);
}
