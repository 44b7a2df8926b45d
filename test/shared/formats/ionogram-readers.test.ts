import { describe, expect, it } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { ionogramInUnits } from '../../../src-shared/model/ionogram-units'
import { digisondeFile, ECHO_LIST, istpFile, kmOf, ngiFile, NOON_MS } from './ionogram-files'
import { refusalOf, UNICODE_ENCODINGS, utf8 } from './support'

const read = async (bytes) => (await readSoundings(bytes)).soundings[0]
const refusal = (bytes) => refusalOf(() => readSoundings(bytes))
const keysOf = ({ warnings }) => warnings.map(({ key }) => key.replace('ionogram.', ''))
const traceAt = (bin, columns = 12) => Array(columns).fill([[bin, 100]])

describe('ISTP files', () => {
  it('keeps echoes, noise and undetected cells apart, past the wrap of the markers', async () => {
    const columns = [
      [
        [1, 40],
        [1024, 1],
      ],
      ...Array(298).fill([]),
      [
        [101, 0],
        [102, 180],
      ],
    ]
    const { timeUtcMs, frequenciesMHz, delays, planes, site } = await read(istpFile(columns))
    expect([timeUtcMs, site]).toEqual([NOON_MS, { name: 'Север/Юг', distanceKm: 0 }])
    expect([frequenciesMHz[0], frequenciesMHz[299]]).toEqual([2.01, 7.99])
    expect(delays).toEqual({ firstMs: 0, stepMs: 0.004, count: 1024 })
    expect([...planes[0].levels.filter(Number.isFinite)]).toEqual([0, 180])
    expect(planes[0].levels[299 * 1024 + 101]).toBe(180)
    expect([...planes[0].noise.subarray(0, 2)]).toEqual([40, NaN])
  })

  it('leaves the length of an oblique path open, and reads decimal commas', async () => {
    const place = { 'Широта пункта приёма': '51,5', 'Долгота пункта приема': '103,25' }
    const bytes = istpFile(traceAt(9), { Режим: 'НЗ', Задержка: '0,5 мс', ...place })
    const { site, delays } = await read(bytes)
    expect(site).toEqual({
      name: 'Север/Юг',
      receiver: { latitudeDeg: 51.5, longitudeDeg: 103.25 },
    })
    expect(delays.firstMs).toBe(0.5)
  })

  it('applies settings and gain at use, and leaves the counts as they were', async () => {
    const raw = await read(istpFile(traceAt(91), { 'Коэффициент усиления': '6 дБ' }))
    const assumed = ionogramInUnits(raw)
    expect([assumed.planes[0].levels[90], keysOf(assumed)]).toEqual([44, ['dbPerCountAssumed']])
    const set = ionogramInUnits(raw, { istpDbPerCount: 0.25, istpDelayScale: 2 })
    expect([set.planes[0].levels[90], set.delays.stepMs, set.warnings]).toEqual([19, 0.016, []])
    expect([raw.planes[0].levels[90], raw.delays.stepMs]).toEqual([100, 0.008])
    expect(ionogramInUnits(set).planes[0].levels[90]).toBe(19)
  })

  it.each([
    ['1024 Гц', 91, undefined, 0.008, 'delaysDoubled'],
    ['1024 Гц', 91, 1, 0.004, 'traceTooLow'],
    ['1024 Гц', 200, undefined, 0.004, 'delayAxisShort'],
    ['2048 Гц', 50, undefined, 0.008, 'traceTooLow'],
  ])(
    'judges a band of %s with a trace in bin %i at scale %s',
    async (band, bin, scale, stepMs, key) => {
      const raw = await read(istpFile(traceAt(bin), { 'Полоса анализа': band }))
      const inUnits = ionogramInUnits(raw, { istpDbPerCount: 0.5, istpDelayScale: scale })
      expect([inUnits.delays.stepMs, keysOf(inUnits)]).toEqual([stepMs, [key]])
    },
  )

  it.each([
    [{ Дата: '30.02.2024' }, 'badField'],
    [{ 'Время начала сеанса': '12:00:00 LT' }, 'badField'],
    [{ 'Полоса анализа': '2 кГц' }, 'badField'],
    [{ 'Полоса анализа': '' }, 'missingField'],
    [{ 'Конечная частота': '9000 кГц' }, 'columnCount'],
    [{ 'Число точек по задержке': '64' }, 'damagedAt'],
    [{ 'Число точек по задержке': '4000000000' }, 'tooManyCells'],
  ])('refuses %j', async (changes, key) => {
    expect((await refusal(istpFile(traceAt(91), changes))).key).toBe(`ionogram.${key}`)
  })
})

