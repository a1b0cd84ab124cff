export const SUBTLE_METHODS = [
  'encrypt', 'decrypt', 'sign', 'verify', 'digest', 'generateKey', 'deriveKey', 'deriveBits', 'importKey', 'exportKey',
  'wrapKey', 'unwrapKey',
] as const;

export type SubtleMethod = (typeof SUBTLE_METHODS)[number];
