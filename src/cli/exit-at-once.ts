// `process.exit` waits for every worker to stop. The one call in Node that does not, and still sets an exit code, is
// WASI's.

declare const WebAssembly: { Memory: new (pages: { initial: number }) => object };

export function exitAtOnce(status: number): void {
  try {
    const { WASI } = require('node:wasi') as typeof import('node:wasi');
    const wasi = new WASI({ version: 'preview1', returnOnExit: false });
    wasi.initialize({ exports: { memory: new WebAssembly.Memory({ initial: 0 }) } });
    wasi.wasiImport.proc_exit(status);
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}
