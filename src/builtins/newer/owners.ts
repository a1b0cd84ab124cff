// The standard objects that core-js adds to, noted before a script can replace the globals that lead to them.
import type { Runtime } from '../../engine/embedder';

type Constructors = 'Array' | 'Map' | 'Math' | 'Object' | 'Promise' | 'RegExp' | 'Symbol';
type Prototypes = 'asyncIterators' | 'buffers' | 'dataViews' | 'functions' | 'iterators' | 'sets';

export type Owners = Readonly<Record<Constructors | Prototypes, object>>;

export function ownersIn({
  asyncIteratorPrototype,
  functionPrototype,
  iteratorPrototype,
  realmGlobal,
}: Runtime): Owners {
  const { Array, ArrayBuffer, DataView, Map, Math, Object, Promise, RegExp, Set, Symbol } = realmGlobal;
  return {
    Array, Map, Math, Object, Promise, RegExp, Symbol,
    asyncIterators: asyncIteratorPrototype,
    buffers: ArrayBuffer.prototype,
    dataViews: DataView.prototype,
    functions: functionPrototype,
    iterators: iteratorPrototype,
    sets: Set.prototype,
  };
}
