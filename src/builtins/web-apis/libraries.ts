// The libraries behind the web's APIs, each with the host functions that it is given.
import { Library } from '../../interp/libraries';

export const libraries = {
  blob: new Library('blob'),
  crypto: new Library('crypto', () => (require('./crypto') as typeof import('./crypto')).cryptoHost()),
  encoding: new Library('encoding', () => (require('./encoding') as typeof import('./encoding')).encodingHost()),
  events: new Library('events', (interp) => (require('./events') as typeof import('./events')).eventsHost(interp)),
  http: new Library('http', (interp) => (require('./http') as typeof import('./http')).httpHost(interp)),
  platform: new Library('platform', (interp) =>
    (require('./platform') as typeof import('./platform')).platformHost(interp)),
  streams: new Library('streams', (interp) =>
    (require('./compression') as typeof import('./compression')).streamsHost(interp)),
  url: new Library('url', () => (require('./url') as typeof import('./url')).urlHost()),
  urlPattern: new Library('url-pattern'),
  webSocket: new Library('web-socket', (interp) =>
    (require('./web-socket') as typeof import('./web-socket')).webSocketHost(interp)),
};
