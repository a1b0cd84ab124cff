// The CData builtin.
import type { ClassDeclaration } from '../../interp/declarations';
import { textFromBytes } from '../../io/bytes';
import { structOf, type CType } from './layout';
import { Structs } from './structs';

/** The index, the field and what follows them. Either of the first two may have been left out. */
function placeAndRest(args: unknown[]): [index: number, path: string | undefined, rest: unknown[]] {
  const index = typeof args[0] === 'number' ? (args.shift() as number) : 0;
  return [index, typeof args[0] === 'string' ? (args.shift() as string) : undefined, args];
}

function fieldsOf(type: CType): { fields?: object[] } {
  if (type.kind !== 'struct') return type.kind === 'array' ? fieldsOf(type.element) : {};
  const fields = Array.from(type.fields, ([name, { offset, type: inner }]) => (
    { name, offset, size: inner.size, type: inner.text, ...fieldsOf(inner) }
  ));
  return { fields };
}

export const cdataClass: ClassDeclaration<Structs> = {
  name: 'CData',
  help: 'A C struct, or an array of them, laid out in an ArrayBuffer as the C compiler would.',
  construct: {
    signature: '(fields:object, source:number|string|object=1):userobj',
    help: 'Make so many zeroed structs, or copy them from a string of bytes, or share an ArrayBuffer or typed array.',
    run: ({ interp }, fields: object, source: unknown = 1) => new Structs(interp, structOf(fields), source),
  },
  methods: {
    buffer: {
      signature: '():object',
      help: 'Give the ArrayBuffer itself.',
      run: ({ self }) => self.view.buffer,
    },
    bytes: {
      signature: '():string',
      help: 'Give a copy of the bytes as a string, for a file or a socket.',
      run: ({ self }) => textFromBytes(self.bytes),
    },
    get: {
      signature: '(index:number|string=0, field:string=void):any',
      help: 'Give a struct as an object, or one field, such as "corners[2].x". The index may be left out.',
      run({ self }, ...args: unknown[]) {
        const [index, path, rest] = placeAndRest(args);
        if (rest[0] !== undefined) throw new TypeError('get takes an index and then a field');
        return self.get(index, path);
      },
    },
    info: {
      signature: '():object',
      help: "Give the length, one struct's size and alignment, and the name, type, offset and size of each field.",
      run: ({ self: { length, type } }) => ({ length, size: type.size, align: type.align, ...fieldsOf(type) }),
    },
    set: {
      signature: '(index:number|string|object, field:any=void, value:any=void):void',
      help: 'Change one field, or with no field those that an object names. The index may be left out.',
      run({ self }, ...args: unknown[]) {
        const [index, path, rest] = placeAndRest(args);
        if (rest.length !== 1) throw new TypeError('set takes an index, and then a field and its value or an object');
        self.set(index, path, rest[0]);
      },
    },
  },
};
