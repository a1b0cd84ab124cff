// The I/O hub: the side with a turning event loop, which runs services for script threads.
import { ring } from './bell';
import {
  BACKLOG_BYTES, type FromHub, type Link, type Peer, type Service, type Session, type ToHub,
} from './hub-protocol';

const EVENT_OVERHEAD_BYTES = 256;

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** Structured cloning would drop an error's own fields, such as `code`. */
function fieldsOf(error: unknown): object {
  const simple = Object.entries(error as object).filter(
    ([, value]) => typeof value !== 'object' && typeof value !== 'function',
  );
  return { ...Object.fromEntries(simple), message: (error as Error).message };
}

class ScriptPeer implements Peer<unknown> {
  session: Session | undefined;
  private unreadBytes = 0;

  constructor(
    private readonly id: number,
    private readonly send: (message: FromHub) => void,
  ) {}

  get isBacklogged(): boolean {
    return this.unreadBytes > BACKLOG_BYTES;
  }

  emit(event: unknown, bytes = 0): void {
    this.unreadBytes += bytes + EVENT_OVERHEAD_BYTES;
    this.send(['event', this.id, event, bytes + EVENT_OVERHEAD_BYTES]);
  }

  taken(bytes: number): void {
    const { isBacklogged: wasBacklogged } = this;
    this.unreadBytes -= bytes;
    if (wasBacklogged && !this.isBacklogged) this.session?.drained?.();
  }
}

/** Serves one script thread until it ends. */
export function serve({ port, bell }: Link, load: (name: string) => Service): void {
  const peers = new Map<number, ScriptPeer>();
  let outgoing: FromHub[] = [];

  function flush(): void {
    if (outgoing.length === 0) return;
    const batch = outgoing;
    outgoing = [];
    port.postMessage(batch);
    ring(bell);
  }

  /** The events of one turn of the loop cross as one message. */
  function send(message: FromHub): void {
    if (outgoing.push(message) === 1) setImmediate(flush);
  }

  async function answer(request: number, work: () => unknown): Promise<void> {
    try {
      const value = await work();
      outgoing.push(['result', request, value]);
    } catch (error) {
      outgoing.push(['failure', request, fieldsOf(error)]);
    }
    flush();
  }

  async function open(id: number, service: string, settings: unknown): Promise<void> {
    const peer = new ScriptPeer(id, send);
    peer.session = await load(service)(peer, settings as never);
    peers.set(id, peer);
  }

  function call(id: number, method: string, args: unknown[]): unknown {
    const session = peers.get(id)?.session as Methods | undefined;
    if (method === 'close') peers.delete(id);
    return session?.[method](...args);
  }

  function handle(message: ToHub): unknown {
    switch (message[0]) {
      case 'link':
        return serve(message[1], load);
      case 'open':
        return answer(message[4], () => open(message[1], message[2], message[3]));
      case 'taken':
        return peers.get(message[1])?.taken(message[2]);
      case 'call': {
        const [, id, method, args, request] = message;
        return request === undefined ? call(id, method, args) : answer(request, () => call(id, method, args));
      }
    }
  }

  port.on('message', (batch: ToHub[]) => batch.forEach(handle));
  port.on('close', () => peers.forEach(({ session }) => session?.close()));
}
