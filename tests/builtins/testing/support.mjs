import { folderWith, jsish } from '../../support/jsish.mjs';

export const block = (name, content) => `/*\n=!${name}START!=\n${content}=!${name}END!=\n*/\n`;
export const withExpected = (source, output) => `${source}\n${block('EXPECT', output)}`;

/** Runs a command line, split at its spaces, in a new folder that holds `files`. */
export function run(line, files) {
  const cwd = folderWith(files);
  return { cwd, ...jsish(line.split(' '), { cwd }) };
}
