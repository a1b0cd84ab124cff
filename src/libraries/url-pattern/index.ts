import { URLPattern } from 'urlpattern-polyfill/urlpattern';
import { finishInterface } from '../shared/interfaces';

finishInterface('URLPattern', URLPattern, [
  'protocol', 'username', 'password', 'hostname', 'port', 'pathname', 'search', 'hash',
]);

export { URLPattern };
