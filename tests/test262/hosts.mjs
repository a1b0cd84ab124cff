// The two engines under test, behind one interface: a fresh realm that runs scripts and modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';

const require = createRequire(import.meta.url);
const { catalogOf } = require('../../src/builtins/index.ts');
const { Interp } = require('../../src/interp/interp.ts');
const { parse } = require('../../src/syntax/parse.ts');
const { SourceFile } = require('../../src/syntax/source-file.ts');

// Without these an interpreter may not import modules.
const catalog = catalogOf(['files']);
const harnessCache = new Map();

function cached(key, make) {
  if (!harnessCache.has(key)) harnessCache.set(key, make());
  return harnessCache.get(key);
}

function withHostObject(realm, createRealm) {
  realm.global.$262 = {
    global: realm.global,
    evalScript: (text) => realm.evalScript(text),
    createRealm: () => withHostObject(createRealm(), createRealm).global.$262,
    detachArrayBuffer: (buffer) => void structuredClone(buffer, { transfer: [buffer] }),
  };
  return realm;
}

function jsishRealm() {
  const interp = new Interp({ catalog });
  const { engine } = interp;
  // HOT=1 fuses each function at its first call, and each loop at its second turn.
  if (process.env.HOT) Object.assign(engine.tiers.hotAfter, { calls: 0, turns: 1 });
  const attempt = (run) => {
    try {
      return run();
    } catch (error) {
      throw engine.toScriptError(error);
    }
  };
  const script = (text, path) => attempt(() => interp.run(new SourceFile(path, text, 'standard'), { kind: 'script', givesLastValue: true }));
  return {
    global: interp.global,
    script,
    evalScript: (text) => script(text, 'evalScript'),
    harness(path) {
      const file = cached(path, () => new SourceFile(path, readFileSync(path, 'utf8'), 'standard'));
      engine.run(file, cached(file, () => parse(file)), { kind: 'script' });
    },
    async module(text, path) {
      const started = attempt(() => interp.startModule(path, () => new SourceFile(path, text, 'standard')));
      interp.runJobs();
      if (started.failure) throw started.failure.error;
    },
    settle: async () => interp.runJobs(),
  };
}

function nodeRealm() {
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY);
  const modules = new Map();
  const moduleAt = (path, text = undefined) => {
    if (!modules.has(path)) {
      modules.set(path, new vm.SourceTextModule(text ?? readFileSync(path, 'utf8'), { context, identifier: path, importModuleDynamically: importer(path) }));
    }
    return modules.get(path);
  };
  const links = new Map();
  const start = async (module) => {
    if (module.status === 'unlinked') links.set(module, module.link((specifier, from) => moduleAt(resolve(dirname(from.identifier), specifier))));
    await links.get(module);
    await module.evaluate();
    return module;
  };
  const importer = (from) => (specifier) => start(moduleAt(resolve(dirname(from), specifier)));
  const script = (text, path) => new vm.Script(text, { importModuleDynamically: importer(path) }).runInContext(context);
  return {
    global: context,
    script,
    evalScript: (text) => vm.runInContext(text, context),
    harness: (path) => cached(`node ${path}`, () => new vm.Script(readFileSync(path, 'utf8'))).runInContext(context),
    module: (text, path) => Promise.race([start(moduleAt(path, text)), setImmediate()]),
    settle: () => setImmediate(),
  };
}

export const hosts = {
  jsish: () => withHostObject(jsishRealm(), jsishRealm),
  node: () => withHostObject(nodeRealm(), nodeRealm),
};
