// Why each known failure fails.
const causes = [];

export function causeOf(name) {
  return causes.find(([pattern]) => pattern.test(name))?.[1] ?? 'Unexplained';
}
