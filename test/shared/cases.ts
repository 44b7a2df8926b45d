import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { resolvePath } from '../../src-shared/physics/resolve-path'

/** A synthetic sounding of test/fixtures/cases, with its truth. */
export function loadCase(name) {
  const text = (file) => readFileSync(join('test/fixtures/cases', name, file), 'utf8')
  const rows = (file) => parse(text(file), { columns: true, cast: true })
  const table = (file, column) => ({
    heightsKm: rows(file).map((row) => row.height_km),
    values: rows(file).map((row) => row[column]),
  })
  const settings = JSON.parse(text('path.json'))
  const soundingOf = (echoes) => ({
    kind: 'trace',
    timeUtcMs: Date.UTC(2024, 6, 28, 12),
    points: echoes.map((row) => ({
      frequencyMHz: row.frequency_mhz,
      delayMs: row.delay_ms,
      amplitudeDb: row.amplitude_dbuvm,
      mode: row.mode,
      hop: 1,
      layer: null,
    })),
  })
  const rays = rows('rays.csv')
  return {
    settings,
    path: resolvePath(settings, undefined, 0).path,
    density: table('density.csv', 'density_per_cm3'),
    collisions: table('collisions.csv', 'collisions_per_s'),
    rays,
    sounding: soundingOf(rows('trace.csv')),
  }
}
