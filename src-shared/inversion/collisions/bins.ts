// Echoes as rows of the model, and the bins in which a slot averages them.
import { groups, mean } from 'd3-array'
import { BIN } from './assumptions'
import { FIRST_KNOT, rowOf, type Place, type Row, type Setting } from './likelihood'
import { hopPathKm, traceKey, type Loss } from './losses'
import type { Unknowns } from './unknowns'

/** An echo in the fit. */
export interface Datum extends Row {
  readonly loss: Loss
  /** An index into the slot's observations. */
  readonly sounding: number
  /** The loss at which it would sink below the receiver's threshold. */
  thresholdDb: number
  /** Without slow scatter. */
  modelledDb: number
  /** What it says of the loss beyond the modelled one, and with what weight. */
  excessDb: number
  weight: number
}

export function datumOf(loss: Loss, sounding: number, unknowns: Unknowns, setting: Setting): Datum {
  const { fixedDb, termsDb, firstKnot, knotsDb } = rowOf(loss, unknowns, setting)
  return {
    fixedDb,
    termsDb,
    firstKnot,
    knotsDb,
    loss,
    sounding,
    thresholdDb: Infinity,
    modelledDb: NaN,
    excessDb: NaN,
    weight: NaN,
  }
}

export function modelledDb(datum: Datum, quantities: Float64Array, firstRatio: number): number {
  const { termsDb, knotsDb, firstKnot } = datum
  const { kernelDb } = datum.loss
  let db = datum.fixedDb
  for (let j = 0; j < termsDb.length; j++) db += termsDb[j] * quantities[j]
  for (let j = 0; j < 4; j++) db += knotsDb[j] * quantities[FIRST_KNOT + firstKnot + j]
  for (let j = 0; j < kernelDb.length; j++) db += kernelDb[j] * quantities[firstRatio + j]
  return db
}

/** Adds a share of the derivatives of that to a row whose cells lie `stride` apart. */
export function addRow(
  row: Float64Array,
  stride: number,
  datum: Datum,
  firstRatio: number,
  share: number,
): void {
  const { termsDb, knotsDb, firstKnot } = datum
  const { kernelDb } = datum.loss
  for (let j = 0; j < termsDb.length; j++) row[j * stride] += share * termsDb[j]
  for (let j = 0; j < 4; j++) row[(FIRST_KNOT + firstKnot + j) * stride] += share * knotsDb[j]
  for (let j = 0; j < kernelDb.length; j++) row[(firstRatio + j) * stride] += share * kernelDb[j]
}

export interface Bin extends Place {
  readonly data: readonly Datum[]
}

/** The offset keeps round frequencies away from the edges. */
const bandOf = ({ loss }: Datum, widthMHz: number): number =>
  Math.floor(loss.echo.frequencyMHz / widthMHz + 0.05)

/** By rising apex, which gives the columns of high nodes leading zeros that cost nothing. */
export function binned(all: readonly Datum[], widthMHz: number, usualLowerLossDb: number): Bin[] {
  const keyOf = (datum: Datum): string => {
    const { echo } = datum.loss
    return `${traceKey(echo)} ${bandOf(datum, widthMHz)} ${Math.floor(hopPathKm(echo) / BIN.groupPathKm)}`
  }
  return groups(all, keyOf)
    .map(([, data]) => {
      const average = (of: (loss: Loss) => number): number =>
        mean(data, ({ loss }) => of(loss)) ?? 0
      return {
        data,
        isOrdinary: data[0].loss.echo.mode === 'O',
        hop: data[0].loss.echo.hop,
        frequencyMHz: average(({ echo }) => echo.frequencyMHz),
        apexKm: average(({ echo }) => echo.apexKm),
        groupPathKm: average(({ echo }) => hopPathKm(echo)),
        usualLowerDb: usualLowerLossDb * average(({ lawsDb }) => lawsDb[0]),
      }
    })
    .sort((a, b) => a.apexKm - b.apexKm)
}
