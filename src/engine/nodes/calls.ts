// Calls, by number of arguments. Each evaluates the callee and arguments, notes its place for stack traces and builtins,
// and vets the callee. One that `notes` its callee vets only a new one, and if it is cold goes straight into a script's code.
import { Slot, type CallSite, type Node, type Operand } from '../frame';
import { admit, admitConstructor, apply, construct, enter, invoke, operandValue } from '../runtime';

/** `f(...)` */
export const plainCalls = [
  (site: CallSite, at: number, notes: boolean, callee: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 0);
    return site.code === undefined ? fn() : enter(site.code, site.parent, fn, undefined);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 1);
    return site.code === undefined ? fn(w) : enter(site.code, site.parent, fn, undefined, w);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 2);
    return site.code === undefined ? fn(w, x) : enter(site.code, site.parent, fn, undefined, w, x);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, a: Operand, b: Operand, c: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 3);
    return site.code === undefined ? fn(w, x, y) : enter(site.code, site.parent, fn, undefined, w, x, y);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, a: Operand, b: Operand, c: Operand, d: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f), z = operandValue(d, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 4);
    return site.code === undefined ? fn(w, x, y, z) : enter(site.code, site.parent, fn, undefined, w, x, y, z);
  },
];

/** `object.name(...)` */
export const methodCalls = [
  (site: CallSite, at: number, notes: boolean, object: Operand, name: string): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return site.code === undefined ? invoke(fn, self) : enter(site.code, site.parent, fn, self);
  },
  (site: CallSite, at: number, notes: boolean, object: Operand, name: string, a: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return site.code === undefined ? invoke(fn, self, w) : enter(site.code, site.parent, fn, self, w);
  },
  (site: CallSite, at: number, notes: boolean, object: Operand, name: string, a: Operand, b: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return site.code === undefined ? invoke(fn, self, w, x) : enter(site.code, site.parent, fn, self, w, x);
  },
  (site: CallSite, at: number, notes: boolean, object: Operand, name: string, a: Operand, b: Operand, c: Operand): Node => (f) => {
    const self = operandValue(object, f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 3);
    return site.code === undefined ? invoke(fn, self, w, x, y) : enter(site.code, site.parent, fn, self, w, x, y);
  },
];

/** Any other call that has a receiver. The callee is evaluated first, and leaves the receiver where `receiver` finds it. */
export const receiverCalls = [
  (site: CallSite, at: number, notes: boolean, callee: Operand, receiver: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return site.code === undefined ? invoke(fn, self) : enter(site.code, site.parent, fn, self);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, receiver: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return site.code === undefined ? invoke(fn, self, w) : enter(site.code, site.parent, fn, self, w);
  },
  (site: CallSite, at: number, notes: boolean, callee: Operand, receiver: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (notes ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return site.code === undefined ? invoke(fn, self, w, x) : enter(site.code, site.parent, fn, self, w, x);
  },
];

/** `new f(...)` */
export const constructions = [
  (site: CallSite, at: number, callee: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 0);
    return new fn();
  },
  (site: CallSite, at: number, callee: Operand, a: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 1);
    return new fn(w);
  },
  (site: CallSite, at: number, callee: Operand, a: Operand, b: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 2);
    return new fn(w, x);
  },
  (site: CallSite, at: number, callee: Operand, a: Operand, b: Operand, c: Operand): Node => (f) => {
    let fn = operandValue(callee, f);
    const w = operandValue(a, f), x = operandValue(b, f), y = operandValue(c, f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 3);
    return new fn(w, x, y);
  },
];

export const calls = {
  callWithList: (site: CallSite, at: number, callee: Operand, receiver: Operand, list: Node): Node => (f) => {
    let fn = operandValue(callee, f);
    const self = operandValue(receiver, f);
    const args = list(f);
    f[Slot.Site] = at;
    if (site.counts || typeof fn !== 'function') fn = admit(site, fn, self, args.length);
    return apply(fn, self, args);
  },
  /** `new`, and `super()`, whose `newTarget` differs from the callee. */
  constructWithList: (site: CallSite, at: number, callee: Operand, list: Node, newTarget?: Node): Node => (f) => {
    let fn = operandValue(callee, f);
    const args = list(f);
    f[Slot.Site] = at;
    if (site.counts || fn !== site.admitted) fn = admitConstructor(site, fn, args.length);
    return construct(fn, args, newTarget === undefined ? fn : newTarget(f));
  },
};
