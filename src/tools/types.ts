// Writes dist/types: the declarations of src/index.ts, and only those that they refer to.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const { options } = ts.convertCompilerOptionsFromJson(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config.compilerOptions,
  '.',
);
const program = ts.createProgram(['src/index.ts'], {
  ...options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  rootDir: 'src',
  outDir: 'dist/types',
});

/** Users do not install acorn, so its types are copied in. */
const ACORN = resolve('dist/types/acorn');
const withOwnAcorn = (path: string, text: string): string =>
  text.replaceAll("from 'acorn'", `from './${relative(dirname(path), ACORN).replaceAll('\\', '/')}'`);

const sources = new Set([resolve('src/index.ts')]);
for (const source of sources) {
  const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      source.endsWith('src/index.ts') ? `/// <reference types="node" />\n${text}` : withOwnAcorn(path, text),
    );
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) {
        sources.add(resolve(ts.resolveModuleName(fileName, source, options, ts.sys).resolvedModule!.resolvedFileName));
      }
    }
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
copyFileSync(join(dirname(require.resolve('acorn')), 'acorn.d.ts'), `${ACORN}.d.ts`);
