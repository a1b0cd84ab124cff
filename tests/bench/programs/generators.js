// Generator-heavy: lazy pipelines, and a tree walk that delegates.
function* naturals() { for (let n = 0; ; n++) yield n; }
function* map(items, change) { for (const item of items) yield change(item); }
function* filter(items, keep) { for (const item of items) if (keep(item)) yield item; }
function* take(items, count) {
    for (const item of items) { if (count-- <= 0) return; yield item; }
}
function grow(depth) { return depth === 0 ? null : { left: grow(depth - 1), value: depth, right: grow(depth - 1) }; }
function* inOrder(node) {
    if (node === null) return;
    yield* inOrder(node.left);
    yield node.value;
    yield* inOrder(node.right);
}
function main(scale) {
    const tree = grow(9);
    let sum = 0;
    for (let round = 0; round < scale; round++) {
        for (const n of take(filter(map(naturals(), (n) => n * 7), (n) => n % 3 === 0), 2000)) sum += n % 13;
        const [first, second, ...rest] = inOrder(tree);
        sum += first + second + rest.length;
    }
    return sum;
}
