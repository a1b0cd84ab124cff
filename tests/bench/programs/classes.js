// Class-heavy: inheritance, super, private fields, accessors and virtual calls over a scene of shapes.
class Point {
    #x; #y;
    constructor(x, y) { this.#x = x; this.#y = y; }
    get x() { return this.#x; }
    get y() { return this.#y; }
    moved({ x, y }) { return new Point(this.#x + x, this.#y + y); }
}
class Shape {
    static made = 0;
    visible = true;
    constructor(origin) { this.origin = origin; Shape.made++; }
    weight() { return this.visible ? this.area() + (this.origin.x ^ this.origin.y) % 5 : 0; }
    move(by) { this.origin = this.origin.moved(by); }
}
class Rectangle extends Shape {
    constructor(origin, width, height) { super(origin); this.width = width; this.height = height; }
    area() { return this.width * this.height; }
}
class Square extends Rectangle {
    constructor(origin, side) { super(origin, side, side); }
    weight() { return super.weight() + 1; }
}
class Group extends Shape {
    #members = [];
    add(shape) { this.#members.push(shape); return this; }
    area() { let total = 0; for (const member of this.#members) total += member.weight(); return total; }
    move(by) { super.move(by); for (const member of this.#members) member.move(by); }
}
function scene(depth) {
    const origin = new Point(depth, depth * 3);
    if (depth === 0) return new Square(origin, 3);
    return new Group(origin).add(scene(depth - 1)).add(new Rectangle(origin, depth, 2)).add(scene(depth - 1));
}
function main(scale) {
    let sum = 0;
    for (let round = 0; round < scale; round++) {
        const top = scene(8);
        for (let step = 0; step < 4; step++) { top.move(new Point(step, 1)); sum += top.weight(); }
    }
    return sum + Shape.made;
}
