export { URL } from './url';
export { URLSearchParams, isSearchParams } from './search-params';
