// Why each known failure fails.
const causes = [
  [/^annexB\/.*assignmenttargettype\/.*callexpression/, 'Assigning to a call is a syntax error in acorn; sloppy code may throw at run time instead'],
  [/proto-from-ctor-realm/, "Our function constructors fall back on their own realm's prototype, not on that of new.target"],
  [/^built-ins\/Atomics\/waitAsync\//, "Atomics.waitAsync (ES2024) is settled by Node's event loop, which does not turn under a script"],
  [/import-source/, 'Source phase imports are a proposal, and acorn does not read them'],
  [/getsuperbase-before-topropertykey/, '`super[key] += 1` converts the key before it looks for the prototype'],
];

export function causeOf(name) {
  return causes.find(([pattern]) => pattern.test(name))?.[1] ?? 'Unexplained';
}
