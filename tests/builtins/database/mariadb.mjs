// A real MariaDB for tests and benchmarks, in a folder of its own on a free loopback port.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../support/network.mjs';

const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
const program = folders.map((folder) => join(folder, 'mariadbd')).find(existsSync);

/** Why the tests that need the server are skipped, or false. */
export const withoutMariaDb = !program && 'MariaDB is not installed (Debian: mariadb-server), so the MySql tests are skipped';

/** Gives `{login, stop}`. The login may do anything, and starts in an empty database. */
export async function startMariaDb(extraArguments = []) {
  const folder = mkdtempSync(join(tmpdir(), 'jsish-mariadb-'));
  const [setUp, log] = [join(folder, 'init.sql'), join(folder, 'server.log')];
  const common = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`, '--innodb-log-file-size=8M', '--debug-no-sync'];
  const installed = spawnSync('mariadb-install-db', [...common, '--skip-test-db'], { encoding: 'utf8' });
  if (installed.status !== 0) throw new Error(`mariadb-install-db failed: ${installed.error ?? installed.stderr}`);
  writeFileSync(setUp, `CREATE DATABASE test CHARACTER SET utf8mb4;
    CREATE USER tester@'127.0.0.1' IDENTIFIED BY 'secret';
    GRANT ALL ON *.* TO tester@'127.0.0.1' WITH GRANT OPTION;\n`);
  const port = await freePort();
  const place = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${folder}/socket`, `--pid-file=${folder}/pid`, `--tmpdir=${folder}`];
  const settings = [`--init-file=${setUp}`, `--log-error=${log}`, '--skip-name-resolve', '--innodb-flush-log-at-trx-commit=0'];
  const server = spawn(program, [...common, ...place, ...settings, ...extraArguments], { stdio: 'ignore' });
  const stop = () => {
    server.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', stop);
  server.unref();
  const logged = () => (existsSync(log) ? readFileSync(log, 'utf8') : '');
  for (const deadline = Date.now() + 120_000; !logged().includes('ready for connections'); await sleep(50)) {
    if (server.exitCode !== null || Date.now() > deadline) throw new Error(`MariaDB did not start:\n${logged()}`);
  }
  return { login: { port, user: 'tester', password: 'secret', database: 'test' }, stop };
}
