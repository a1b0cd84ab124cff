// For libraries that need a DOMException only when something has gone wrong.

export function domException(name: string, message: string): Error {
  return new (require('../events') as typeof import('../events')).DOMException(message, name);
}
