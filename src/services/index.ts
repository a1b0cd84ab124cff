// The services that the I/O hub offers. Each lives with its feature, and is loaded when a script first opens it.
import type { Link, Service } from '../io/hub-protocol';
import { serve } from '../io/hub-server';

function load(name: string): Service {
  try {
    switch (name) {
      case 'mysql':
        return require('../builtins/database/mysql/service').service;
      case 'debug':
        return require('../debug/service').service;
      case 'web':
        return require('../builtins/net/web/service').service;
      case 'socket':
        return require('../builtins/net/socket/service').service;
      case 'signal':
        return require('../builtins/signal/service').service;
      case 'download':
        return require('../builtins/net/download/service').service;
      case 'fetch':
        return require('../builtins/net/fetch/service').service;
      case 'web-socket':
        return require('../builtins/net/fetch/socket-service').service;
      case 'subtle':
        return require('../builtins/web-apis/subtle-service').service;
      case 'compression':
        return require('../builtins/web-apis/compression-service').service;
      default:
        throw new Error('there is none of that name');
    }
  } catch (error) {
    throw new Error(`cannot load the ${name} service: ${(error as Error).message}`);
  }
}

export function serveLink(link: Link): void {
  serve(link, load);
}
