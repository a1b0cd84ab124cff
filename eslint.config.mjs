import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// Imports point one way: each folder may use only those before it.
const layers = [
  'syntax', 'engine', 'dialect', 'assets', 'io', 'vfs', 'interp', 'debug', 'host-api', 'builtins', 'services', 'embed', 'check',
  'cli',
];

const upwardImports = (layer) => {
  const above = layers.slice(layers.indexOf(layer) + 1);
  const patterns = above.length > 0 ? [{ regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: `${layer} may not import from a layer above it.` }] : [];
  if (layer === 'syntax' || layer === 'engine') patterns.push({ regex: '^node:', message: `${layer} imports nothing from Node.` });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
};

export default ts.config(
  { ignores: ['dist', 'tests/**/*.js', 'tests/**/fixtures', 'docs/examples/**/*.js'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['tests/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // `require` is how a library is loaded at first use.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    // Code in the realm may not iterate with a script's Array.prototype.
    files: ['src/engine/runtime/**'],
    rules: { 'prefer-rest-params': 'off', 'no-restricted-syntax': ['error', 'ForOfStatement', 'SpreadElement', 'ArrayPattern'] },
  },
  ...layers.map(upwardImports),
  {
    files: ['src/libraries/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', {
        patterns: [{ regex: '^(\\.\\./\\.\\./|node:)', allowTypeImports: true, message: 'A library runs in the realm.' }],
      }],
    },
  },
);
