export { receive } from './exchange';
export { fetch } from './fetch';
export { FormData } from './form-data';
export { Headers } from './headers';
export { Request } from './request';
export { Response } from './response';
export { serve } from './serving';
