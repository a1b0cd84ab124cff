// Small shell scripts that stand between exec and a program, for what spawnSync cannot do by itself.

const wrapped = (script: string, words: readonly string[]): string[] => ['/bin/sh', '-c', script, 'sh', ...words];

export const inBackground = (words: readonly string[]): string[] => wrapped('"$@" &', words);

/** Node joins a child by sockets, which cannot be opened as /dev/stdout or /dev/stdin. This puts real pipes between. */
export function throughPipes(words: readonly string[], hasInput: boolean): string[] {
  const program = `${hasInput ? 'cat | ' : ''}"$@" 3>&- 4>&-`;
  return wrapped(`exec 3>&1; exit $({ { ${program}; echo $? >&4; } | cat >&3; } 4>&1)`, words);
}

/** The same for /dev/stderr. */
export function errorsThroughPipe(words: readonly string[]): string[] {
  return wrapped('exec 3>&1; exit $({ { "$@" 2>&1 >&3 3>&- 4>&-; echo $? >&4; } | cat >&2; } 4>&1)', words);
}

/** What spawnSync should send to `endable` when the time is up. */
export const TIMEOUT_SIGNAL = 'SIGALRM';

const END_WITH_DESCENDANTS = `
  end() {
    kill -s STOP $2
    for child in $(cat /proc/$2/task/*/children || pgrep -P $2); do end $1 $child; done
    kill -s $1 $2; kill -s CONT $2
  } 2>/dev/null
  trap 'end KILL $!; exit' ALRM
  trap 'end TERM $!; exit 130' INT
  exec 3<&0
  "$@" <&3 3<&- &
  wait $! 2>/dev/null`;

/**
 * spawnSync's timeout ends only its own child, which would leave the rest of a pipeline running.
 * A process group of their own would take the terminal, and Ctrl-C, from them.
 */
export const endable = (words: readonly string[]): string[] => wrapped(END_WITH_DESCENDANTS, words);
