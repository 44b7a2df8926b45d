import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { app } from 'electron'
import log from 'electron-log/node'
import { translateMessage } from '../../src-shared/locales/translate'
import type { LogEntry } from '../../src-shared/model/log'

const MAX_FILE_BYTES = 2 * 2 ** 20
const OLDER_FILES = 4
const METHODS = { info: 'info', warning: 'warn', alarm: 'error' } as const

/** Sends the console, and every error that nothing caught, to rotating files. */
export function startLogFile(folder: string): void {
  const fileOf = (age: number): string =>
    join(folder, age ? `collisonde.${age}.log` : 'collisonde.log')
  const { file } = log.transports
  file.resolvePathFn = () => fileOf(0)
  file.maxSize = MAX_FILE_BYTES
  file.format = '{iso} [{level}] {text}'
  file.archiveLogFn = (full) => {
    try {
      for (let age = OLDER_FILES; age > 0; age--) {
        if (existsSync(fileOf(age - 1))) renameSync(fileOf(age - 1), fileOf(age))
      }
    } catch {
      // Another program holds a file open. The size must stay bounded even so.
      full.clear()
    }
  }
  log.transports.console.level = 'warn'
  Object.assign(console, { error: log.error, warn: log.warn })
  // The terminal that started the application may close long before it.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

  // Electron's own handler opens a modal dialog, which would stop an unattended station.
  process.on('uncaughtException', (error) => log.error('Uncaught:', error))
  process.on('unhandledRejection', (error) => log.error('Unhandled:', error))
  app.on('child-process-gone', (_event, { type, reason, exitCode }) => {
    if (reason !== 'clean-exit')
      log.warn(`A child process ended: ${type}, ${reason}, code ${exitCode}`)
  })
}

/** The file keeps the event log's entries even while the database cannot. */
export function copyToLogFile({ level, subject, message }: LogEntry): void {
  const text = [subject ?? [], translateMessage('en', message)].flat().join(': ')
  log[METHODS[level]](text.replace(/\p{Cc}/gu, ' '))
}
