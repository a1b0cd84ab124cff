// The web's standard APIs. The classes are libraries; this folder has what they ask of the host.
import type { BuiltinGroup } from '../../interp/catalog';
import { Library } from '../../interp/libraries';

const url = new Library('url', () => (require('./url') as typeof import('./url')).urlHost());

export const webApis: BuiltinGroup = {
  setUp(interp) {
    url.defineGlobals(interp, ['URL', 'URLSearchParams']);
  },
};
