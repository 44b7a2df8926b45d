import { GRID } from './assumptions'

export const gridHeightKm = (node: number): number => GRID.firstKm + node * GRID.stepKm

export const gridPosition = (heightKm: number): number =>
  Math.max(0, (heightKm - GRID.firstKm) / GRID.stepKm)

/** How many nodes it takes to reach above this height. */
export const nodeCountTo = (heightKm: number): number => Math.floor(gridPosition(heightKm)) + 2

/** Shares an amount between the two nodes around its height. */
export function addToGrid(values: Float32Array, heightKm: number, amount: number): void {
  const position = Math.min(gridPosition(heightKm), values.length - 1)
  const node = Math.min(Math.floor(position), values.length - 2)
  values[node] += amount * (node + 1 - position)
  values[node + 1] += amount * (position - node)
}
