import { NetCDFReader } from 'netcdfjs'
import { Refusal } from '../../model/message'
import { missingField } from '../ionogram/checks'
import { checkHeader } from './header-check'

const TYPE_BYTES: Partial<Record<string, number>> = {
  byte: 1,
  char: 1,
  short: 2,
  int: 4,
  float: 4,
  double: 8,
}
/** Values never written hold a fill value, which for floats is near 10³⁷. */
const LEAST_FILL = 1e36

const damaged = (): Refusal => new Refusal('ionogram.damaged', { container: 'netCDF' })

/** A netCDF file whose claims are checked before the library allocates by them. */
export class NetcdfFile {
  private readonly reader: NetCDFReader

  constructor(private readonly bytes: Uint8Array) {
    try {
      checkHeader(bytes)
      this.reader = new NetCDFReader(bytes)
    } catch {
      throw damaged()
    }
  }

  /** Null if there is no such variable. */
  shapeOf(name: string): number[] | null {
    const sizeOf = (id: number): number => this.reader.dimensions?.[id]?.size ?? NaN
    return this.variable(name)?.dimensions.map(sizeOf) ?? null
  }

  numbers(name: string, shape: readonly number[]): Float64Array {
    const found = this.shapeOf(name)
    if (!found) throw missingField(name)
    if (found.join() !== shape.join()) throw new Refusal('ionogram.badShape', { field: name })
    return Float64Array.from(this.items(name), (item) =>
      Math.abs(Number(item)) < LEAST_FILL ? Number(item) : NaN,
    )
  }

  scalar(name: string): number | undefined {
    return this.shapeOf(name)?.length === 0 ? this.numbers(name, [])[0] : undefined
  }

  text(name: string): string {
    const shape = this.shapeOf(name)
    const isText = this.variable(name)?.type === 'char' && shape?.length === 1 && shape[0] <= 1024
    return isText ? this.items(name).join('').trim() : ''
  }

  private variable(name: string): NetCDFReader['variables'][number] | undefined {
    return this.reader.variables?.find((variable) => variable.name === name)
  }

  private items(name: string): unknown[] {
    const variable = this.variable(name)
    if (!variable) throw missingField(name)
    const count = (this.shapeOf(name) ?? []).reduce((a, b) => a * b, 1)
    const size = count * (TYPE_BYTES[variable.type] ?? NaN)
    const whole = variable.size === 4 * Math.ceil(size / 4)
    if (variable.record || !whole || variable.offset + size > this.bytes.length) throw damaged()
    return this.reader.getDataVariable({ ...variable, size })
  }
}
