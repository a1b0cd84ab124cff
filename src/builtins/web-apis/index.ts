// The web's standard APIs. The classes are in src/libraries; this folder has what they ask of the host.
import type { BuiltinGroup } from '../../interp/catalog';
import { libraries } from './libraries';
import type { SharedName } from './shared-names';

export const webGlobals: Readonly<Partial<Record<keyof typeof libraries, readonly string[]>>> = {
  blob: ['Blob'],
  crypto: ['crypto', 'Crypto', 'CryptoKey', 'SubtleCrypto'],
  encoding: ['TextEncoder', 'TextDecoder', 'atob', 'btoa'],
  events: [
    'AbortController', 'AbortSignal', 'CloseEvent', 'CustomEvent', 'DOMException', 'ErrorEvent', 'EventTarget',
    'MessageEvent', 'reportError',
  ],
  http: ['fetch', 'FormData', 'Headers', 'Request', 'Response'],
  platform: [
    'MessageChannel', 'MessagePort', 'navigator', 'Navigator', 'performance', 'Performance', 'structuredClone',
  ],
  streams: [
    'ByteLengthQueuingStrategy', 'CompressionStream', 'CountQueuingStrategy', 'DecompressionStream',
    'ReadableByteStreamController', 'ReadableStream', 'ReadableStreamBYOBReader', 'ReadableStreamBYOBRequest',
    'ReadableStreamDefaultController', 'ReadableStreamDefaultReader', 'TextDecoderStream', 'TextEncoderStream',
    'TransformStream', 'TransformStreamDefaultController', 'WritableStream', 'WritableStreamDefaultController',
    'WritableStreamDefaultWriter',
  ],
  url: ['URL', 'URLSearchParams'],
  urlPattern: ['URLPattern'],
};

const sharedNames: Record<string, SharedName> = {
  File: { library: libraries.blob },
  Event: { library: libraries.events, constants: { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 } },
  WebSocket: { library: libraries.webSocket, constants: { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 } },
};

export const webApis: BuiltinGroup = {
  setUp(interp) {
    for (const [key, names] of Object.entries(webGlobals)) {
      libraries[key as keyof typeof libraries].defineGlobals(interp, names);
    }
    interp.defineLazily('self', () => interp.global);
    for (const [name, shared] of Object.entries(sharedNames)) {
      const load = interp.declarations[name];
      if (!load) continue;
      interp.defineLazily(name, () =>
        (require('./shared-names') as typeof import('./shared-names')).sharedConstructor(interp, load(), shared));
    }
  },
};
