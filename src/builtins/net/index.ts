import type { BuiltinGroup } from '../../interp/catalog';

export const network: BuiltinGroup = {
  declarations: {
    WebSocket: () => (require('./web/commands') as typeof import('./web/commands')).webSocket,
  },
};
