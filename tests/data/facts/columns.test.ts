import fc from 'fast-check';
import { expect, it } from 'vitest';
import { firstInOrder } from '@/lib/analysis/sorting';
import { newColumns, packColumns, unpackColumns } from '@/lib/data/facts/columns';
import { KeyedSums } from '@/lib/data/facts/keyed-sums';

const seeded = { seed: 11, numRuns: 300 };
const kinds = [
  fc.nat(255),
  fc.nat(70_000),
  fc.constantFrom(255, 256, 65_535, 65_536, 2 ** 32 - 1, 2 ** 32),
  fc.nat(1e7).map((hundredths) => hundredths / 100),
  fc.constantFrom(NaN, 0, 3),
  fc.constant(NaN),
  fc.constantFrom(-2, 1 / 3, 1e-9, 2 ** 53),
];

it('unpacks what it packed, at any place in a buffer', () => {
  const tables = fc.nat(40).chain((length) =>
    fc.array(
      fc.constantFrom(...kinds).chain((kind) => fc.array(kind, { minLength: length, maxLength: length })),
      { minLength: 1 },
    ),
  );
  fc.assert(
    fc.property(tables, fc.nat(9), (given, shift) => {
      const packed = packColumns(given.map((values) => new Float64Array(values)));
      const columns = newColumns(given.length, given[0].length);
      unpackColumns(Buffer.concat([Buffer.alloc(shift), packed]).subarray(shift), given[0].length, columns);
      expect(columns.map((values) => [...values])).toEqual(given);
    }),
    seeded,
  );
});

it('stores Google’s positions as the whole numbers behind them', () => {
  const sums = Float64Array.from({ length: 800 }, (_, row) => ((row * 7 + 3) / (row + 49)) * (row + 49));
  expect(sums.every(Number.isInteger)).toBe(false);
  expect(packColumns([sums])).toHaveLength(8 + 800 * 2);
});

it('adds up by key as a Map does, and keeps unknown apart from zero', () => {
  const key = fc.constantFrom(0, 1, 2, 1024, 2 ** 31 - 1, -5);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(key, key, key, fc.constantFrom(NaN, 0, 2)), { size: 'large', maxLength: 400 }),
      (rows) => {
        const [sums, expected] = [new KeyedSums(1), new Map()];
        for (const [a, b, c, value] of rows) {
          sums.add(sums.rowOf(a, b, c), 0, value);
          const before = expected.get(`${a},${b},${c}`) ?? NaN;
          expected.set(`${a},${b},${c}`, Number.isNaN(value) ? before : (before || 0) + value);
        }
        const found = Array.from({ length: sums.size }, (_, row) => [
          [0, 1, 2].map((part) => sums.key(row, part)).join(),
          sums.sum(row, 0),
        ]);
        expect(found).toEqual([...expected]);
      },
    ),
    seeded,
  );
});

it('finds the first rows that a full sort would', () => {
  const values = fc.array(fc.constantFrom(NaN, -3, 0, 1, 1.5, 9), { size: 'large', maxLength: 200 });
  fc.assert(
    fc.property(values, fc.constantFrom('asc', 'desc'), fc.integer({ min: 1, max: 30 }), (given, order, wanted) => {
      const places = [...given.keys()];
      const known = places.filter((place) => !Number.isNaN(given[place]));
      known.sort((a, b) => (order === 'asc' ? given[a] - given[b] : given[b] - given[a]));
      const sorted = [...known, ...places.filter((place) => Number.isNaN(given[place]))];
      expect(firstInOrder(new Float64Array(given), order, wanted, (a, b) => a - b)).toEqual(sorted.slice(0, wanted));
    }),
    seeded,
  );
});
