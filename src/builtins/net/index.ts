import type { BuiltinGroup } from '../../interp/catalog';

export const network: BuiltinGroup = {
  declarations: {
    Socket: () => (require('./socket/commands') as typeof import('./socket/commands')).socket,
    WebSocket: () => (require('./web/commands') as typeof import('./web/commands')).webSocket,
    Download: () => (require('./download/commands') as typeof import('./download/commands')).download,
  },
};
