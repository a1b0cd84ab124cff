// A version is a number with two digits for each part: "1.2.3" is 1.0203.

const SCALE = 10000;

export function versionNumber(version: number | string): number {
  if (typeof version === 'number') {
    if (!(version >= 0 && version < 100)) throw new RangeError(`bad version: ${version}: it must be from 0 to 99.9999`);
    return Math.round(version * SCALE) / SCALE;
  }
  if (!/^\d\d?(\.\d\d?){0,2}$/.test(version)) {
    throw new RangeError(`bad version string: ${version}: it must be like 1.2.3, with parts up to 99`);
  }
  const [major, minor = 0, patch = 0] = version.split('.').map(Number);
  return (major * SCALE + minor * 100 + patch) / SCALE;
}

export function versionText(version: number): string {
  const digits = Math.round(version * SCALE);
  return [Math.floor(digits / SCALE), Math.floor(digits / 100) % 100, digits % 100].join('.');
}
