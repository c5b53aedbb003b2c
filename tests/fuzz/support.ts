import fc from 'fast-check';

/** `FUZZ_RUNS=20000 npm run test:fuzz` runs up to that many cases a property, with far longer inputs. `FUZZ_SEED` varies them. */
const longRuns = Number(process.env.FUZZ_RUNS) || 0;
const HANG_SECONDS = 5;

export const testOptions = longRuns ? { timeout: 0 } : {};

/** Checks a property. The long mode also fails a case that takes seconds of processor time. */
export function fuzz(arbitrary, check, quickRuns = 200) {
  async function watched(value) {
    const before = process.cpuUsage();
    await check(value);
    const seconds = process.cpuUsage(before).user / 1e6;
    if (longRuns && seconds > HANG_SECONDS) throw new Error(`One case took ${seconds} s.`);
  }
  const long = longRuns && {
    numRuns: Math.ceil((longRuns * quickRuns) / 200),
    seed: Number(process.env.FUZZ_SEED) || 1,
    endOnFailure: true,
  };
  return fc.assert(fc.asyncProperty(arbitrary, watched), { numRuns: quickRuns, ...long });
}

const awkward = ['\0', '\ud800', '\ufeff', '\u0301\u0316', '\u202e', '\u00a0', 'é', 'İ', '日本', '😀', ' ', '\t', '\r'];

const lengthOf = (longest) => (longRuns ? longest : Math.min(longest, 2000));

/** One long run between two short ends, as `pumped` spells it. */
export function longRun(pieces, longest) {
  const piece = fc.constantFrom('', ...pieces, ...awkward);
  return fc
    .tuple(piece, piece, piece)
    .map((three) => three.map((text, at) => [text, at === 1 ? lengthOf(longest) : 1]));
}

/** Text as `[piece, repeats]` pairs. Now and then a piece repeats at great length, which is what makes a slow path hang. */
export function pumped(pieces, longest) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...pieces) },
    { weight: 2, arbitrary: fc.constantFrom(...awkward) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
  );
  const repeats = fc.oneof(
    { weight: 150, arbitrary: fc.constant(1) },
    { weight: 10, arbitrary: fc.integer({ min: 2, max: 70 }) },
    { weight: 1, arbitrary: fc.constant(lengthOf(longest)) },
  );
  return fc.array(fc.tuple(piece, repeats), { maxLength: 8 });
}

export const spelled = (pairs) => pairs.map(([piece, repeats]) => piece.repeat(repeats)).join('');
