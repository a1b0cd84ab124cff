// Hands out node factories, shared or private.
//
// V8 keeps one set of type feedback for all closures made from one function literal. Shared factories are cheap to
// use, but each `+` node then looks alike to V8, and so does each property read. A private factory is the same engine
// function compiled again, so its one node has feedback of its own, and V8 can inline a node's children into it.
import type { Realm } from '../embedder';
import { Slot } from '../frame';
import type { Factories } from '../nodes';

type Factory = (...args: never[]) => unknown;
type Groups = Record<string, Record<string, Factory>>;

interface Recipe {
  readonly text: string;
  /** The exports of the runtime that the text mentions. */
  readonly needs: string[];
}

/** Spells out two helpers, so that their calls get feedback of their own, and drops a short cut that only cold calls gain by. */
function forHotCode(text: string): string {
  return text
    .replace(/operandValue\((\w+), f\)/g, '$1(f)')
    .replace(/runStep\((\w+), (\w+), (\w+), f\)/g, `(f[${Slot.Site}] = $1, $3 ? $2(f) : void $2(f))`)
    .replace(/site\.code === void 0 \? (.*) : enter\(.*\);/, '$1;');
}

/** By group and name. Every realm has the same factories. */
const recipes = new Map<string, Recipe>();

export class FactorySets {
  readonly shared: Factories;
  /** Each use of one of these makes a new copy. */
  readonly private: Factories;
  readonly sharedSloppy: Factories;
  readonly privateSloppy: Factories;
  private readonly byKey = new Map<string, Factories>();

  constructor(private readonly realm: Realm) {
    this.shared = realm.factories;
    this.private = this.view((group, name) => this.copy(group, name, true, true));
    this.privateSloppy = this.view((group, name) => this.copy(group, name, false, true));
    this.sharedSloppy = this.sharedCopies(false);
  }

  /** Shared by only the nodes that give the same key. */
  sharedBy(key: string): Factories {
    return this.byKey.get(key) ?? this.byKey.set(key, this.sharedCopies(true)).get(key)!;
  }

  private sharedCopies(strict: boolean): Factories {
    const copies: Record<string, Factory> = {};
    return this.view((group, name) => (copies[`${group}.${name}`] ??= this.copy(group, name, strict, false)));
  }

  /** Looks like the table of factories, but gets each one from `supply`. */
  private view(supply: (group: string, name: string) => Factory): Factories {
    const groups = this.shared as unknown as Groups;
    const viewOf = (group: string): unknown =>
      new Proxy({}, {
        get: (_, name: string) => (typeof groups[group][name] === 'function' ? supply(group, name) : groups[group][name]),
      });
    const views: Record<string, unknown> = {};
    return new Proxy({}, { get: (_, group: string) => (views[group] ??= viewOf(group)) }) as Factories;
  }

  private copy(group: string, name: string, strict: boolean, isPrivate: boolean): Factory {
    const runtime: Record<string, unknown> = this.realm.runtime;
    const key = `${group}.${name}.${isPrivate}`;
    let recipe = recipes.get(key);
    if (!recipe) {
      const written = Function.prototype.toString.call((this.shared as unknown as Groups)[group][name]);
      const text = isPrivate ? forHotCode(written) : written;
      recipe = { text, needs: [...new Set(text.match(/[\w$]+/g))].filter((word) => Object.hasOwn(runtime, word)) };
      recipes.set(key, recipe);
    }
    const supply = this.realm.compile(`${strict ? '"use strict";' : ''}return (${recipe.text})`, recipe.needs);
    return supply(...recipe.needs.map((word) => runtime[word])) as Factory;
  }
}
