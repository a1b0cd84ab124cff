// Loads dist/api.js through the code cache, which `require` would not use.
import { compileAsset } from '../assets/code-cache';

export function loadBundle(): typeof import('./bundle') {
  const bundle = { exports: {} };
  compileAsset('api.js', 'jsish:api').runInThisContext()(require, __dirname, bundle);
  return bundle.exports as typeof import('./bundle');
}
