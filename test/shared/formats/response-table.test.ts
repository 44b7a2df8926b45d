import { expect, test } from 'vitest'
import { readResponseTable } from '../../../src-shared/formats/response-table'
import { utf8 } from './support'

const read = (text) => readResponseTable(utf8(text))
const HEADER = 'frequency_mhz,response_db'

test.each([
  `${HEADER}\n1.5,-3.5\n4,2\n`,
  `\ufeffDrone survey\r\n\r\nЧастота, кГц;Отклик, дБ\r\n4000;2\r\n1500;−3,5\r\n;\r\n`,
  '# gain [dB]\tfreq [MHz]\tsigma_db\n-3.5\t1.5\t\n2\t4\tn/a\n2\t4\t0.5\n',
])('%j is the same table', (text) => {
  expect(read(text)).toEqual({
    kind: 'table',
    curves: [
      { elevationDeg: null, frequenciesMHz: [1.5, 4], responseDb: [-3.5, 2], sigmaDb: [0.5, 0.5] },
    ],
  })
})

test('each elevation is a curve, the lowest first', () => {
  const { curves } = read(`${HEADER},elevation_deg,sigma_db\n2,1,80,1\n2,3,9,2\n5,4,9,2\n4,2,80,3`)
  expect(curves).toEqual([
    { elevationDeg: 9, frequenciesMHz: [2, 5], responseDb: [3, 4], sigmaDb: [2, 2] },
    { elevationDeg: 80, frequenciesMHz: [2, 4], responseDb: [1, 2], sigmaDb: [1, 3] },
  ])
})

test.each([
  ['frequency_mhz,correction_db\n1,2\n3,4', 'noResponseHeader'],
  [`${HEADER}\n1,2`, 'responseTooShort'],
  [`${HEADER}\n1500,2\n3000,2`, 'implausibleFrequency'],
  [`${HEADER}\n1,2\n1,3\n2,2`, 'repeatedResponse'],
  [`${HEADER}\n1,2\n2,`, 'notANumber'],
  [`${HEADER}\n1,5,2\n2,5,3`, 'tooManyCells'],
  [`${HEADER},sigma_db\n1,2,-1\n2,2,1`, 'outOfRange'],
  [`${HEADER},elevation_rad\n1,2,1\n2,2,1`, 'unknownUnit'],
  [`${HEADER},elevation_deg\n1,2,60\n2,2,60.1`, 'loneElevation'],
])('%j is refused: %s', async (text, key) => {
  await expect(async () => read(text)).rejects.toMatchObject({ reason: { key: `formats.${key}` } })
})
