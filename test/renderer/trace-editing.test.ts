import { createPinia, setActivePinia } from 'pinia'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { keyName } from '../../src-renderer/parts/shortcuts'
import { useEdits } from '../../src-renderer/screens/soundings/editor/edits'
import {
  drawn,
  inRegion,
  measured,
  merged,
  shifted,
} from '../../src-renderer/screens/soundings/editor/operations'
import { useSoundings } from '../../src-renderer/stores/soundings'

const PEN = { mode: 'O', layer: 'F2', hop: 1 }
const point = (frequencyMHz, delayMs, more = {}) => ({
  frequencyMHz,
  delayMs,
  amplitudeDb: 40,
  ...PEN,
  ...more,
})
const source = { frequenciesMHz: Float64Array.of(1, 2, 3, 5), levelDbAt: (mhz) => 10 * mhz }
const spots = (points) => points.map((p) => [p.frequencyMHz, p.delayMs])

describe('operations', () => {
  it('finds a region from any two opposite corners', () => {
    const points = [point(1, 1), point(2, 2), point(2, 4), point(4, 2)]
    expect(inRegion(points, point(3, 1.5), point(1.5, 3))).toEqual([points[1]])
  })

  it('draws a point in each column, and lets the later pass count', () => {
    const stroke = [point(0.9, 1), point(3.2, 2), point(2.1, 4)]
    const points = measured(drawn(stroke, PEN, source), source)
    expect(spots(points)).toEqual([
      [1, 1],
      [2, 4],
      [3, 2],
    ])
    expect(points.map((p) => p.amplitudeDb)).toEqual([10, 20, 30])
  })

  it('invents no amplitude without an image', () => {
    expect(measured(drawn([point(2.01, 1)], PEN, null), null)).toEqual([
      point(2, 1, { amplitudeDb: null }),
    ])
  })

  it('replaces the echo of the same trace alone', () => {
    const others = [point(2, 1, { mode: 'X' }), point(2, 2, { hop: 2 })]
    expect(merged([point(2, 1), ...others], [point(2, 3)])).toEqual([point(2, 3), ...others])
  })

  it('moves onto a column, or in delay alone where there is no image', () => {
    expect(spots(shifted([point(3, 1)], point(1.4, 0.5), source))).toEqual([[5, 1.5]])
    expect(shifted([point(3, 1)], point(1.4, 0.5), null)).toEqual([point(3, 1.5)])
  })
})

describe('edits', () => {
  const settle = () => new Promise((resolve) => setTimeout(resolve))
  const [original, first, second] = [[point(1, 1)], [point(2, 2)], [point(3, 3)]]
  let saved, gate, refusing, edits, soundings

  async function open(id) {
    soundings.selectedId = id
    await soundings.loadDetail()
  }

  beforeEach(async () => {
    ;[saved, gate, refusing] = [{}, null, false]
    async function call(name, args) {
      const { soundingId: id, points } = structuredClone(args)
      if (name === 'getSounding')
        return { ok: true, value: { id, kind: 'trace', originalPoints: original, edit: saved[id] } }
      await gate
      if (refusing) return { ok: false, reason: { key: 'full' } }
      saved[id] = points && { points }
      return { ok: true }
    }
    vi.stubGlobal('localStorage', { getItem: () => null })
    setActivePinia(createPinia())
    ;[soundings, edits] = [useSoundings(), useEdits()]
    vi.stubGlobal('window', { collisonde: { call } })
    await open(1)
  })
  afterEach(() => vi.unstubAllGlobals())

  it('saves each step of undo and redo, a return to automatic included', async () => {
    const steps = [
      [() => edits.change(first), first],
      [edits.restore, undefined],
      [edits.undo, first],
      [edits.undo, undefined],
      [edits.undo, undefined],
      [edits.redo, first],
      [() => edits.change(second), second],
      [edits.redo, second],
    ]
    for (const [act, points] of steps) {
      act()
      await settle()
      expect([saved[1]?.points, edits.points]).toEqual([points, points ?? original])
    }
  })

  it('lets no arriving data displace an edit on its way', async () => {
    gate = new Promise(() => {})
    edits.change(first)
    await soundings.loadDetail()
    expect(edits.points).toEqual(first)
    await open(2)
    expect([edits.points, edits.canUndo]).toEqual([original, false])
    await open(1)
    expect([edits.points, edits.canUndo]).toEqual([first, true])
  })

  it('keeps an edit that could not be saved, for another try', async () => {
    refusing = true
    edits.change(first)
    await settle()
    await soundings.loadDetail()
    expect([edits.points, edits.refused]).toEqual([first, true])
    refusing = false
    await edits.retry()
    expect([saved[1].points, edits.refused]).toEqual([first, false])
  })
})

it.each([
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, 'Ctrl+Z'],
  [{ key: 'z', code: 'KeyY', metaKey: true }, 'Ctrl+Z'],
  [{ key: 'N', code: 'KeyN', shiftKey: true }, 'Shift+N'],
  [{ key: 'N', code: 'KeyN' }, 'N'],
  [{ key: 'Home', code: 'Home' }, 'Home'],
])('names the key %o %s', (event, name) => expect(keyName(event)).toBe(name))
