// What the hub needs in order to connect. Files are read here, where the interpreter's rights apply.
import type { SslOptions } from 'mysql2';
import { userInfo } from 'node:os';
import type { Files } from '../../../vfs/files';
import type { MySqlOptions } from './options';
import type { Login } from './protocol';

function tlsOf(files: Files, { ssl, sslCA, sslCAPath, sslCert, sslCipher, sslKey, sslVerify }: MySqlOptions): SslOptions | undefined {
  if (!ssl && (sslCA ?? sslCAPath ?? sslCert ?? sslCipher ?? sslKey) === undefined) return undefined;
  const read = (path: string | undefined): string | undefined => (path === undefined ? undefined : files.read(path).toString());
  const inFolder = sslCAPath === undefined ? [] : files.list(sslCAPath).map((name) => `${sslCAPath}/${name}`);
  const paths = [sslCA, ...inFolder.filter((path) => files.isFile(path))];
  const authorities = paths.flatMap((path) => read(path) ?? []).filter((text) => text.includes('-----BEGIN'));
  if ((sslCA ?? sslCAPath) !== undefined && authorities.length === 0) throw new Error(`no PEM certificate is in "${sslCA ?? sslCAPath}"`);
  const checks = { rejectUnauthorized: sslVerify !== 'none', verifyIdentity: sslVerify === 'identity' };
  return { ca: authorities.length > 0 ? authorities : undefined, cert: read(sslCert), key: read(sslKey), ciphers: sslCipher, ...checks };
}

export function loginOf(files: Files, settings: MySqlOptions, password: string | undefined): Login {
  const { host, port, user = userInfo().username, database, connectTimeout, enableMulti } = settings;
  return { host, port, user, password, database, connectTimeout, multipleStatements: enableMulti, ssl: tlsOf(files, settings) };
}
