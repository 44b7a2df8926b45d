import { expect, test } from 'vitest'
import { encodeJson } from '../../../src-main/store/blobs'
import {
  packSounding,
  unpackOutcome,
  unpackScaling,
  unpackTrace,
} from '../../../src-main/store/packing'
import { scaleAndInvert } from '../../../src-main/workers/invert-job'
import { runJob } from '../../../src-main/workers/run-job'
import { simulateDemoDay } from '../../../src-shared/simulation/day'

const { settings, soundings } = simulateDemoDay()
const trace = soundings[soundings.length >> 1]
const editOf = (points, drawnUnder = settings) => ({
  data: encodeJson(points),
  editedUtcMs: 0,
  settings: drawnUnder,
})
const blank = packSounding({
  kind: 'ionogram',
  timeUtcMs: trace.timeUtcMs,
  frequenciesMHz: Float64Array.from({ length: 100 }, (_, column) => 1 + column / 10),
  delays: { firstMs: 0, stepMs: 0.05, count: 200 },
  planes: [{ mode: null, levels: new Float32Array(100 * 200).fill(NaN) }],
  levelUnit: 'istpCounts',
}).data

test('a declined ionogram fails with the reason of the scaler', () => {
  const packed = scaleAndInvert(blank, settings)
  expect(packed).toMatchObject({ ok: false, doubtful: true, confidence: null })
  expect(unpackOutcome(packed.data).reason).toEqual(unpackScaling(packed.scaling).reason)
})

test('an edit is inverted in place of any original, and warns once its units have changed', () => {
  const own = scaleAndInvert(packSounding(trace).data, settings)
  expect(own).toMatchObject({ ok: true, trace: null, scaling: null })
  const edit = editOf(trace.points)
  const warnings = (packed) => unpackOutcome(packed.data).warnings.map(({ key }) => key)
  for (const data of [blank, packSounding({ ...trace, points: [] }).data]) {
    const packed = scaleAndInvert(data, settings, { edit })
    expect(packed.foF2MHz).toBe(own.foF2MHz)
    expect(unpackTrace(packed.trace).points).toEqual(trace.points)
    expect(warnings(packed)).not.toContain('station.edit.otherUnits')
  }
  const later = scaleAndInvert(blank, { ...settings, istpDbPerCount: 0.75 }, { edit })
  expect(warnings(later)).toContain('station.edit.otherUnits')
})

test('an ionogram is displayed in the units of its path', async () => {
  const { result } = await runJob({ kind: 'display', data: blank, settings: { istpDelayScale: 2 } })
  expect(result).toMatchObject({ levelUnit: 'dB', delays: { stepMs: 0.1, count: 200 } })
})
