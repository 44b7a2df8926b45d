import { protocol } from 'electron'
import { pageResponse, SCHEME } from './page-files'

/** Must precede `ready`. A page under file:// could read any file of the machine. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ])
}

export function servePage(folder: string): void {
  protocol.handle(SCHEME, (request) => pageResponse(folder, request.url))
}
