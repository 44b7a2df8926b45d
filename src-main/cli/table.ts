const UNKNOWN = '–'

export const fixed = (value: number | null | undefined, decimals: number): string =>
  value?.toFixed(decimals) ?? UNKNOWN

export const scientific = (value: number | null): string => value?.toExponential(2) ?? UNKNOWN

const isNumeric = (cell: string): boolean => cell === UNKNOWN || Number.isFinite(Number(cell))

/** Aligned lines: columns of numbers to the right, others to the left. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const columns = header.map((title, index) => ({
    width: rows.reduce((width, row) => Math.max(width, row[index].length), title.length),
    numeric: rows.every((row) => isNumeric(row[index])),
  }))
  const pad = (cell: string, index: number): string => {
    const { width, numeric } = columns[index]
    return numeric ? cell.padStart(width) : cell.padEnd(width)
  }
  return [header, ...rows].map((row) => row.map(pad).join('  ').trimEnd())
}
