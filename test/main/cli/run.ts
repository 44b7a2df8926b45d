import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { tempFolder } from '../store/samples'

export const BIN = resolve('scripts/collisonde.mjs')

export const caseFile = (name: string, file: string) => join('test/fixtures/cases', name, file)

/** Starts the built command with piped output, and a data folder of its own. */
export function start(args: string[], env = {}, nodeArgs: string[] = []) {
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], {
    env: { ...process.env, COLLISONDE_DATA_DIR: tempFolder(), ...env },
  })
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [status]]) => ({ stdout, stderr, status, json: () => JSON.parse(stdout) }),
  )
  return { child, ended }
}

export const collisonde = (...args: string[]) => start(args).ended
