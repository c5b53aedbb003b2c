import { expect, test } from 'vitest';
import { RevenueColumn } from '@/lib/data/reader/values/revenue-column';

function read(cells, style = {}) {
  const column = new RevenueColumn(0, cells, { tableMark: null, isFromGa4: false, ...style });
  const values = cells.map((cell, at) => column.read([cell], at + 2));
  return column.problem ?? values;
}

test.each([
  [
    ['$1,234.50', '$0.00', '-$20.00', '($5.25)', '$ -'],
    [1234.5, 0, -20, -5.25, null],
  ],
  [
    ['1.234,50 €', '1.200 €', '−3,10 €'],
    [1234.5, 1200, -3.1],
  ],
  [
    ['R$ 12.000,00', 'R$ 7,5'],
    [12000, 7.5],
  ],
  [
    ['1 234,5 kr', '12 kr'],
    [1234.5, 12],
  ],
  [
    ['￥12,800', '￥0'],
    [12800, 0],
  ],
  [
    ['EUR 1,200', 'EUR 15', ''],
    [1200, 15, null],
  ],
  [
    ['1.5E3', '0'],
    [1500, 0],
  ],
])('reads %j', (cells, expected) => expect(read(cells)).toEqual(expected));

test('three decimals are decimals in GA4’s own file, unless the table says otherwise', () => {
  expect(read(['12.345'], { isFromGa4: true })).toEqual([12.345]);
  expect(read(['12.345'], { isFromGa4: true, tableMark: ',' })).toEqual([12345]);
});

test('gives the column up at text or at a second currency', () => {
  expect(read(['10', 'ask Sales'])).toMatchObject({ row: 3, message: expect.stringContaining('not a number') });
  expect(read(['$10', '€10'])).toMatchObject({ row: 3, message: expect.stringContaining('another currency') });
});
