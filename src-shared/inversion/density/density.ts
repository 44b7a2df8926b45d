import { message, Refusal, type Message } from '../../model/message'
import type { ResolvedPath } from '../../model/path'
import type { DensityPoint } from '../../model/result'
import { DENSITY_PER_CM3_AT_1_MHZ, LIGHT_KM_PER_MS } from '../../model/units'
import { unitVector } from '../../numerics/normal-equations'
import { solarZenithDeg, typicalFoEMHz } from '../../physics/sun'
import { fitDelays, type DelayFit } from './delay-fit'
import { DelayModel, heightGradient, withTable, type TabledEcho } from './delay-model'
import { DensityModel, edgeHeightsKm, PEAK_PARAMETER, type Stack } from './density-model'
import { plasmaMHzOf, type Echo } from './echoes'
import { correctLaunches } from './launch'
import { keptApart, splitLayers, type Layers } from './layers'

export interface DensityEstimate {
  readonly points: readonly DensityPoint[]
  readonly foF2MHz: number | null
  readonly hmF2Km: number | null
  readonly foEMHz: number | null
  /** The echoes that belong to this profile. */
  readonly echoes: readonly Echo[]
  /** The noise of one hop's group path. */
  readonly delaySigmaKm: number
  readonly warnings: readonly Message[]
}

const FEWEST_ECHOES = 5
const NARROWEST_SPAN = 1.08
const OUTLIER_SIGMAS = 5
const WORST_SIGMA_KM = 40
const HIGHEST_KM = 2000
const FEWEST_ROWS = 6
const LOWEST_F_PEAK_KM = 150
const LARGEST_UNSEEN_SHARE = 0.1
const ROUGH = { detail: 0.5, rounds: 8 }
const MOST_ROUGH_PASSES = 4
/** Launch angles have settled when levels move by less than this share, per km of delay noise. */
const SETTLED_LEVEL_PER_KM = 1e-3
/** What the assumed shapes of the start and the valley may cost in height, just above them. */
const SHAPE_ERROR_KM = { start: 0.7, valley: 4 }
const FINE = { detail: 1, rounds: 24 }

type TabledLayers = { lower: readonly TabledEcho[]; upper: readonly TabledEcho[] }

