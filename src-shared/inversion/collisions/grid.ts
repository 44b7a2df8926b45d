import { max, mean, min, range } from 'd3-array'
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

/** The mean of lists of any lengths, over those that reach each place. */
export function meanByHeight(lists: readonly ArrayLike<number>[]): number[] {
  const length = max(lists, (list) => list.length) ?? 0
  return range(length).map((node) => mean(lists, (list) => list[node]) ?? 0)
}

export const nodesSpanning = (heightsKm: readonly number[]): number[] =>
  range(
    Math.floor(gridPosition(min(heightsKm) ?? 0)),
    Math.ceil(gridPosition(max(heightsKm) ?? 0)) + 1,
  )
