import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/** Quotes a word for the Exec key of the Desktop Entry Specification, which unescapes twice. */
const quoted = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&')}"`
    .replaceAll('\\', '\\\\')
    .replaceAll('%', '%%')
    .replaceAll('\n', '\\n')

/** A desktop's own settings switch an entry off with one of these keys. */
const SWITCHED_OFF = /^(Hidden\s*=\s*true|X-GNOME-Autostart-enabled\s*=\s*false)\s*$/m

export const hasAutostart = (file: string): boolean =>
  existsSync(file) && !SWITCHED_OFF.test(readFileSync(file, 'utf8'))

/** Null removes the entry. */
export function writeAutostart(file: string, command: readonly string[] | null): void {
  if (!command) return rmSync(file, { force: true })
  const exec = command.map(quoted).join(' ')
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(
    file,
    `[Desktop Entry]\nType=Application\nName=Collisonde\nExec=${exec}\nTerminal=false\n`,
  )
}
