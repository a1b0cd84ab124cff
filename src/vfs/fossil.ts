// Reads one version of a Fossil repository, through the `fossil` program.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:fs';
import { MAX_ENTRY_BYTES, type ArchiveEntry } from './archive';
import { FileError, tooLarge } from './errors';

function fossil(repository: string, command: string[], operands: string[] = []): Buffer {
  const args = [...command, '-R', repository, ...operands];
  const { error, status, stdout, stderr } = spawnSync('fossil', args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: MAX_ENTRY_BYTES,
  });
  if (status === 0) return stdout;
  const isMissing = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  const reason = isMissing
    ? 'the fossil program is not on the PATH'
    : `fossil says: ${error?.message ?? (`${stderr}`.trim() || `${stdout}`.trim())}`;
  throw new FileError('read', repository, 'EIO', reason);
}

/** Releases are tagged `ver-1.02`, and patches to them `ver-1.0203`. */
function newestRelease(repository: string, noPatches: boolean): string | undefined {
  const pattern = noPatches ? /^ver-\d+\.\d\d?$/ : /^ver-\d+\.\d+$/;
  const tags = `${fossil(repository, ['tag', 'list'])}`.split('\n').filter((tag) => pattern.test(tag));
  return tags.sort((a, b) => Number(b.slice(4)) - Number(a.slice(4)))[0];
}

/**
 * The hash of the check-in that a tag, branch or hash names. By default that is the newest release, or else the tip.
 */
export function fossilCheckIn(repository: string, version: string | undefined, noPatches: boolean): string {
  const name = version || (newestRelease(repository, noPatches) ?? 'tip');
  const hash = name.startsWith('-')
    ? undefined
    : /^(?:hash|uuid):\s+(\w+)/m.exec(`${fossil(repository, ['info'], [name])}`)?.[1];
  if (!hash) throw new FileError('read', repository, 'ENOENT', `it has no version "${name}"`);
  return hash;
}

/** `repository` is a vetted path on disk. */
export function fossilEntries(repository: string, checkIn: string): ArchiveEntry[] {
  const listing = `${fossil(repository, ['ls', '-v', '--age', '-r', checkIn])}`;
  return Array.from(listing.matchAll(/^(\S+) (\S+) +(\d+) {2}(.+)$/gm), ([, day, time, size, name]) => {
    let bytes: Buffer | undefined;
    const read = (): Buffer => {
      if (Number(size) > MAX_ENTRY_BYTES) throw tooLarge(`${repository}/${name}`, MAX_ENTRY_BYTES);
      return (bytes ??= fossil(repository, ['cat', '-r', checkIn], ['--', name]));
    };
    return { name, mode: constants.S_IFREG | 0o444, size: Number(size), mtimeMs: Date.parse(`${day}T${time}Z`), read };
  });
}
