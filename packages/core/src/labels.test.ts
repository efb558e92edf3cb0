import { expect, it } from 'vitest';
import { parseModeLabels } from './labels.js';

it.each([
  ['22,22', ['22']],
  ['2-2', ['22']],
  ['(2,2), (3, -3)', ['22', '33']],
  ['22 21;44', ['22', '21', '44']],
  [
    [22, '(2,2)', '3-2'],
    ['22', '32'],
  ],
])('reads the modes %j', (text, labels) => expect(parseModeLabels(text)).toEqual(labels));

it.each(['', '2', '2233', 'all', '22,,33'])('refuses the modes %j', (text) => {
  expect(() => parseModeLabels(text)).toThrow(expect.objectContaining({ code: 'INVALID_VALUE' }));
});
