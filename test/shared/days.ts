import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { parse } from 'csv-parse/sync'
import { groups } from 'd3-array'
import { readResponseTable } from '../../src-shared/formats/response-table'
import { startOfDay } from '../../src-shared/model/time'

/** A simulated station day of test/fixtures/days, from an independent tracer, with its truth. */
export function loadDay(name) {
  const bytes = (file) => readFileSync(join('test/fixtures/days', name, file))
  const byTime = (file) =>
    groups(parse(gunzipSync(bytes(file)), { columns: true }), (row) => Date.parse(row.time_utc))
  const soundings = byTime('soundings.csv.gz').map(([timeUtcMs, rows]) => ({
    kind: 'trace',
    timeUtcMs,
    points: rows.map((row) => ({
      frequencyMHz: +row.frequency_mhz,
      delayMs: +row.delay_ms,
      amplitudeDb: +row.amplitude_db,
      mode: row.mode,
      hop: +row.hop,
      layer: null,
    })),
  }))
  const truths = new Map(
    byTime('truth.csv.gz').map(([timeUtcMs, rows]) => {
      const table = (column) => ({
        heightsKm: rows.map((row) => +row.height_km),
        values: rows.map((row) => +row[column]),
      })
      return [
        timeUtcMs,
        { density: table('density_per_cm3'), collisions: table('collisions_per_s') },
      ]
    }),
  )
  return {
    settings: JSON.parse(bytes('path.json').toString()),
    dayUtcMs: startOfDay(soundings[0].timeUtcMs),
    soundings,
    /** Every half hour. */
    truths,
    calibration: readResponseTable(bytes('response.csv')),
  }
}
