// The words that Jsi reserves, and what that means for a key.

export const JSI_KEYWORDS: ReadonlySet<string> = new Set(
  `any arguments array boolean break case catch const continue debugger default delete do else export false finally for
  function get if in instanceof let new null number object of regexp return set string switch this throw true try typeof
  undefined userobj var void while with`.split(/\s+/),
);

/** Whether a key is written without quotes. */
export function isPlainName(key: string): boolean {
  return /^[A-Za-z_]\w*$/.test(key) && (key === 'get' || key === 'set' || !JSI_KEYWORDS.has(key));
}