/** N(h) from the delays of O and X echoes together. */
export function densityFromDelays(
  echoes: readonly Echo[],
  path: ResolvedPath,
  timeUtcMs: number,
): DensityEstimate {
  const usualFoEMHz = path.midpoint && typicalFoEMHz(solarZenithDeg(path.midpoint, timeUtcMs))
  const split = splitLayers(echoes, usualFoEMHz)
  const statedKm = path.delaySigmaMs === null ? null : path.delaySigmaMs * LIGHT_KM_PER_MS
  const assumedFoEMHz = unseenFoEMHz(split, usualFoEMHz)
  const fitTo = (layers: TabledLayers, { detail, rounds }: typeof FINE): [DelayModel, DelayFit] => {
    requireTrace(layers.upper, split)
    const model = new DensityModel(layers, assumedFoEMHz, detail)
    const delays = new DelayModel(model, [...layers.lower, ...layers.upper])
    return [delays, fitDelays(delays, statedKm, rounds)]
  }

  let layers: TabledLayers = {
    lower: split.lower.map(withTable),
    upper: split.upper.map(withTable),
  }
  if (path.distanceKm > 0 && (path.field || path.earth === 'spherical')) {
    requireTrace(layers.upper, split)
    const guess = new DensityModel(
      keptApart(layers.lower, layers.upper),
      assumedFoEMHz,
      ROUGH.detail,
    )
    layers = corrected(layers, guess.stack(guess.initial), path)
    for (let pass = 0; pass < MOST_ROUGH_PASSES; pass++) {
      const [, { stack, sigmaKm }] = fitTo(keptApart(layers.lower, layers.upper), ROUGH)
      const before = layers.upper
      layers = corrected(layers, stack, path)
      const moves = layers.upper.map(({ level }, i) => Math.abs(level / before[i].level - 1))
      if (Math.hypot(...moves) / Math.sqrt(moves.length) < SETTLED_LEVEL_PER_KM * sigmaKm) break
    }
  }
  layers = keptApart(layers.lower, layers.upper)
  let [delays, fit] = fitTo(layers, FINE)
  const fitting = (): TabledEcho[] =>
    delays.echoes.filter((_, i) => Math.abs(fit.misfits[i]) < OUTLIER_SIGMAS)
  // The highest echo sets a floor under foF2, so a stray one must go before the peak is believed.
  const top = fitting().at(-1)
  if (top && top !== delays.echoes.at(-1)) {
    layers = { ...layers, upper: layers.upper.filter(({ level }) => level <= top.level) }
    ;[delays, fit] = fitTo(layers, FINE)
  }
  if (!(fit.sigmaKm < WORST_SIGMA_KM) || fit.stack.baseKm < 0)
    throw new Refusal('failure.noProfileFits')

  const kept = fitting()
  const peaks = peaksOf(delays, fit, layers)
  const strayCount = echoes.length - split.sporadic.length - kept.length
  const warnings = [
    split.sporadic.length > 0 && message('warning.sporadicE', { count: split.sporadic.length }),
    strayCount > 0 && message('warning.strayEchoes', { count: strayCount }),
    assumedFoEMHz !== null && message('warning.eLayerAssumed'),
    delays.model.lower ? message('warning.valleyModelled') : message('warning.startModelled'),
    peaks.foF2MHz === null && message('warning.peakUnseen'),
  ].filter((warning) => warning !== false)
  const points = densityPoints(delays, fit, layers, peaks.isTopKnown)
  const isSound = points.every(
    ({ heightKm, heightSigmaKm }) => heightKm + (heightSigmaKm ?? 0) < HIGHEST_KM,
  )
  if (points.length < FEWEST_ROWS || !isSound || kept.length < FEWEST_ECHOES)
    throw new Refusal('failure.noProfileFits')
  const { foF2MHz, hmF2Km, foEMHz } = peaks
  return { points, foF2MHz, hmF2Km, foEMHz, echoes: kept, delaySigmaKm: fit.sigmaKm, warnings }
}

function corrected({ lower, upper }: TabledLayers, stack: Stack, path: ResolvedPath): TabledLayers {
  const { levels, lowerPeakEdge } = stack
  const cuspLevel = lowerPeakEdge === null ? 0 : levels[lowerPeakEdge]
  return {
    lower: lowerPeakEdge === null ? [] : correctLaunches(lower, stack, [0, cuspLevel], path),
    upper: correctLaunches(upper, stack, [cuspLevel, levels[levels.length - 1]], path),
  }
}

function requireTrace(upper: readonly Echo[], { sporadic }: Layers): void {
  if (upper.length < FEWEST_ECHOES)
    throw sporadic.length >= FEWEST_ECHOES
      ? new Refusal('failure.onlySporadicE')
      : new Refusal('failure.tooFewEchoes', { count: upper.length, needed: FEWEST_ECHOES })
  if (upper[upper.length - 1].level < upper[0].level * NARROWEST_SPAN)
    throw new Refusal('failure.narrowTrace')
}

/** By day an E layer retards the F echoes even when absorption hides its own. */
function unseenFoEMHz({ lower, upper }: Layers, usualFoEMHz: number | null): number | null {
  if (lower.length > 0 || upper.length === 0 || usualFoEMHz === null || usualFoEMHz < 1.2)
    return null
  const isAboveE = upper[0].virtualKm > 170 && plasmaMHzOf(upper[0]) > 0.75 * usualFoEMHz
  return isAboveE ? usualFoEMHz : null
}

interface Peaks extends Pick<DensityEstimate, 'foF2MHz' | 'hmF2Km' | 'foEMHz'> {
  readonly isTopKnown: boolean
}

const unseenShareOf = (trace: readonly Echo[], criticalMHz: number): number =>
  1 - plasmaMHzOf(trace[trace.length - 1]) / criticalMHz

