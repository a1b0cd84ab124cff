// Web Crypto. The host does the work and keeps the keys' bytes.
import type { HeldKey, cryptoHost } from '../../builtins/web-apis/crypto';
import { SUBTLE_METHODS } from '../shared/subtle-methods';
import { viewOf } from '../shared/bytes';
import { domException } from '../shared/failures';
import { hostFunctions } from '../shared/host';
import { CLONE, INTERNAL, finishInterface, isObject, refuseScripts } from '../shared/interfaces';

const host = hostFunctions<typeof cryptoHost>();

const MOST_RANDOM_BYTES = 65_536;

let heldBy: (value: unknown) => HeldKey | undefined;

export class CryptoKey {
  readonly #held: HeldKey;

  constructor(key: unknown = undefined, held: HeldKey | undefined = undefined) {
    refuseScripts(key);
    this.#held = held!;
  }

  get type(): string {
    return this.#held.type;
  }

  get extractable(): boolean {
    return this.#held.extractable;
  }

  get algorithm(): object {
    return this.#held.algorithm;
  }

  get usages(): string[] {
    return this.#held.usages;
  }

  [CLONE](): CryptoKey {
    return new CryptoKey(INTERNAL, this.#held);
  }

  static {
    heldBy = (value) => (isObject(value) && #held in value ? value.#held : undefined);
    finishInterface('CryptoKey', this, ['type', 'extractable', 'algorithm', 'usages']);
  }
}

/** A key is an argument, or the `public` member of one. */
function forHost(value: unknown): unknown {
  const other = isObject(value) && heldBy((value as { public?: unknown }).public);
  return heldBy(value)?.handle ?? (other ? { ...value, public: other.handle } : value);
}

function perform(method: string, args: unknown[]): unknown {
  const outcome = host.subtle(method, args.map(forHost));
  if ('key' in outcome) return new CryptoKey(INTERNAL, outcome.key);
  if ('pair' in outcome) {
    const [publicKey, privateKey] = outcome.pair.map((held) => new CryptoKey(INTERNAL, held));
    return { publicKey, privateKey };
  }
  if ('value' in outcome) return outcome.value;
  throw outcome.name === 'TypeError' ? new TypeError(outcome.message) : domException(outcome.name, outcome.message);
}

export class SubtleCrypto {
  constructor(key: unknown = undefined) {
    refuseScripts(key);
  }

  static {
    for (const name of SUBTLE_METHODS) {
      Object.assign(this.prototype, { [name]: async (...args: unknown[]) => perform(name, args) });
    }
    finishInterface('SubtleCrypto', this);
  }
}

export class Crypto {
  readonly #subtle = new SubtleCrypto(INTERNAL);

  constructor(key: unknown = undefined) {
    refuseScripts(key);
  }

  get subtle(): SubtleCrypto {
    return this.#subtle;
  }

  getRandomValues<T>(array: T): T {
    if (!ArrayBuffer.isView(array) || !/Int|Uint/.test(Object.prototype.toString.call(array))) {
      throw domException('TypeMismatchError', 'getRandomValues needs a typed array of integers');
    }
    if (array.byteLength > MOST_RANDOM_BYTES) {
      throw domException('QuotaExceededError', `getRandomValues fills at most ${MOST_RANDOM_BYTES} bytes`);
    }
    viewOf(array)!.set(host.randomBytes(array.byteLength));
    return array;
  }

  randomUUID(): string {
    return host.randomUuid();
  }

  static {
    finishInterface('Crypto', this);
  }
}

export const crypto = new Crypto(INTERNAL);
