import type { httpHost } from '../../builtins/web-apis/http';
import { hostFunctions } from '../shared/host';

export const host = hostFunctions<typeof httpHost>();

// A service that answers with text needs none of these libraries.
export const blobs = (): typeof import('../blob') => require('../blob');
export const encoding = (): typeof import('../encoding') => require('../encoding');
export const events = (): typeof import('../events') => require('../events');
export const streams = (): typeof import('../streams') => require('../streams');
export const urls = (): typeof import('../url') => require('../url');
