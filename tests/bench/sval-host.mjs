import { readFileSync } from 'node:fs';
import Sval from 'sval';

new Sval({ ecmaVer: 'latest', sandBox: true }).run(readFileSync(process.argv[2], 'utf8'));
