// Random numbers, digests and keys, for the crypto library.
import { createHash, randomBytes, randomUUID, type webcrypto } from 'node:crypto';
import { types } from 'node:util';
import { Opaque } from '../../interp/libraries';
import { Remote } from '../../io/hub';
import { SUBTLE_METHODS, type SubtleMethod } from '../../libraries/shared/subtle-methods';
import type { SubtleOutcome, SubtleSession } from './subtle-service';

type Key = webcrypto.CryptoKey;

export interface HeldKey extends Pick<Key, 'type' | 'extractable' | 'algorithm' | 'usages'> {
  readonly handle: Opaque<Key>;
}

type Outcome = SubtleOutcome | { key: HeldKey } | { pair: [publicKey: HeldKey, privateKey: HeldKey] };

/** It keeps nothing, so the interpreters of a thread share one. */
let session: Remote<SubtleSession> | undefined;

function held(key: Key): HeldKey {
  const { type, extractable, algorithm, usages } = key;
  return { handle: new Opaque(key), type, extractable, algorithm, usages };
}

function withKeys(argument: unknown): unknown {
  const other = (argument as { public?: unknown } | null)?.public;
  if (other instanceof Opaque) return { ...(argument as object), public: other.value };
  return argument instanceof Opaque ? argument.value : argument;
}

/** The commonest call needs no trip to the hub. */
function digestHere([algorithm, data]: unknown[]): Outcome | undefined {
  const name = (algorithm as { name?: unknown } | null)?.name ?? algorithm;
  const bytes = types.isArrayBuffer(data) ? new Uint8Array(data) : data;
  if (typeof name !== 'string' || !/^SHA-(1|256|384|512)$/i.test(name) || !ArrayBuffer.isView(bytes)) return undefined;
  return { value: new Uint8Array(createHash(name.replace('-', '')).update(bytes as Uint8Array).digest()).buffer };
}

function subtle(name: string, args: unknown[]): Outcome {
  const method = name as SubtleMethod;
  if (!SUBTLE_METHODS.includes(method)) throw new TypeError(`crypto.subtle has no method ${method}`);
  const outcome = (method === 'digest' && digestHere(args))
    || (session ??= new Remote('subtle')).request('perform', method, args.map(withKeys));
  const value = 'value' in outcome ? outcome.value : undefined;
  if (types.isCryptoKey(value)) return { key: held(value) };
  const { publicKey, privateKey } = (value ?? {}) as Partial<webcrypto.CryptoKeyPair>;
  return publicKey && privateKey ? { pair: [held(publicKey), held(privateKey)] } : outcome;
}

const functions = {
  randomBytes: (count: number): Uint8Array => randomBytes(count),
  randomUuid: (): string => randomUUID(),
  subtle,
};

export const cryptoHost = (): typeof functions => functions;
