import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { parse } from 'csv-parse/sync'
import { groups, least, mean, range } from 'd3-array'
import { readResponseTable } from '../../src-shared/formats/response-table'
import { averageOver } from '../../src-shared/inversion/average'
import { invertSounding } from '../../src-shared/inversion/invert'
import { DAY_MS, HOUR_MS, startOfDay } from '../../src-shared/model/time'
import { collisionsFromTable } from '../../src-shared/physics/profiles'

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

/** Inverted one by one, as a day's solution takes them. */
export const membersOf = (soundings, settings, options = {}) =>
  soundings
    .map((sounding) => ({ sounding, inversion: invertSounding(sounding, settings, options) }))
    .filter(({ inversion }) => inversion.ok)

export const firstHopO = (sounding) => ({
  ...sounding,
  points: sounding.points.filter(({ mode, hop }) => mode === 'O' && hop === 1),
})

export const hoursOf = (solution, dayUtcMs) =>
  range(dayUtcMs, dayUtcMs + DAY_MS, HOUR_MS).map((fromUtcMs) => ({
    middleUtcMs: fromUtcMs + HOUR_MS / 2,
    collisions: [],
    ...averageOver(solution, { fromUtcMs, toUtcMs: fromUtcMs + HOUR_MS }),
  }))

/** The truth of the nearest half hour. */
export const truthOf = ({ truths }) => {
  const profiles = [...truths].map(([time, { collisions }]) => [
    time,
    collisionsFromTable(collisions),
  ])
  return (timeUtcMs) => least(profiles, ([time]) => Math.abs(time - timeUtcMs))[1]
}

/** Profiles against the truth at their middle, over all heights that they report. */
export function scoreProfiles(profiles, truthAt) {
  const points = profiles.flatMap(({ collisions, middleUtcMs }) => {
    const truth = truthAt(middleUtcMs)
    return collisions.map((point) => ({ ...point, truePerS: truth(point.heightKm) }))
  })
  const resolved = points.filter((point) => point.resolved)
  const errorDex = ({ perS, truePerS }) => Math.log10(perS / truePerS)
  return {
    resolvedShare: resolved.length / points.length,
    coverage: mean(resolved, (p) => +(p.lowPerS <= p.truePerS && p.truePerS <= p.highPerS)),
    rmsDex: Math.sqrt(mean(resolved, (point) => errorDex(point) ** 2)),
    halfWidthDex: mean(resolved, ({ lowPerS, highPerS }) => Math.log10(highPerS / lowPerS) / 2),
    highBiasDex: mean(
      points.filter(({ heightKm }) => heightKm > 200),
      errorDex,
    ),
  }
}

export const singlesOf = (members) =>
  members.map(({ sounding, inversion }) => ({ ...inversion, middleUtcMs: sounding.timeUtcMs }))
