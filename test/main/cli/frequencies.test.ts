import { expect, test } from 'vitest'
import { parseFrequenciesMHz } from '../../../src-main/cli/frequencies'

test.each([
  ['1:1.4:5', [1, 1.1, 1.2, 1.3, 1.4]],
  ['3:1:3', [3, 2, 1]],
  ['2:2:1', [2]],
  ['1.5, 2,2.5', [1.5, 2, 2.5]],
  ['4', [4]],
])('%s is read', (text, expected) => expect(parseFrequenciesMHz(text)).toEqual(expected))

test.each([
  ...['', '1,,2', '1:2', '1:2:3:4', '1,5:7:3', '0x10', 'NaN', '-1'].map((text) => [text, 'syntax']),
  ...['0', '1500', '1:7000:3'].map((text) => [text, 'range']),
  ...['1:7:0.5', '1:7:1', '1:7:0', '1:7:1e9'].map((text) => [text, 'count']),
])('"%s" is refused for its %s', (text, cause) =>
  expect(() => parseFrequenciesMHz(text)).toThrow(`cli.frequencies.${cause}`),
)
