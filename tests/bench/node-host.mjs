// Runs a file as a plain script, as the other engines do, and not as a CommonJS module.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';

runInThisContext(readFileSync(process.argv[2], 'utf8'));
