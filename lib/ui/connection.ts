// The page's end of server.jsi. Messages are JSON. The page's own path holds the token, so the socket's does too.
import { h } from './dom';

export interface Listeners<Incoming> {
  onMessage(message: Incoming): void;
  onClose?(): void;
}

/** Gives the function that sends a message. What is sent before the socket opens waits for it. */
export function connect<Incoming, Outgoing>({ onMessage, onClose }: Listeners<Incoming>): (message: Outgoing) => void {
  const socket = new WebSocket(`ws://${location.host}${location.pathname.replace(/[^/]*$/, '')}`);
  const opened = new Promise((resolve) => (socket.onopen = resolve));
  socket.onmessage = ({ data }: MessageEvent<string>) => onMessage(JSON.parse(data) as Incoming);
  socket.onclose = () => {
    document.body.append(
      h(
        'div',
        { className: 'toast error offline', role: 'alert' },
        'jsish has stopped. Start it again, and open the address that it prints.',
      ),
    );
    onClose?.();
  };
  return (message) => void opened.then(() => socket.send(JSON.stringify(message)));
}
