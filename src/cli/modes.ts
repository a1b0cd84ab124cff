// The modes of the command line. Each hands the words that follow it to a module of Sys.

export interface Mode {
  readonly module: string;
  readonly help: string;
}

export const modes: Readonly<Record<string, Mode>> = {
  u: { module: 'Testing', help: 'run test files, or folders of them' },
  m: { module: 'Module', help: 'run a module by file or by name, or -create one' },
  d: { module: 'Debug', help: 'debug a script in the terminal' },
  D: { module: 'DebugUI', help: 'debug a script in the browser' },
  W: { module: 'Websrv', help: 'serve a web page and its folder' },
  S: { module: 'SqliteUI', help: 'browse an SQLite database' },
  w: { module: 'Wget', help: 'download a file' },
  z: { module: 'Zip', help: 'create, list or extract a zip' },
  a: { module: 'Archive', help: 'run a module from a zip, an sqlar file or a fossil repository' },
};
