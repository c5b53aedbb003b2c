/** A text area's lines, without the blank ones. */
export function linesOf(value: FormDataEntryValue | undefined): string[] {
  return String(value ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
