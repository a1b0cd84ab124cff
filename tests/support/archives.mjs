// Archives made by other programs than ours.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith } from './jsish.mjs';

const PYTHON_ZIP = `
import io, json, sys, zipfile
out = io.BytesIO()
with zipfile.ZipFile(out, 'w') as archive:
    for name, text in json.load(sys.stdin).items():
        info = zipfile.ZipInfo(name)
        info.create_system = int(sys.argv[1])
        archive.writestr(info, text, zipfile.ZIP_DEFLATED)
sys.stdout.buffer.write(out.getvalue())`;

/** The names go in just as they are written. */
export function pythonZip(files, { fromWindows = false } = {}) {
  return execFileSync('python3', ['-c', PYTHON_ZIP, fromWindows ? '0' : '3'], { input: JSON.stringify(files) });
}

export function infoZip(files, flags = []) {
  const cwd = folderWith(files);
  execFileSync('zip', ['-qr', ...flags, 'made.zip', '.'], { cwd });
  return readFileSync(join(cwd, 'made.zip'));
}

export function sqlar(files) {
  const cwd = folderWith(files);
  execFileSync('sqlite3', ['made.sqlar', '-Ac', ...new Set(Object.keys(files).map((name) => name.split('/')[0]))], { cwd });
  return readFileSync(join(cwd, 'made.sqlar'));
}

/** A repository with one check-in for each tag of `versions`, in order. */
export function fossilRepository(versions) {
  const home = folderWith({ 'work/.keep': '' });
  const cwd = join(home, 'work');
  const fossil = (...args) => execFileSync('fossil', args, { cwd, env: { ...process.env, FOSSIL_HOME: home, USER: 'tester' }, stdio: 'pipe' });
  fossil('init', '../made.fossil');
  fossil('open', '--force', '../made.fossil');
  for (const [tag, files] of Object.entries(versions)) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    fossil('addremove');
    fossil('commit', '--hash', '--no-warnings', '--tag', tag, '-m', tag);
  }
  return readFileSync(join(home, 'made.fossil'));
}
