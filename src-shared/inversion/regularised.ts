import { extent, range, sum } from 'd3-array'
import type { CollisionPoint, DensityPoint, Estimate } from '../model/result'
import { interpolate } from '../numerics/grid'
import { unitVector } from '../numerics/normal-equations'
import { Z_95 } from '../numerics/robust'
import { gasKineticCollisionsPerS } from '../physics/gas-kinetic'
import type { LossFit } from './loss-fit'
import { GRID, gridHeightKm, gridPosition, type Loss } from './losses'
import { LOWER_LOSS, NOMINAL_SIGMA } from './priors'

/** Whether anything in the losses can tell absorption from the equipment's response. */
export function separatesResponse(losses: readonly Loss[], { model }: LossFit): boolean {
  const isKnown = ({ frequencyMHz, elevationDeg }: Loss): boolean =>
    model.response(frequencyMHz, elevationDeg) !== null
  const [{ mode, hop }] = losses
  return losses.some((loss) => isKnown(loss) || loss.mode !== mode || loss.hop !== hop)
}

/** ν at the grid heights that span the echoes, with intervals that include the error of N(h). */
export function collisionPoints(
  fit: LossFit,
  losses: readonly Loss[],
  density: readonly DensityPoint[],
): CollisionPoint[] {
  const { model, unknowns, nominal } = fit
  const [lowestKm = 0, highestKm = 0] = extent(losses, ({ apexKm }) => apexKm)
  const densityKm = density.map(({ heightKm }) => heightKm)
  const heightSigmasKm = density.map(({ heightSigmaKm }) => heightSigmaKm ?? 0)
  const logAt = (node: number): number =>
    Math.log(gasKineticCollisionsPerS(gridHeightKm(node))) + unknowns[node]
  const canResolve = separatesResponse(losses, fit)

  const nodes = range(Math.floor(gridPosition(lowestKm)), Math.ceil(gridPosition(highestKm)) + 1)
  return nodes.map((node) => {
    const heightKm = gridHeightKm(node)
    const [below, above] = [Math.max(node - 1, 0), Math.min(node + 1, model.nodeCount - 1)]
    const slopePerKm = (logAt(above) - logAt(below)) / ((above - below) * GRID.stepKm)
    const byHeight = slopePerKm * interpolate(densityKm, heightSigmasKm, heightKm)
    const row = unitVector(model.size, node)
    const sigma = Math.sqrt(fit.variance(row) + byHeight ** 2)
    const nominalSigma = Math.sqrt(nominal.variance(row))
    return {
      heightKm,
      perS: Math.exp(logAt(node)),
      lowPerS: Math.exp(logAt(node) - Z_95 * sigma),
      highPerS: Math.exp(logAt(node) + Z_95 * sigma),
      resolved: canResolve && Math.max(sigma, nominalSigma) <= NOMINAL_SIGMA / 2,
    }
  })
}

/** All loss below the first echo: the nuisance, and what the profile's own start absorbs. */
export function lowerLossEstimate(
  fit: LossFit,
  losses: readonly Loss[],
  lowerKernelDb: Float64Array,
): Estimate {
  const { model, unknowns, lowerLoss } = fit
  const row = new Float64Array(model.size)
  lowerKernelDb
    .subarray(0, model.nodeCount)
    .forEach((db, j) => (row[j] = db * Math.exp(unknowns[j])))
  const value = sum(row) + lowerLoss.mean
  row[model.index.lowerLoss] = 1
  const sigmaDb = Math.sqrt(fit.variance(row))
  return {
    value,
    low: Math.max(0, value - Z_95 * sigmaDb),
    high: value + Z_95 * sigmaDb,
    resolved: separatesResponse(losses, fit) && sigmaDb <= LOWER_LOSS.typicalSigmaDb / 2,
  }
}
