import { describe, expect, it } from 'vitest';
import { coverage, simulateLift } from '../diagnosis/simulated-lifts';

describe('the 95% interval of a lift', () => {
  it.each([
    ['with no effect', {}],
    ['with no effect, where the changed pages move together', { together: 0.12 }],
    ['with an effect', { effect: 0.3 }],
  ])('covers the truth about as often as it claims %s', (_name, options) => {
    const covered = coverage(600, options);
    expect(covered).toBeGreaterThan(0.91);
    expect(covered).toBeLessThan(0.985);
  });

  it('is narrow enough to show a real effect', () => {
    const shown = Array.from({ length: 200 }, (_, seed) => simulateLift(seed, { effect: 0.3 })).filter(
      ({ low }) => low > 0,
    );
    expect(shown.length).toBeGreaterThan(140);
  });
});
