import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron'
import type { ApiEvent, Bridge } from '../../src-shared/api'
import {
  BRIDGE_NAME,
  CALL_CHANNEL,
  DROP_CHANNEL,
  EVENT_CHANNEL,
} from '../../src-shared/calls/channels'

const bridge: Bridge = {
  call: (name, ...args) => ipcRenderer.invoke(CALL_CHANNEL, name, ...args),
  importDropped: (files, pathId) =>
    ipcRenderer.invoke(DROP_CHANNEL, {
      files: files.map((file) => webUtils.getPathForFile(file)),
      pathId,
    }),
  subscribe(listener) {
    // The IPC event would hand the page ipcRenderer itself.
    const forward = (_ipcEvent: IpcRendererEvent, event: ApiEvent): void => listener(event)
    ipcRenderer.on(EVENT_CHANNEL, forward)
    return () => void ipcRenderer.off(EVENT_CHANNEL, forward)
  },
}

contextBridge.exposeInMainWorld(BRIDGE_NAME, bridge)
