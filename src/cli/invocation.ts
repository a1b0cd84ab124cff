// What a command line asks for, and how a part of the product adds to the command line.

export interface Flag {
  /** In commander's syntax: `--debug-port <port>`. */
  readonly flags: string;
  readonly help: string;
}

export interface Invocation {
  /** By commander's names: `--debug-port 1` gives `debugPort: '1'`, and `-t` gives `t: true`. */
  readonly flags: Readonly<Record<string, unknown>>;
  /** The words after the flags: a script and its arguments, or the arguments of a mode. */
  operands: string[];
  /** The options of the main interpreter. */
  readonly options: Record<string, unknown>;
}

/** Every run loads each extension, so it should `require` the code that does its work. */
export interface Extension {
  readonly flags: readonly Flag[];
  /** Gives an exit code if it has done the whole run. Otherwise it may change the invocation, which then goes ahead. */
  run(invocation: Invocation): number | undefined;
}
