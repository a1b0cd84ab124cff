// One round of embedding.bench.mjs, for the engine that the argument names. It prints its figures as JSON.
const LOOP = '(count) => { let sum = 0; for (let n = 0; n < count; n++) sum = add(sum, 1); return sum; }';
const ADD = '(a, b) => a + b';

/** Each is used as its own manual says. `open` gives an interpreter, in which the script can call `add`. */
const engines = {
  jsish: {
    load: () => require('../../dist/index.js'),
    prepare: async ({ Interpreter }) => () => {
      const js = new Interpreter();
      return {
        number: (code) => js.eval(code),
        defineAdd: () => js.set('add', (a, b) => a + b),
        function: (code) => js.eval(code),
        dispose: () => js.dispose(),
      };
    },
  },
  quickjs: {
    load: () => require('quickjs-emscripten'),
    async prepare({ getQuickJS }) {
      const quickjs = await getQuickJS();
      return () => {
        const vm = quickjs.newContext();
        const numberOf = (result) => vm.unwrapResult(result).consume(vm.getNumber);
        return {
          number: (code) => numberOf(vm.evalCode(code)),
          defineAdd: () => vm.setProp(vm.global, 'add', vm.newFunction('add', (a, b) => vm.newNumber(vm.getNumber(a) + vm.getNumber(b)))),
          function(code) {
            const fn = vm.unwrapResult(vm.evalCode(code));
            return (a, b = 0) => {
              const [first, second] = [vm.newNumber(a), vm.newNumber(b)];
              const result = numberOf(vm.callFunction(fn, vm.undefined, first, second));
              first.dispose();
              second.dispose();
              return result;
            };
          },
          dispose: () => vm.dispose(),
        };
      };
    },
  },
};

/** `work` does `count` things and gives their number. The mean of the best of several batches, in microseconds. */
function each(count, work) {
  const batches = Array.from({ length: 6 }, () => {
    const start = performance.now();
    if (work(count) !== count) throw new Error('a wrong result');
    return performance.now() - start;
  });
  return (Math.min(...batches) * 1000) / count;
}

function repeated(step) {
  return (count) => {
    let sum = 0;
    for (let n = 0; n < count; n++) sum = step(sum);
    return sum;
  };
}

async function measure({ load, prepare }) {
  const start = performance.now();
  const library = load();
  const loadedAt = performance.now();
  const open = await prepare(library);
  const js = open();
  js.number('1 + 1');
  const figures = { require: loadedAt - start, first: performance.now() - start };
  js.defineAdd();
  const add = js.function(ADD);
  figures.toHost = each(20000, js.function(LOOP));
  figures.toScript = each(20000, repeated((sum) => add(sum, 1)));
  figures.create = each(20, repeated((sum) => {
    const fresh = open();
    const two = fresh.number('1 + 1');
    fresh.dispose();
    return sum + two - 1;
  }));
  return figures;
}

measure(engines[process.argv[2]]).then((figures) => console.log(JSON.stringify(figures)));
