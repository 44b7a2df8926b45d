// The statistical model. An echo's loss, which is the source level less spreading less its level, is
//
//   loss = Σ kernel(z)·exp[ln(ν/theory)(z, t) + errors of N(z, t)] + Σ lower loss(t)·law(f, mode)
//        − response(f) − X gain − elevation gain − drift(t) + ground loss·(hop − 1)
//        + lasting focusing(apex, path, hop) − crest gain(lift, stretch, hop) + the mean bias of fading
//        + slow scatter + fading
//
// The first three lines are shared unknowns, with the priors of `Unknowns`. The slow scatter is Gaussian
// and independent between slots of time, with the covariance of `SCATTER`; it is integrated out.
// Fading is independent between echoes and follows `FadingLaw`, cut off at the receiver's threshold.
import type { ResolvedPath } from '../../model/path'
import { clamp } from '../../numerics/grid'
import type { Response } from '../response'
import {
  EQUIPMENT_SIGMA_DB,
  GROUND_LOSS,
  LASTING_FOCUSING,
  LOWER_PARTS,
  PATH_FOCUSING,
  SCATTER_LENGTH,
  UNKNOWN_RESPONSE_PRIOR,
  WAVES,
  type USUAL_SCATTER,
} from './assumptions'
import { hopPathKm, type Loss } from './losses'
import { CONSTANTS, matern, scaled, type Term, type Unknowns } from './unknowns'

export interface Setting {
  readonly path: ResolvedPath
  readonly response: Response
  readonly hasRelativeLevels: boolean
  readonly levelScaleSigma: number
}

/** A slot's loss is linear in its quantities: these, the response's knots, and then ν/theory. */
export const [FIRST_LOWER, DRIFT] = [CONSTANTS.length, CONSTANTS.length + LOWER_PARTS.length]
export const BIAS = CONSTANTS.indexOf('bias')
export const FIRST_KNOT = DRIFT + 1 + LASTING_FOCUSING.knots + 2 * PATH_FOCUSING.knots

/** loss = fixedDb + termsDb·quantities + knotsDb·response knots + kernel·ν/theory. */
export interface Row {
  readonly fixedDb: number
  readonly termsDb: readonly number[]
  readonly firstKnot: number
  readonly knotsDb: readonly number[]
}

/** The part of a row that is the equipment's response. */
export function responseRow(
  unknowns: Unknowns,
  response: Response,
  frequencyMHz: number,
  elevationDeg: number,
): Row & { readonly isExact: boolean } {
  const known = response(frequencyMHz, elevationDeg)
  // A path that is calibrated exactly is so for both polarisations, and at every elevation.
  const isExact = known?.sigmaDb === 0
  // A calibration's error may be common to the sweep, or a ripple, and both are allowed for in full.
  const sigmaDb = known ? known.sigmaDb : UNKNOWN_RESPONSE_PRIOR.sigmaDb
  const { first, weights } = unknowns.responseKnots(frequencyMHz)
  const constantsDb: Partial<Record<(typeof CONSTANTS)[number], number>> = {
    freeLevel: known ? 0 : -UNKNOWN_RESPONSE_PRIOR.levelSigmaDb,
    knownLevel: known ? -sigmaDb : 0,
    elevation: isExact ? 0 : EQUIPMENT_SIGMA_DB.perDegree * (90 - elevationDeg),
  }
  return {
    isExact,
    fixedDb: -(known?.db ?? 0),
    termsDb: CONSTANTS.map((name) => constantsDb[name] ?? 0),
    firstKnot: first,
    knotsDb: weights.map((weight) => -weight * sigmaDb),
  }
}

/** How much more waves focus a ray than one hop of the usual length. */
const leverOf = (hop: number, groupPathKm: number): number =>
  clamp((hop * groupPathKm) / PATH_FOCUSING.atKm, PATH_FOCUSING.least, PATH_FOCUSING.most)

/** By the apex, by the path of a first hop, and by that of a later one. */
function lastingFocusingDb(echo: Loss['echo'], { path }: Setting): number[] {
  const { apexKm, hop } = echo
  const onKnots = (spec: typeof LASTING_FOCUSING, km: number, factor: number): number[] => {
    const position = clamp((km - spec.firstKm) / spec.stepKm, 0, spec.knots - 1)
    const db = path.focusingSigmaDb === 0 ? 0 : factor * spec.sigmaDb
    const weights: number[] = []
    for (let knot = 0; knot < spec.knots; knot++)
      weights.push(db * Math.max(0, 1 - Math.abs(position - knot)))
    return weights
  }
  const groupPathKm = hopPathKm(echo)
  const variance = leverOf(hop, groupPathKm) ** 2
  return onKnots(LASTING_FOCUSING, apexKm, 1).concat(
    onKnots(PATH_FOCUSING, groupPathKm, hop === 1 ? variance : 0),
    onKnots(PATH_FOCUSING, groupPathKm, hop === 1 ? 0 : variance),
  )
}