describe.each(['RSF', 'SBF'])('%s files', (kind) => {
  it('undoes the gain of each frequency and cuts off the padding', async () => {
    const { timeUtcMs, delays, planes, site } = await read(digisondeFile(kind))
    expect([timeUtcMs, site, delays.count]).toEqual([
      NOON_MS,
      { name: 'Digisonde 001', distanceKm: 0 },
      200,
    ])
    expect(kmOf(delays.firstMs + 30 * delays.stepMs)).toBeCloseTo(230, 9)
    expect(
      planes.map(({ mode, levels, noise }) => [mode, levels[30], levels[630], noise[3]]),
    ).toEqual([
      ['O', 60, 69, 42],
      ['X', 54, 63, 42],
    ])
  })

  it('adds offsets where the version has not, and drops what was never sent', async () => {
    const firstOf = async (header) => {
      const { frequenciesMHz } = await read(
        digisondeFile(kind, { header, offsetCodes: [0, 15, 4, 14] }),
      )
      return [...frequenciesMHz.subarray(0, 3)]
    }
    expect(await firstOf({})).toEqual([1.98, 2.22, 2.3])
    expect(await firstOf({ 2: [0xff] })).toEqual([2, 2.2, 2.3])
  })

  it('undoes a fixed gain, with a warning', async () => {
    const reading = await readSoundings(digisondeFile(kind, { header: { 42: [2], 48: [1] } }))
    expect([reading.soundings[0].planes[0].levels[630], keysOf(reading)]).toEqual([
      78,
      ['gainUntried'],
    ])
  })

  it('keeps the whole ionograms of a file whose last is cut short', async () => {
    const one = digisondeFile(kind)
    const { soundings, refusals } = await readSoundings(
      Buffer.concat([one, one, one.subarray(0, 4096)]),
    )
    expect([soundings.length, refusals]).toEqual([2, [{ key: 'ionogram.cutShort' }]])
  })
})

describe('SAO Explorer echo lists', () => {
  it('grids the vertical echoes by mode', async () => {
    const reading = await readSoundings(utf8(ECHO_LIST))
    const [{ timeUtcMs, frequenciesMHz, delays, planes, site }] = reading.soundings
    expect([timeUtcMs, site]).toEqual([NOON_MS, { name: 'North Cape', distanceKm: 0 }])
    expect([...frequenciesMHz]).toEqual([2, 2.075])
    expect(kmOf(delays.firstMs + delays.stepMs)).toBeCloseTo(112.5, 9)
    expect([...planes[0].levels]).toEqual([57, 63, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 60])
    expect([planes[1].levels[2], ...planes[1].noise]).toEqual([54, 45, NaN])
    expect(reading.warnings).toEqual([{ key: 'ionogram.offVerticalDropped', params: { count: 1 } }])
  })

  it('reads the same after an editor or a spreadsheet', async () => {
    const rows = (change) => ECHO_LIST.replace(/^ .*/gm, (row) => change(row.trim().split(/ +/)))
    const texts = [
      `Title\n\n${ECHO_LIST}\n\n`.replaceAll('\n', '\r\n'),
      rows((cells) => cells.join(',')),
      rows((cells) => cells.join(';').replaceAll('.', ',')),
    ]
    const encoded = Object.values(UNICODE_ENCODINGS).map((encode) => encode(ECHO_LIST))
    const clean = await readSoundings(utf8(ECHO_LIST))
    for (const bytes of [...texts.map(utf8), ...encoded]) {
      expect(await readSoundings(bytes)).toEqual(clean)
    }
  })

  it('names a damaged line and keeps the rest', async () => {
    const { soundings, refusals } = await readSoundings(utf8(ECHO_LIST.replace('-90', '-9')))
    expect(soundings).toHaveLength(1)
    expect(refusals[0].params).toEqual({ line: 8, column: 'Pol', value: '-9' })
  })
})

describe('NGI files', () => {
  it('reads levels, noise and the site, with fill values as undetected', async () => {
    const { timeUtcMs, frequenciesMHz, delays, planes, site } = await read(ngiFile())
    expect([timeUtcMs, ...frequenciesMHz]).toEqual([NOON_MS, 2, 2.1])
    expect(kmOf(delays.firstMs + delays.stepMs)).toBeCloseTo(101.5, 9)
    expect(planes).toEqual([
      { mode: 'O', levels: Float32Array.of(1, 2, 3, 4, NaN, 6.5), noise: Float32Array.of(29, 30) },
    ])
    expect(site).toEqual({
      name: 'Sea',
      distanceKm: 0,
      receiver: { latitudeDeg: -12, longitudeDeg: -77 },
      field: { strengthNt: 50_013, dipDeg: 70, declinationDeg: 0 },
    })
  })

  it('warns of a transmitter drive that it does not apply', async () => {
    expect(keysOf(await readSoundings(ngiFile({ TxDrive: [[0], [0, -3]] })))).toEqual([
      'gainUntried',
    ])
  })

  it.each([
    ['notNgi', ngiFile({ Range: null })],
    ['badDelays', ngiFile({ Range: [[1], [100, 101, 109]] })],
    ['badFrequencies', ngiFile({ Frequency: [[0], [2e6, 3e6]] })],
    ['badShape', ngiFile({ 'O-mode_power': [[1, 0], Array(6).fill(1)] })],
    ['tooManyCells', ngiFile({}, [2e9, 2e9, 4])],
    ['damaged', ngiFile().subarray(0, -8)],
  ])('refuses with %s', async (key, bytes) => {
    expect((await refusal(bytes)).key).toBe(`ionogram.${key}`)
  })
})
