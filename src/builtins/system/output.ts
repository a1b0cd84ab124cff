// Printing and formatting.
import { quote } from '../../dialect/print';
import type { Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { printed, writeLine } from './logging';

let formatting: typeof import('../../dialect/format') | undefined;

export function formatted(interp: Interp, template: string, values: readonly unknown[]): string {
  formatting ??= require('../../dialect/format') as typeof import('../../dialect/format');
  return formatting.format(template, values, interp.printStyle);
}

export const outputCommands = {
  puts: {
    signature: '(...):void',
    aliases: ['print'],
    help: 'Print the arguments to standard output, separated by spaces, and end the line.',
    run: ({ interp }, ...values: unknown[]) => writeLine(interp, printed(interp, values), 'out'),
  },
  printf: {
    signature: '(format:string, ...):void',
    help: 'Print what format() gives, with no line ending added.',
    run: ({ interp }, template: string, ...values: unknown[]) =>
      interp.stdio.write(formatted(interp, template, values)),
  },
  format: {
    signature: '(format:string, ...):string',
    help: "Fill in a template with C's conversions, %q for JSON and %S for any value without quotes.",
    run: ({ interp }, template: string, ...values: unknown[]) => formatted(interp, template, values),
  },
  quote: {
    signature: '(val:string):string',
    help: 'Put a string in double quotes, with backslash escapes.',
    run: (_, text: string) => quote(text),
  },
} satisfies Commands;
