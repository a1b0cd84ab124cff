// The options of `new MySql` and its queries.
import type { OptionTable, Options } from '../../../interp/option-tables';
import { connectionOptions, queryOptions } from '../options';

const mysqlQueryOptions = {
  ...queryOptions,
  maxString: {
    type: 'integer',
    default: 0,
    min: 0,
    help: 'Fail if a string or blob in the result is longer than this; 0 allows any length.',
  },
  noNamedParams: {
    type: 'boolean',
    default: false,
    help: "Leave :x, @x and $x to the server, as the server's own variables need.",
  },
  prefetch: { type: 'boolean', default: false, help: 'Read the whole result before the first callback.' },
} as const satisfies OptionTable;

export const mysqlOptions = {
  ...connectionOptions,
  allowPublicKeyRetrieval: {
    type: 'boolean',
    default: false,
    help: "Without TLS, ask the server for the key that encrypts the password. An impostor could then read it.",
  },
  connectTimeout: {
    type: 'integer',
    default: 10000,
    min: 1,
    max: 2 ** 31 - 1,
    help: 'Milliseconds to wait for the server to answer.',
  },
  database: { type: 'string', initOnly: true, help: 'The database to use.' },
  enableMulti: { type: 'boolean', default: true, initOnly: true, help: 'Allow several statements in one call.' },
  errorCnt: { type: 'integer', readOnly: true, help: 'How many calls to the server have failed.' },
  host: { type: 'string', default: '127.0.0.1', help: "The server's name or address." },
  password: { type: 'string', initOnly: true, help: "The user's password. conf() does not show it." },
  port: { type: 'integer', default: 3306, min: 1, max: 65535, initOnly: true, help: "The server's port." },
  queryOpts: { ...connectionOptions.queryOpts, table: mysqlQueryOptions },
  reconnect: {
    type: 'boolean',
    default: false,
    help: 'After the connection is lost, connect again for the next statement.',
  },
  serverPublicKey: {
    type: 'string',
    help: "The server's RSA key, for logging in without TLS: a PEM file or its text.",
  },
  ssl: { type: 'boolean', default: false, help: 'Use TLS. Giving a key, certificate, CA or cipher implies it.' },
  sslCA: { type: 'string', help: "A PEM file of the authorities to trust, in place of the system's." },
  sslCAPath: { type: 'string', help: 'A folder of such files.' },
  sslCert: { type: 'string', help: "A PEM file with the client's certificate." },
  sslCipher: { type: 'string', help: 'The ciphers to allow, separated by colons.' },
  sslKey: { type: 'string', help: "A PEM file with the client's key." },
  sslVerify: {
    type: 'choice',
    choices: ['identity', 'ca', 'none'],
    default: 'identity',
    help: "What to check of the server's certificate: its authority and host name, its authority alone, or nothing.",
  },
  user: { type: 'string', initOnly: true, help: 'The user to log in as. The default is the name of the current user.' },
  version: { type: 'number', readOnly: true, help: "The server's version, as 10.1119 for 10.11.19." },
} as const satisfies OptionTable;

export type MySqlOptions = Options<typeof mysqlOptions>;
export type MySqlQueryOptions = Options<typeof mysqlQueryOptions>;
