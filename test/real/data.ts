import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const folder = process.env.COLLISONDE_REAL_DATA
if (!folder || !existsSync(join(folder, 'expected.json'))) {
  throw new Error(
    'Set COLLISONDE_REAL_DATA to the folder of real soundings, the one that holds expected.json.',
  )
}

export const REAL_DATA = resolve(folder)

export const realPath = (name: string) => join(REAL_DATA, name)

export const readRealFile = (name: string) => readFileSync(realPath(name))

/** What other readers found in each file, keyed by its name within the folder. */
export const EXPECTED = JSON.parse(readRealFile('expected.json').toString())
