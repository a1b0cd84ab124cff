/** A function of the script. Call it only with `interp.call`, which converts its arguments. */
export interface ScriptFunction {
  readonly length: number;
  readonly name: string;
}
