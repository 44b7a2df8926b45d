import { deviation, extent, mean, range, sum } from 'd3-array'
import type { CollisionPoint, DensityPoint, Estimate } from '../../model/result'
import { DENSITY_PER_CM3_AT_1_MHZ } from '../../model/units'
import { interpolate } from '../../numerics/grid'
import { dot, unitVector } from '../../numerics/normal-equations'
import { Z_95 } from '../../numerics/robust'
import { gasKineticCollisionsPerS } from '../../physics/gas-kinetic'
import type { LossFit, SampledFit } from './loss-fit'
import { GRID, gridHeightKm, gridPosition, modelledGaps, type Loss } from './losses'
import { NOMINAL_SIGMA } from './priors'

/** Of ln N, where it is modelled. */
const UNSOUNDED_SIGMA = 0.25
/** Of ln ν at the foot of a sounded layer. */
const FOOT_SIGMA = 0.2

/** Whether anything in the losses can tell absorption from the equipment's response. */
export function separatesResponse(losses: readonly Loss[], { model }: LossFit): boolean {
  const isKnown = ({ frequencyMHz, elevationDeg }: Loss): boolean =>
    model.response(frequencyMHz, elevationDeg) !== null
  const [{ mode, hop }] = losses
  return losses.some((loss) => isKnown(loss) || loss.mode !== mode || loss.hop !== hop)
}

/** ν at the grid heights that span the echoes, with intervals that include the error of N(h). */
export function collisionPoints(
  fit: SampledFit,
  losses: readonly Loss[],
  density: readonly DensityPoint[],
): CollisionPoint[] {
  const { model, draws, modes } = fit
  const [lowestKm = 0, highestKm = 0] = extent(losses, ({ apexKm }) => apexKm)
  const densityKm = density.map(({ heightKm }) => heightKm)
  const heightSigmasKm = density.map(({ heightSigmaKm }) => heightSigmaKm ?? 0)
  const isModelled = density.map(
    ({ sounded, heightSigmaKm }) => +(!sounded && heightSigmaKm !== null),
  )
  const levels = density.map(({ perCm3 }) => perCm3 / DENSITY_PER_CM3_AT_1_MHZ)
  const gaps = modelledGaps(density)
  const logAt = (node: number): number =>
    Math.log(gasKineticCollisionsPerS(gridHeightKm(node))) + draws.centres[node]
  const canResolve = separatesResponse(losses, fit)

  const nodes = range(Math.floor(gridPosition(lowestKm)), Math.ceil(gridPosition(highestKm)) + 1)
  return nodes.map((node) => {
    const heightKm = gridHeightKm(node)
    const [below, above] = [Math.max(node - 1, 0), Math.min(node + 1, model.nodeCount - 1)]
    const slopePerKm = (logAt(above) - logAt(below)) / ((above - below) * GRID.stepKm)
    const byHeight = slopePerKm * interpolate(densityKm, heightSigmasKm, heightKm)
    // Absorption gives the product of N and ν, and where no ray turns N is only modelled.
    const byDensity = UNSOUNDED_SIGMA * interpolate(densityKm, isModelled, heightKm)
    // The shape of the plasma below a layer is assumed, and matters most just above it.
    const footLevel = gaps.findLast(({ fromKm }) => fromKm < heightKm)?.level ?? 0
    const byShape = FOOT_SIGMA * Math.min(1, footLevel / interpolate(densityKm, levels, heightKm))
    const sigma = Math.hypot(Math.sqrt(draws.variances[node]), byHeight, byDensity, byShape)
    const nominalSigma = Math.sqrt(
      modes[0].curvature.variance(unitVector(model.positiveCount, node)),
    )
    const resolved = canResolve && Math.max(sigma, nominalSigma) <= NOMINAL_SIGMA / 2
    return {
      heightKm,
      theoryPerS: gasKineticCollisionsPerS(heightKm),
      state: resolved ? 'resolved' : 'unresolved',
      perS: Math.exp(logAt(node)),
      lowPerS: Math.exp(logAt(node) - Z_95 * sigma),
      highPerS: Math.exp(logAt(node) + Z_95 * sigma),
      resolved,
    }
  })
}

/** All loss below the first echo: the nuisance, and what the profile's own start absorbs. */
export function lowerLossEstimate(
  fit: SampledFit,
  losses: readonly Loss[],
  lowerKernelDb: Float64Array,
): Estimate {
  const { nodeCount } = fit.model
  const logsDb = fit.draws.samples.map((logs) => {
    const values = logs.map(Math.exp)
    return Math.log(
      dot(lowerKernelDb.subarray(0, nodeCount), values) + sum(values.subarray(nodeCount)),
    )
  })
  const value = Math.exp(mean(logsDb) ?? NaN)
  const logSigma = deviation(logsDb) ?? NaN
  const factor = Math.exp(Z_95 * logSigma)
  return {
    value,
    low: value / factor,
    high: value * factor,
    resolved: separatesResponse(losses, fit) && logSigma <= NOMINAL_SIGMA / 2,
  }
}
