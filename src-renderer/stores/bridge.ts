import type { Bridge, CallName, CallParameters, CallResult } from '../../src-shared/api'
import { useAlerts } from './alerts'

declare global {
  interface Window {
    readonly collisonde: Bridge
  }
}

/** Calls the main process. A failure is shown to the operator, and gives undefined. */
export async function ask<Name extends CallName>(
  name: Name,
  ...args: CallParameters<Name>
): Promise<CallResult<Name> | undefined> {
  const reply = await window.collisonde.call(name, ...args)
  if (reply.ok) return reply.value
  useAlerts().show(reply.reason)
  return undefined
}

/** For a call that gives nothing, where `ask` could not tell success from failure. */
export async function succeeds<Name extends CallName>(
  name: Name,
  ...args: CallParameters<Name>
): Promise<boolean> {
  const reply = await window.collisonde.call(name, ...args)
  if (!reply.ok) useAlerts().show(reply.reason)
  return reply.ok
}
