// What the hub needs in order to connect. Files are read here, where the interpreter's rights apply.
import type { SslOptions } from 'mysql2';
import { userInfo } from 'node:os';
import type { Files } from '../../../vfs/files';
import type { MySqlOptions } from './options';
import type { Failure, Login } from './protocol';

function tlsOf(
  files: Files,
  { ssl, sslCA, sslCAPath, sslCert, sslCipher, sslKey, sslVerify }: MySqlOptions,
): SslOptions | undefined {
  if (!ssl && (sslCA ?? sslCAPath ?? sslCert ?? sslCipher ?? sslKey) === undefined) return undefined;
  const read = (path: string | undefined): string | undefined =>
    path === undefined ? undefined : files.read(path).toString();
  const inFolder = sslCAPath === undefined ? [] : files.list(sslCAPath).map((name) => `${sslCAPath}/${name}`);
  const paths = [sslCA, ...inFolder.filter((path) => files.isFile(path))];
  const authorities = paths.flatMap((path) => read(path) ?? []).filter((text) => text.includes('-----BEGIN'));
  if ((sslCA ?? sslCAPath) !== undefined && authorities.length === 0) {
    throw new Error(`no PEM certificate is in "${sslCA ?? sslCAPath}"`);
  }
  const checks = { rejectUnauthorized: sslVerify !== 'none', verifyIdentity: sslVerify === 'identity' };
  return {
    ca: authorities.length > 0 ? authorities : undefined,
    cert: read(sslCert),
    key: read(sslKey),
    ciphers: sslCipher,
    ...checks,
  };
}

function publicKeyOf(files: Files, given: string | undefined): string | undefined {
  if (given === undefined || given.includes('-----BEGIN')) return given;
  const text = files.read(given).toString();
  if (!text.includes('-----BEGIN')) throw new Error(`no PEM key is in "${given}"`);
  return text;
}

const NETWORK_REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'no server is listening there',
  ENOTFOUND: 'there is no such host',
  ETIMEDOUT: 'it did not answer in time (see connectTimeout)',
};

/** The library's own words advise options that are not ours. Its codes do not tell these failures apart. */
export function whyLoginFailed({ code = '', message }: Failure): string {
  const plugin = /authentication using (?:unknown plugin )?(\w+)/.exec(message)?.[1];
  if (plugin === undefined) {
    return NETWORK_REASONS[code] ?? message + (/certificate/i.test(message) ? ' (see sslCA and sslVerify)' : '');
  }
  if (plugin === 'caching_sha2_password' || plugin === 'sha256_password') {
    const ways = 'use ssl, give serverPublicKey, or on a trusted network set allowPublicKeyRetrieval';
    return `${plugin} must encrypt the password: ${ways}`;
  }
  const supported = 'caching_sha2_password, sha256_password or mysql_native_password';
  return `the account logs in with ${plugin}, which is not supported: use one with ${supported}`;
}

export function loginOf(files: Files, settings: MySqlOptions, password: string | undefined): Login {
  const {
    host,
    port,
    user = userInfo().username,
    database,
    connectTimeout,
    enableMulti,
    allowPublicKeyRetrieval,
  } = settings;
  const keys = { ssl: tlsOf(files, settings), serverPublicKey: publicKeyOf(files, settings.serverPublicKey) };
  return {
    host,
    port,
    user,
    password,
    database,
    connectTimeout,
    multipleStatements: enableMulti,
    allowPublicKeyRetrieval,
    ...keys,
  };
}
