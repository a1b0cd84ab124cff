// Calls, by number of arguments. Each evaluates the callee and arguments, notes its place for stack traces and builtins,
// and vets the callee: `counts` says that the dialect checks argument counts, which is done once for each new callee.
import { Slot, type CallSite, type Node } from '../frame';
import { admit, admitConstructor, apply, construct, invoke } from '../runtime';

/** `f(...)` */
export const plainCalls = [
  (site: CallSite, at: number, counts: boolean, callee: Node): Node => (f) => {
    let fn = callee(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 0);
    return fn();
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 1);
    return fn(w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node, b: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f), x = b(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 2);
    return fn(w, x);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node, b: Node, c: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f), x = b(f), y = c(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 3);
    return fn(w, x, y);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node, b: Node, c: Node, d: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f), x = b(f), y = c(f), z = d(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, undefined, 4);
    return fn(w, x, y, z);
  },
];

/** `object.name(...)` */
export const methodCalls = [
  (site: CallSite, at: number, counts: boolean, object: Node, name: string): Node => (f) => {
    const self = object(f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return invoke(fn, self);
  },
  (site: CallSite, at: number, counts: boolean, object: Node, name: string, a: Node): Node => (f) => {
    const self = object(f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = a(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return invoke(fn, self, w);
  },
  (site: CallSite, at: number, counts: boolean, object: Node, name: string, a: Node, b: Node): Node => (f) => {
    const self = object(f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = a(f), x = b(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return invoke(fn, self, w, x);
  },
  (site: CallSite, at: number, counts: boolean, object: Node, name: string, a: Node, b: Node, c: Node): Node => (f) => {
    const self = object(f);
    if (self === undefined || self === null) f[Slot.Site] = at;
    let fn = self[name];
    const w = a(f), x = b(f), y = c(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 3);
    return invoke(fn, self, w, x, y);
  },
];

/** Any other call that has a receiver. The callee is evaluated first, and leaves the receiver where `receiver` finds it. */
export const receiverCalls = [
  (site: CallSite, at: number, counts: boolean, callee: Node, receiver: Node): Node => (f) => {
    let fn = callee(f);
    const self = receiver(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 0);
    return invoke(fn, self);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, receiver: Node, a: Node): Node => (f) => {
    let fn = callee(f);
    const self = receiver(f);
    const w = a(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 1);
    return invoke(fn, self, w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, receiver: Node, a: Node, b: Node): Node => (f) => {
    let fn = callee(f);
    const self = receiver(f);
    const w = a(f), x = b(f);
    f[Slot.Site] = at;
    if (counts ? fn !== site.admitted : typeof fn !== 'function') fn = admit(site, fn, self, 2);
    return invoke(fn, self, w, x);
  },
];

/** `new f(...)` */
export const constructions = [
  (site: CallSite, at: number, counts: boolean, callee: Node): Node => (f) => {
    let fn = callee(f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 0, counts);
    return new fn();
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 1, counts);
    return new fn(w);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node, b: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f), x = b(f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 2, counts);
    return new fn(w, x);
  },
  (site: CallSite, at: number, counts: boolean, callee: Node, a: Node, b: Node, c: Node): Node => (f) => {
    let fn = callee(f);
    const w = a(f), x = b(f), y = c(f);
    f[Slot.Site] = at;
    if (fn !== site.admitted) fn = admitConstructor(site, fn, 3, counts);
    return new fn(w, x, y);
  },
];

export const calls = {
  callWithList: (site: CallSite, at: number, counts: boolean, callee: Node, receiver: Node, list: Node): Node => (f) => {
    let fn = callee(f);
    const self = receiver(f);
    const args = list(f);
    f[Slot.Site] = at;
    if (counts || typeof fn !== 'function') fn = admit(site, fn, self, args.length);
    return apply(fn, self, args);
  },
  /** `new`, and `super()`, whose `newTarget` differs from the callee. */
  constructWithList: (site: CallSite, at: number, counts: boolean, callee: Node, list: Node, newTarget?: Node): Node => (f) => {
    let fn = callee(f);
    const args = list(f);
    f[Slot.Site] = at;
    if (counts || fn !== site.admitted) fn = admitConstructor(site, fn, args.length, counts);
    return construct(fn, args, newTarget === undefined ? fn : newTarget(f));
  },
};