export function rowOf({ echo, lawsDb, crest }: Loss, unknowns: Unknowns, setting: Setting): Row {
  const { frequencyMHz, elevationDeg, mode, hop } = echo
  const row = responseRow(unknowns, setting.response, frequencyMHz, elevationDeg)
  const { isExact, firstKnot, knotsDb } = row
  const driftDb = setting.path.focusingSigmaDb === 0 ? 0 : EQUIPMENT_SIGMA_DB.drift
  const termsDb = row.termsDb.concat(lawsDb, -driftDb, lastingFocusingDb(echo, setting))
  termsDb[CONSTANTS.indexOf('xMode')] = mode === 'X' && !isExact ? -EQUIPMENT_SIGMA_DB.xMode : 0
  termsDb[CONSTANTS.indexOf('ground')] = (hop - 1) * GROUND_LOSS.sigmaDb
  const lever = setting.path.focusingSigmaDb === 0 ? 0 : leverOf(hop, hopPathKm(echo))
  const hops = hop === 1 ? 'firstHop' : 'laterHop'
  termsDb[CONSTANTS.indexOf(`${hops}Lift`)] = -WAVES.liftSigmaDbPerKm * lever * crest.liftKm
  termsDb[CONSTANTS.indexOf(`${hops}Stretch`)] = -WAVES.stretchSigmaDb * lever * crest.stretch
  termsDb[BIAS] = 1
  return { fixedDb: row.fixedDb + (hop - 1) * GROUND_LOSS.db, termsDb, firstKnot, knotsDb }
}

export interface SlotProfile {
  readonly timeMs: number
  readonly nodeCount: number
  readonly usualLowerLossDb: number
  readonly densityErrors: readonly ArrayLike<number>[]
}

/** A slot's quantities as sums of unknowns. Those from `firstRatio` on are the sums' exponentials. */
export function quantityTerms(
  unknowns: Unknowns,
  { timeMs, nodeCount, usualLowerLossDb, densityErrors }: SlotProfile,
): { terms: Term[]; firstRatio: number } {
  const each = ({ first, count }: Unknowns['response']): Term[] =>
    Array.from({ length: count }, (_, j) => [[first + j, 1]])
  const linear = [
    ...each(unknowns.constants),
    ...unknowns.lowerParts.map((part, j) =>
      scaled(unknowns.at(part, timeMs), usualLowerLossDb * LOWER_PARTS[j].sigmaShare),
    ),
    unknowns.at(unknowns.drift, timeMs),
    ...unknowns.lastingFocusing.flatMap(each),
    ...each(unknowns.response),
  ]
  const ratios = Array.from({ length: nodeCount }, (_, node) => [
    ...unknowns.logRatio(node, timeMs),
    ...unknowns.densityErrors.flatMap((error, j) =>
      scaled(unknowns.at(error, timeMs), densityErrors[j][node] ?? 0),
    ),
  ])
  return { terms: [...linear, ...ratios], firstRatio: linear.length }
}

/** Where a bin of echoes lies, as far as the slow scatter goes. */
export interface Place {
  readonly frequencyMHz: number
  readonly apexKm: number
  readonly groupPathKm: number
  readonly isOrdinary: boolean
  readonly hop: number
  /** Its loss when the lower loss has its usual size. */
  readonly usualLowerDb: number
}

export type Scatter = Record<keyof typeof USUAL_SCATTER, number>
/** The covariance of two bins of one slot, per unit variance of each kind of slow scatter. */
export const SCATTER: Record<keyof Scatter, (a: Place, b: Place) => number> = {
  /** By tilts and waves near the apex. Each hop turns at other places. */
  focusing: (a, b) =>
    a.hop === b.hop
      ? leverOf(a.hop, a.groupPathKm) *
        leverOf(b.hop, b.groupPathKm) *
        matern((a.apexKm - b.apexKm) / SCATTER_LENGTH.focusingKm)
      : 0,
  /** Fading that neighbouring frequencies of one trace share. */
  ripple: (a, b) =>
    a.hop === b.hop && a.isOrdinary === b.isOrdinary
      ? Math.exp(
          -Math.abs(a.frequencyMHz - b.frequencyMHz) / SCATTER_LENGTH.rippleMHz -
            Math.abs(a.apexKm - b.apexKm) / 100,
        )
      : 0,
  /** Of the response, as when the receiver follows the interference. */
  wander: (a, b) => matern((a.frequencyMHz - b.frequencyMHz) / SCATTER_LENGTH.wanderMHz),
  gain: () => 1,
  /** Of the lower loss. Its law has heavy tails, for flares. */
  flicker: (a, b) => a.usualLowerDb * b.usualLowerDb,
}
export const SCATTER_KINDS = Object.keys(SCATTER) as (keyof Scatter)[]
