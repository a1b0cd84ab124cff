import type { Commands } from '../../interp/declarations';

export const outputCommands = {
  puts: {
    signature: '(...):void',
    help: 'Print the arguments to standard output, separated by spaces, and end the line.',
    run: ({ interp }, ...values: unknown[]) => interp.stdio.write(`${values.map((value) => interp.print(value)).join(' ')}\n`),
  },
} satisfies Commands;
