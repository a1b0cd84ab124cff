// Calls, by number of arguments. Each evaluates the callee and arguments, notes its place for stack traces and builtins,
// and vets the callee: `counts` says that the dialect checks argument counts, which is done once for each new callee.
import { Slot, type CallSite, type Node, type Operand } from '../frame';
import { admit, admitConstructor, apply, construct, invoke, operandValue } from '../runtime';

/** `f(...)` */
export const plainCalls = [
  (site: CallSite, at: number, counts: boolean, callee: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 0);
    return fn();
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 1);
    return fn(w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 2);
    return fn(w, x);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand, b: Operand, c: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 3);
    return fn(w, x, y);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand, b: Operand, c: Operand, d: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f), z = operandValue(d, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 4);
    return fn(w, x, y, z);
  },
];

/** `object.name(...)` */
export const methodCalls = [
  (site: CallSite, at: number, counts: boolean, object: Operand, name: string): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return invoke(fn, self);
  },
  (site: CallSite, at: number, counts: boolean, object: Operand, name: string, a: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return invoke(fn, self, w);
  },
  (site: CallSite, at: number, counts: boolean, object: Operand, name: string, a: Operand, b: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return invoke(fn, self, w, x);
  },
  (site: CallSite, at: number, counts: boolean, object: Operand, name: string, a: Operand, b: Operand, c: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 3);
    return invoke(fn, self, w, x, y);
  },
];

/** Any other call that has a receiver. The callee is evaluated first, and leaves the receiver where `receiver` finds it. */
export const receiverCalls = [
  (site: CallSite, at: number, counts: boolean, callee: Operand, receiver: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return invoke(fn, self);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, receiver: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return invoke(fn, self, w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, receiver: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return invoke(fn, self, w, x);
  },
];

/** `new f(...)` */
export const constructions = [
  (site: CallSite, at: number, counts: boolean, callee: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 0, counts);
    return new fn();
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 1, counts);
    return new fn(w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 2, counts);
    return new fn(w, x);
  },
  (site: CallSite, at: number, counts: boolean, callee: Operand, a: Operand, b: Operand, c: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 3, counts);
    return new fn(w, x, y);
  },
];

export const calls = {
  callWithList: (site: CallSite, at: number, counts: boolean, callee: Operand, receiver: Operand, list: Node): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const args = list(f);
    f[Slot.Site] = at;
    if (counts || typeof fn !== 'function') fn = admit(site, fn, self, args.length);
    return apply(fn, self, args);
  },
  /** `new`, and `super()`, whose `newTarget` differs from the callee. */
  constructWithList: (site: CallSite, at: number, counts: boolean, callee: Operand, list: Node, newTarget?: Node): Node => (f) => {
    let fn = operandValue(callee, f);
    const args = list(f);
    f[Slot.Site] = at;
    if (counts || fn !== site.admitted) fn = admitConstructor(site, fn, args.length, counts);
    return construct(fn, args, newTarget === undefined ? fn : newTarget(f));
  },
};
