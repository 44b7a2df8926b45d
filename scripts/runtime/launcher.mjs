// The test runtime has no default application, so this is installed as its `resources/app`. It
// starts any build, which lets several checkouts share one runtime.
import { fileURLToPath, pathToFileURL } from 'node:url'

const loadAddon = process.dlopen
process.dlopen = (module, file, ...flags) => {
  const isSqlite = file.includes('/better-sqlite3/prebuilds/')
  return loadAddon(module, isSqlite ? process.env.COLLISONDE_RUNTIME_SQLITE : file, ...flags)
}

// Workers load SQLite too, so they also start from here.
if (process.type === 'browser') {
  const { utilityProcess } = await import('electron')
  const { fork } = utilityProcess
  utilityProcess.fork = (entry, args, options) =>
    fork(fileURLToPath(import.meta.url), args, {
      ...options,
      env: { ...(options?.env ?? process.env), COLLISONDE_RUNTIME_MAIN: entry },
    })
}

await import(pathToFileURL(process.env.COLLISONDE_RUNTIME_MAIN).href)
