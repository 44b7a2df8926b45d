import { ipcMain } from 'electron'
import type { Reply } from '../../src-shared/api'
import { CALL_CHANNEL, DROP_CHANNEL } from '../../src-shared/calls/channels'
import { dropSchema } from '../../src-shared/calls/imports'
import { message } from '../../src-shared/model/message'
import { answer, dispatch } from './dispatch'
import type { DesktopHandlers } from './handlers'
import type { MainWindow } from './window'

export function serveCalls(window: MainWindow, handlers: DesktopHandlers): void {
  const serve = (channel: string, reply: (...args: unknown[]) => Promise<Reply<unknown>>): void =>
    ipcMain.handle(channel, (event, ...args: unknown[]) =>
      window.isSenderOf(event)
        ? reply(...args)
        : { ok: false, reason: message('desktop.foreignSender') },
    )
  serve(CALL_CHANNEL, (name, args) => dispatch(handlers, name, args))
  serve(DROP_CHANNEL, (args) => answer(dropSchema, args, handlers.importDropped))
}
