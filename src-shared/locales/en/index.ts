import { charts } from './charts'
import { cli } from './cli'
import { formats } from './formats'
import { physics } from './physics'
import { station } from './station'
import { window } from './window'

export const en = { ...physics, ...formats, ...station, ...cli, ...window, ...charts }

export type MessageKey = keyof typeof en
