import { z } from 'zod'
import type { CheckedDatabase, FolderOrigin } from '../model/data'
import { nothing, takes } from './declare'

export interface DataState {
  readonly folder: string
  readonly origin: FolderOrigin
  readonly databaseBytes: number
  readonly freeBytes: number
  readonly damaged: boolean
}

export interface FolderCandidate {
  readonly folder: string
  readonly holdsDatabase: boolean
}

/** Files and folders come from dialogs of the main process; null means that one was cancelled. */
export const dataCalls = {
  dataState: takes(nothing).gives<DataState>(),
  checkDatabase: takes(nothing).gives<CheckedDatabase>(),
  backUp: takes(nothing).gives<CheckedDatabase | null>(),
  /** Checks the backup, and keeps it ready for one of the next two calls. */
  chooseBackup: takes(nothing).gives<CheckedDatabase | null>(),
  /** Restarts the application. */
  restoreBackup: takes(nothing).gives<null>(),
  cancelRestore: takes(nothing).gives<null>(),
  chooseDataFolder: takes(nothing).gives<FolderCandidate | null>(),
  /** Restarts the application in the folder last chosen. A database there is never replaced. */
  changeDataFolder: takes(z.strictObject({ copy: z.boolean() })).gives<null>(),
}
