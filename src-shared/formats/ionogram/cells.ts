import { Refusal } from '../../model/message'

export const MAX_COLUMNS = 16_384
export const MAX_DELAY_BINS = 32_768
/** Over all planes and soundings of one file: 64 MiB in memory. */
export const MAX_CELLS = 2 ** 24

/** To be called with the sizes that a file claims, before anything of that size is allocated. */
export function checkCells(columns: number, bins: number, planes = 1): void {
  if (columns <= MAX_COLUMNS && bins <= MAX_DELAY_BINS && columns * bins * planes <= MAX_CELLS)
    return
  throw new Refusal('ionogram.tooManyCells', {
    columns,
    bins,
    maxColumns: MAX_COLUMNS,
    maxBins: MAX_DELAY_BINS,
    maxCells: MAX_CELLS,
  })
}

export const undetected = (length: number): Float32Array => new Float32Array(length).fill(NaN)

/** Holds the ionograms of one file to the limit on cells together. */
export class CellBudget {
  private spent = 0

  spend(columns: number, bins: number, planes: number): void {
    checkCells(columns, bins, planes)
    this.spent += columns * bins * planes
    if (this.spent > MAX_CELLS) throw new Refusal('ionogram.tooManyInFile', { limit: MAX_CELLS })
  }
}
