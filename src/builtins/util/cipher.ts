// The cipher of Util.encrypt. It is XXTEA widened to a 256-bit key, as in Jsi 3.5, so that what users stored still
// opens. The data is padded to whole words, and one last byte counts the padding.
import { createHash } from 'node:crypto';

const DELTA = 0x9e3779b9;
const KEY_BYTES = 32;

/** The cipher mixes each word with its neighbours, so it needs two. */
const LEAST_BYTES = 8;

function mixWords(data: Buffer, key: Buffer, direction: 1 | -1): void {
  const wideKey = key.length === KEY_BYTES ? key : createHash('sha256').update(key).digest();
  const count = data.length / 4;
  const rounds = count < 2 ? 0 : 6 + Math.floor(52 / count);
  const word = (index: number): number => data.readInt32LE(((index + count) % count) * 4);
  for (let round = 0; round < rounds; round++) {
    const sum = Math.imul(direction === 1 ? round + 1 : rounds - round, DELTA);
    for (let step = 0; step < count; step++) {
      const index = direction === 1 ? step : count - 1 - step;
      const before = word(index - 1);
      const after = word(index + 1);
      const keyWord = wideKey.readInt32LE(((index ^ (sum >>> 2)) & 7) * 4);
      const mixed =
        (((before >>> 5) ^ (after << 2)) + ((after >>> 3) ^ (before << 4))) ^ ((sum ^ after) + (keyWord ^ before));
      data.writeInt32LE((word(index) + direction * mixed) | 0, index * 4);
    }
  }
}

export function encrypt(plain: Buffer, key: Buffer): Buffer {
  const length = Math.max(LEAST_BYTES, Math.ceil(plain.length / 4) * 4);
  const sealed = Buffer.concat([plain], length + 1);
  mixWords(sealed.subarray(0, length), key, 1);
  sealed[length] = length - plain.length;
  return sealed;
}

export function decrypt(sealed: Buffer, key: Buffer): Buffer {
  const length = sealed.length - 1;
  if (length % 4 !== 0 || sealed[length] > Math.min(length, LEAST_BYTES)) {
    throw new RangeError('the data is not what Util.encrypt gives');
  }
  const plain = Buffer.from(sealed.subarray(0, length));
  mixWords(plain, key, -1);
  return plain.subarray(0, length - sealed[length]);
}
