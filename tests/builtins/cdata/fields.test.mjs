import { examples } from '../../support/examples.mjs';

const SHAPE = `var c = new CData({id:'uint8', name:'char[4]', kind:'enum {dot, line=5, box}', on:'uint8 bits {a, b, c=7}',
  corners:[{x:'int16', y:'float'}, 2], big:'uint64', ok:'bool', grid:'int8[2][2]'}, 2);`;
const refused = (call, message) => [`${call} is refused`, `${SHAPE} c.${call}`, message];

examples([
  [
    'a new struct is zero',
    `${SHAPE} puts(c.get(1))`,
    '{ big:0, corners:[ { x:0, y:0 }, { x:0, y:0 } ], grid:[ [ 0, 0 ], [ 0, 0 ] ], id:0, kind:"dot", name:"", ok:false, on:[] }',
  ],
  [
    'fields are read and written by name',
    `${SHAPE} c.set(1, {name:'é!', kind:'box', on:['c', 'a'], ok:true}); c.set(1, 'corners[1].x', -3); c.set('id', 255);
     puts(['name', 'kind', 'on', 'ok', 'corners[1]'].map((field) => c.get(1, field)), c.get('id'), c.get(1, 'id'))`,
    '[ "é!", "box", [ "a", "c" ], true, { x:-3, y:0 } ] 255 0',
  ],
  ['64 bits are kept', `${SHAPE} c.set('big', 2n ** 64n - 1n); puts(c.get('big'))`, '18446744073709551615'],
  [
    'a failed change changes nothing',
    `${SHAPE} try { c.set({id:1, grid:[[1, 128]]}); } catch (e) { puts(e); } puts(c.get('id'), c.get('grid[0]'))`,
    'field "grid[0][1]" takes a whole number from -128 to 127, not 128\n0 [ 0, 0 ]',
  ],
  [
    'a buffer is shared',
    `var words = new Uint16Array([9, 1, 2]), c = new CData({n:'uint16'}, words.subarray(1));
     c.set(1, 'n', 7); words[1] = 5; puts(words, c.get('n'), c.info().length, c.buffer() === words.buffer)`,
    '[ 9, 5, 7 ] 5 2 true',
  ],
  [
    'bytes are copied',
    `var a = new CData({n:'double'}, 2); a.set(1, 'n', -1 / 3); puts(new CData({n:'double'}, a.bytes()).get(1).n === -1 / 3)`,
    'true',
  ],
  ['a value with no name is a number', `puts(new CData({e:'uint8 enum {a}', b:'uint8 bits {a}'}, '\x07\x05').get())`,
    '{ b:[ "a", 4 ], e:7 }'],
  refused(`set('id', 256)`, /"id" takes a whole number from 0 to 255, not 256/),
  refused(`set('id', 1.5)`, /not 1.5/),
  refused(`set('id', '1')`, /not "1"/),
  refused(`set('big', 2 ** 60)`, /a BigInt/),
  refused(`set('name', 'éé')`, /at most 3 bytes/),
  refused(`set('kind', 'ring')`, /one of dot, line, box/),
  refused(`set('on', 4)`, /any of a, b, c/),
  refused(`set('corners[0].y', 1e39)`, /within/),
  refused(`set({nmae:''})`, /no field "nmae"/),
  refused(`get('corners[2]')`, /has no \[2\]/),
  refused('get(2)', /no struct 2/),
  ['an unknown type', `new CData({a:{b:'long'}})`, /field "a.b": unknown type "long"/],
  ['a part of a struct', `new CData({a:'int32'}, 'abcde')`, /5 bytes are not a whole number/],
  ['too many', `new CData({a:'int32'}, 2 ** 30)`, /more than 2147483647 bytes/],
  ['a struct inside itself', `var s = {}; s.s = s; new CData(s)`, /nested more than 32/],
]);
