// What the supports-color package exports, for chalk and its like.

interface Stream {
  readonly isTTY?: boolean;
}

interface Surroundings {
  readonly env: Record<string, string | undefined>;
  readonly argv: readonly string[];
  readonly stdout: Stream;
  readonly stderr: Stream;
}

type Support = false | { level: number; hasBasic: boolean; has256: boolean; has16m: boolean };
type Judge = (stream?: Stream) => Support;

/** 0 for none, then 16 colours, 256, and all. */
function levelOf({ env, argv }: Surroundings, stream: Stream | undefined): number {
  const { FORCE_COLOR: forced, COLORTERM, TERM = '' } = env;
  if (forced !== undefined) return forced === 'false' ? 0 : /^\d+$/.test(forced) ? Math.min(Number(forced), 3) : 1;
  if (argv.includes('--no-color')) return 0;
  if (!argv.includes('--color') && (!stream?.isTTY || env.NO_COLOR || TERM === 'dumb')) return 0;
  return COLORTERM === 'truecolor' ? 3 : /-256(color)?$/.test(TERM) ? 2 : 1;
}

export function colorSupportOf(
  process: Surroundings,
): Record<'stdout' | 'stderr', Support> & Record<string, Support | Judge> {
  const judge: Judge = (stream) => {
    const level = levelOf(process, stream);
    return level > 0 && { level, hasBasic: true, has256: level >= 2, has16m: level >= 3 };
  };
  return {
    stdout: judge(process.stdout),
    stderr: judge(process.stderr),
    supportsColor: judge,
    createSupportsColor: judge,
  };
}
