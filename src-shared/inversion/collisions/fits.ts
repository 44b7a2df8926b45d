import { Matrix, solve } from 'ml-matrix'
import type { CollisionFits, CollisionPoint } from '../../model/result'

/** Heights are scaled by this, which keeps the columns of 1/zⁿ alike in size. */
const SCALE_KM = 200

/** Least squares of lg ν in powers of 1/z: equations (27) and (28). */
function fitPowers(points: readonly CollisionPoint[], count: number): number[] | null {
  if (new Set(points.map(({ heightKm }) => heightKm)).size < count + 2) return null
  const design = points.map(({ heightKm }) =>
    Array.from({ length: count }, (_, power) => (SCALE_KM / heightKm) ** power),
  )
  const logs = Matrix.columnVector(points.map(({ perS }) => Math.log10(perS ?? NaN)))
  return solve(design, logs, true)
    .to1DArray()
    .map((value, power) => value * SCALE_KM ** power)
}

/** Both fits through the points, which must all have a value. */
export function collisionFits(points: readonly CollisionPoint[]): CollisionFits {
  const [two, four] = [fitPowers(points, 2), fitPowers(points, 4)]
  return { two: two && [two[0], two[1]], four: four && [four[0], four[1], four[2], four[3]] }
}
