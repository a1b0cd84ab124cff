// The host functions of the web-socket library.
import type { Interp } from '../../interp/interp';
import { Opaque } from '../../interp/libraries';
import type { EventSource } from '../../io/event-queue';
import { Remote } from '../../io/hub';
import { eventsOf } from '../event/loop';
import type { SocketNotice, SocketOrder, SocketSession } from '../net/fetch/socket-service';
import { demandNetwork } from '../net/permission';

export type Line = Opaque<Remote<SocketSession, SocketNotice>>;

interface WebSocketHost {
  connect(order: SocketOrder, hear: (notice: SocketNotice) => void): Line;
  send(line: Line, data: string | Uint8Array): void;
  bufferedAmount(line: Line): number;
  hangUp(line: Line, code: number | undefined, reason: string): void;
}

export function webSocketHost(interp: Interp): WebSocketHost {
  const { sources } = eventsOf(interp);
  const closers = new Set<() => void>();
  interp.disposers.push(() => closers.forEach((close) => close()));
  return {
    connect({ url, protocols }, hear) {
      demandNetwork(interp, `WebSocket to ${url}`);
      if (!/^wss?:\/\//.test(url)) throw new TypeError('the URL of a WebSocket must start with ws: or wss:');
      const remote = new Remote<SocketSession, SocketNotice>('web-socket', { url: `${url}`, protocols });
      const close = (): void => {
        closers.delete(close);
        sources.delete(source);
        remote.close();
      };
      const source: EventSource = {
        keepsAlive: true,
        waiting: () => remote.waiting(),
        runNext() {
          const notice = remote.take();
          if (notice?.[0] === 'close') close();
          if (notice) hear(notice);
        },
      };
      sources.add(source);
      closers.add(close);
      return new Opaque(remote);
    },
    send: (line, data) => line.value.post('send', data instanceof Uint8Array ? data : `${data}`),
    bufferedAmount: (line) => line.value.request('bufferedAmount') ?? 0,
    hangUp: (line, code, reason) => line.value.request('hangUp', code, reason),
  };
}
