export { AbortController, AbortSignal, abortSignal, followingSignal } from './abort';
export { DOMException } from './dom-exception';
export { CloseEvent, CustomEvent, ErrorEvent, MessageEvent } from './event-kinds';
export { Event, EventTarget, defineHandlers, fire, reportError } from './event-target';
export { requireSignal, whenAborted } from './signal-state';
