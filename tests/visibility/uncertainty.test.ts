import { expect, it } from 'vitest';
import { pairedChange, scoreInterval } from '@/lib/visibility/pure/uncertainty';
import { simulateScans } from './simulated-scans';

const tallies = (answers, ...named) => named.map((count) => ({ named: count, answers }));

it('covers the true score about 95% of the time, where treating answers as independent does not', () => {
  const { covered, coveredIfIndependent, called } = simulateScans({ prompts: 20, runs: 600 });
  expect(covered).toBeGreaterThan(0.93);
  expect(covered).toBeLessThan(0.99);
  expect(coveredIfIndependent).toBeLessThan(0.7);
  expect(called).toBeLessThan(0.06);
});

it('calls a real change', () => {
  expect(simulateScans({ prompts: 20, gain: 0.2, runs: 200 }).called).toBeGreaterThan(0.9);
});

it('gains nothing from repeats that always agree', () => {
  expect(scoreInterval(tallies(50, 50, 50, 0, 0, 0))).toEqual(scoreInterval(tallies(5, 5, 5, 0, 0, 0)));
  expect(scoreInterval(tallies(50, 0, 0, 0))).toEqual(scoreInterval(tallies(1, 0, 0, 0)));
  expect(scoreInterval(tallies(50, 20))).toBeNull();
});

it('does not take three single answers that flip together for a change', () => {
  expect(pairedChange(Array(3).fill([tallies(1, 0, 1)]))).toMatchObject({ points: 100, verdict: 'noise' });
  expect(pairedChange(Array(3).fill([tallies(12, 0, 12)]))).toMatchObject({ points: 100, verdict: 'up' });
});
