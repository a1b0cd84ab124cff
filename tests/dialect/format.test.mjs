import { examples } from '../support/examples.mjs';

const row = (title, args, expected) => [title, `puts(format(${args}))`, expected];

examples([
  row('strings and integers', '"%s has %d cats", "Ann", 3', 'Ann has 3 cats'),
  row('alignment', '"[%-6s][%6s][%*d][%*d]", "ab", "ab", 3, 1, -3, 1', '[ab    ][    ab][  1][1  ]'),
  row('%q of a regular expression', '"%q %q", /a+/g, {r:/x/}', '"/a+/g" { r:"/x/" }'),
  row('signs and zeros', '"%+d % d %05d %-05d|%.3d %8.3d", 1, 1, -12, 3, 7, 7', '+1  1 -0012 3    |007      007'),
  row('integers are cut, not rounded', '"%d %i %ld %hd %lld", 1.9, -1.9, 2, 3, 2n ** 70n', '1 -1 2 3 1180591620717411303424'),
  row('other bases are 64-bit', '"%x %#X %#o %u %#06x", -1, 255, 8, -1, 10', 'ffffffffffffffff 0XFF 010 18446744073709551615 0x000a'),
  row('exact halves round to even', '"%.0f %.0f %.2f %.1e", 0.5, 1.5, 0.125, 125', '0 2 0.12 1.2e+02'),
  row('large fixed numbers are exact', '"%.0f", 1e23', '99999999999999991611392'),
  row('the largest number', '"%.2f", Number.MAX_VALUE', `${BigInt(Number.MAX_VALUE)}.00`),
  row('general form', '"%g %g %g %G %#g %.0g", 100000, 1e6, 0.0001, 1e-5, 1, 25', '100000 1e+06 0.0001 1E-05 1.00000 2e+01'),
  row('hexadecimal fractions', '"%a %.1A %a", 1.5, 255, 0', '0x1.8p+0 0X2.0P+7 0x0p+0'),
  row('numbers that are not finite', '"%f %05F %d", Infinity, NaN, NaN', 'inf   NAN NaN'),
  row('characters', '"%c%c%c", 65, "b", 0x1f600', 'Ab😀'),
  row('width and precision count characters', '"[%3s][%.2s]", "😀", "😀éx"', '[  😀][😀é]'),
  row('%s takes any value', '"%s %s", 1.5, [1, "a"]', '1.5 [ 1, "a" ]'),
  row('%q is relaxed JSON', '"%q %q", {a:"x"}, "plain"', '{ a:"x" } plain'),
  row('%S leaves out quotes', '"%S", {a:"x y"}', '{ a:x y }'),
  row('a percent sign, and spare arguments', '"100%%", 1', '100%'),
  row('too few arguments', '"a %d b"', /^format error at "%d b": not enough arguments for specifiers$/),
  row('a string for a number', '"%d", "1"', /expected number argument/),
  row('an unknown conversion', '"%z", 1', /%z: unknown or invalid spec/),
  row('an unfinished specifier', '"%5", 1', /string ended in middle/),
  row('an absurd width', '"%999999999d", 1', /more than 1000000/),
  ['printf adds no line ending', 'printf("%d", 1); printf("%s\\n", "x")', '1x'],
  ['quote', String.raw`puts(quote('a"\t'))`, String.raw`"a\"\t"`],
]);
