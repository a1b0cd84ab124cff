// What urlpattern-polyfill expects as a global, which a script may have replaced. The build puts this in its place.
export { URL } from '../url';