/** A peak is reported only where the trace climbs far enough towards it to place it. */
function peaksOf({ model }: DelayModel, fit: DelayFit, { lower, upper }: TabledLayers): Peaks {
  const { parameters, stack, posterior } = fit
  const criticalMHz = Math.sqrt(model.peakLevel(parameters))
  const unseenShare = unseenShareOf(upper, criticalMHz)
  const logSigma = Math.sqrt(posterior.variance(unitVector(parameters.length, PEAK_PARAMETER)))
  const isTopKnown = unseenShare < LARGEST_UNSEEN_SHARE && unseenShare * logSigma < 0.04
  const peakKm = edgeHeightsKm(stack)[stack.thicknessKm.length]
  const isF2 = peakKm > LOWEST_F_PEAK_KM && upper[upper.length - 1].point.layer !== 'F1'
  const isE = isTopKnown && peakKm <= LOWEST_F_PEAK_KM
  const { lowerPeakEdge } = stack
  const lowerMHz =
    lower.length > 0 && lowerPeakEdge !== null ? Math.sqrt(stack.levels[lowerPeakEdge]) : null
  const isLowerKnown = lowerMHz !== null && unseenShareOf(lower, lowerMHz) < LARGEST_UNSEEN_SHARE
  return {
    isTopKnown,
    foF2MHz: isTopKnown && isF2 ? criticalMHz : null,
    hmF2Km: isTopKnown && isF2 ? peakKm : null,
    foEMHz: isE ? criticalMHz : isLowerKnown ? lowerMHz : null,
  }
}

/** Edges of the slabs, thinned to what a spline needs to give the same rays. */
function densityPoints(
  delays: DelayModel,
  { parameters, stack, posterior }: DelayFit,
  layers: TabledLayers,
  reachesPeak: boolean,
): DensityPoint[] {
  const heightsKm = edgeHeightsKm(stack)
  const nudged = delays.nudgedStacks(parameters)
  const topLevel = layers.upper[layers.upper.length - 1].level * (1 + 1e-9)
  const lastEdge = reachesPeak
    ? heightsKm.length - 1
    : Math.min(stack.levels.findIndex((level) => level > topLevel) + 1, heightsKm.length - 1)
  const isSounded = (level: number): boolean =>
    [layers.lower, layers.upper].some(
      (echoes) =>
        echoes.length > 0 &&
        level >= echoes[0].level * 0.999 &&
        level <= echoes[echoes.length - 1].level * 1.000001,
    )
  // Extra retardation below a level displaces the heights above it as arcsin(f_below/f).
  const shapeErrorKm = (edge: number): number => {
    const isAboveValley = edge > (stack.lowerPeakEdge ?? Infinity)
    const { level } = isAboveValley ? layers.upper[0] : delays.echoes[0]
    const share = (2 / Math.PI) * Math.asin(Math.sqrt(Math.min(1, level / stack.levels[edge])))
    return share * (isAboveValley ? SHAPE_ERROR_KM.valley : SHAPE_ERROR_KM.start)
  }
  const points: DensityPoint[] = []
  let recordLevel = 0
  for (let edge = 0; edge <= lastEdge; edge++) {
    const [heightKm, level] = [heightsKm[edge], stack.levels[edge]]
    const spacingKm = heightKm < 130 ? 0.8 : 1.8
    const isCrowded = heightKm - (points.at(-1)?.heightKm ?? -Infinity) < spacingKm
    recordLevel = Math.max(recordLevel, level)
    if (isCrowded && edge < lastEdge) continue
    if (isCrowded) points.pop()
    const gradient = heightGradient(stack, nudged, edge, parameters.length)
    points.push({
      heightKm,
      perCm3: level * DENSITY_PER_CM3_AT_1_MHZ,
      sounded: level === recordLevel && isSounded(level),
      heightSigmaKm: Math.sqrt(posterior.variance(gradient) + shapeErrorKm(edge) ** 2),
    })
  }
  return points
}
