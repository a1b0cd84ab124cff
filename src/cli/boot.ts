// The first code on the script's thread. It loads the rest through the code cache, which `require` would not use.
import { compileAsset } from '../code-cache';

compileAsset('shell-main.js', 'jsish:shell').runInThisContext()(require, __dirname);
