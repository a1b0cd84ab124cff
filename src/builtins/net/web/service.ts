import type { Peer } from '../../../io/hub-protocol';
import { WebClient } from './hub-client';
import { WebServer } from './hub-server';
import type { WebEvent, WebSettings } from './protocol';

export function service(peer: Peer<WebEvent>, settings: WebSettings): WebClient | Promise<WebServer> {
  return settings.client ? new WebClient(peer, settings) : new WebServer(peer, settings).listen();
}
