// A library's way to the host. See interp/libraries.ts for what may cross.
declare const __host: unknown;

/** The host functions of the library that calls this. `Make` is the type of the function that makes them. */
export function hostFunctions<Make extends (...args: never[]) => object>(): ReturnType<Make> {
  return __host as ReturnType<Make>;
}
