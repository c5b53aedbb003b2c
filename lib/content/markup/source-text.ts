/** JSON that can stand inside a script element, in HTML or in a Vue file: nothing in it can close the element. */
export function scriptSafeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A value as JavaScript. Every user's text reaches generated code through this, as a string literal. */
export function literal(value: unknown): string {
  return scriptSafeJson(value).replace(/^( *)"([A-Za-z]\w*)":/gm, '$1$2:');
}

export function indent(code: string, spaces = 2): string {
  return code.replace(/^(?=.)/gm, ' '.repeat(spaces));
}
