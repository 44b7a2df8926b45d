import { charts } from './charts'
import { cli } from './cli'
import { desktop } from './desktop'
import { formats } from './formats'
import { ionogramFormats } from './ionogram-formats'
import { physics } from './physics'
import { scaling } from './scaling'
import { station } from './station'
import { window } from './window'

export const en = {
  ...physics,
  ...formats,
  ...ionogramFormats,
  ...scaling,
  ...station,
  ...cli,
  ...desktop,
  ...window,
  ...charts,
}

export type MessageKey = keyof typeof en
