/** A quantity against height: positive values, at strictly rising heights, at least four rows. */
export interface ProfileTable {
  readonly heightsKm: readonly number[]
  readonly values: readonly number[]
}
