import { describe, expect, it } from 'vitest'
import { bestHeights, readHeights } from '../../src-renderer/screens/time/heights'
import {
  centredOn,
  dayOf,
  lengthOf,
  liveEnd,
  readRange,
  scaled,
  withLength,
} from '../../src-renderer/screens/time/range'
import { sunNote } from '../../src-renderer/screens/time/sun'
import { DAY_MS, HOUR_MS } from '../../src-shared/model/time'

const utc = (text: string) => Date.parse(`${text}Z`)
const range = (from: string, to: string) => ({ min: utc(from), max: utc(to) })
const DAY = range('2024-03-20T00:00', '2024-03-21T00:00')

describe('the range', () => {
  it('reads dates as whole days, and times as UTC', () => {
    expect(readRange('2024-03-20', '20.03.2024')).toEqual({ range: DAY })
    expect(readRange(' 2024-03-20 06:30 ', '2024-03-21 00:00').range).toEqual({
      ...DAY,
      min: utc('2024-03-20T06:30'),
    })
  })

  it.each([
    ['2024-02-30', '2024-03-20', 'from', 'window.field.notDate'],
    ['2024-03-20', '', 'to', 'window.field.required'],
    ['2024-03-20 12:00', '2024-03-20 11:00', 'to', 'window.field.endsFirst'],
    ['2024-03-20 12:00', '2024-03-20 12:59', 'to', 'time.error.short'],
    ['2024-01-01', '2025-01-01', 'to', 'time.error.long'],
  ])('refuses "%s" to "%s"', (from, to, field, key) => {
    expect(readRange(from, to)).toMatchObject({ field, error: { key } })
  })

  it('zooms about its middle, between an hour and a leap year', () => {
    expect(scaled(DAY, 2)).toEqual(range('2024-03-19T12:00', '2024-03-21T12:00'))
    expect(centredOn(utc('2024-03-20T12:00:20'), 1000)).toEqual(
      range('2024-03-20T11:30', '2024-03-20T12:30'),
    )
    expect(lengthOf(scaled(DAY, 1000))).toBe(366 * DAY_MS)
  })

  it('keeps its end under a preset, unless the record stops earlier', () => {
    expect(withLength(DAY, 7 * DAY_MS, null)).toEqual(range('2024-03-14T00:00', '2024-03-21T00:00'))
    const hour = withLength(DAY, HOUR_MS, utc('2024-03-20T09:15'))
    expect(hour).toEqual(range('2024-03-20T09:00', '2024-03-20T10:00'))
    expect(withLength(hour, DAY_MS, utc('2024-03-20T09:15'))).toEqual(DAY)
  })

  it('holds the present when live, even on a step’s border', () => {
    const now = utc('2024-03-20T12:00')
    expect([HOUR_MS, DAY_MS, 365 * DAY_MS].map((length) => liveEnd(now, length))).toEqual(
      ['2024-03-20T12:01', '2024-03-20T12:05', '2024-03-21T00:00'].map(utc),
    )
  })
})

describe('heights', () => {
  it('are read with any separator, and put on the map’s rows', () => {
    expect(readHeights(' 250;112, 110 ', 4)).toEqual([110, 250])
    expect(readHeights('', 4)).toEqual([])
  })

  it.each(['110,5', '110.5', '20', '1e2', 'high', '100 150 200'])('"%s" is refused', (typed) => {
    expect(readHeights(typed, 2)).toBeNull()
  })

  it('are offered from the foot to the top of what is resolved', () => {
    const mapOf = (...columns: string[]) => ({
      firstHeightKm: 100,
      heightStepKm: 10,
      heightCount: 9,
      resolved: Uint8Array.from(columns.join(''), Number),
    })
    expect(bestHeights(mapOf('110000111', '010000111'), 3)).toEqual([110, 170])
    expect(bestHeights(mapOf('000000000'), 3)).toEqual([])
  })
})

it('says why sunrise and sunset are not marked', () => {
  const north = { latitudeDeg: 78, longitudeDeg: 16 }
  const keyOf = (place, shown) => sunNote(place, shown).key
  expect(keyOf(null, DAY)).toBe('time.sun.noPlace')
  expect(keyOf(north, dayOf(utc('2024-06-21T00:00')))).toBe('time.sun.polarDay')
  expect(keyOf(north, dayOf(utc('2024-12-21T00:00')))).toBe('time.sun.polarNight')
  expect(keyOf(north, scaled(DAY, 100))).toBe('time.sun.tooLong')
  // An hour of ordinary daylight is no polar day.
  expect(keyOf(north, range('2024-03-20T11:00', '2024-03-20T12:00'))).toBe('time.sun.key')
})
