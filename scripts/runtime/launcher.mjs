// The test runtime has no default application, so this is installed as its `resources/app`. It
// starts any build, which lets several checkouts share one runtime.
import { pathToFileURL } from 'node:url'

const loadAddon = process.dlopen
process.dlopen = (module, file, ...flags) => {
  const isSqlite = file.includes('/better-sqlite3/prebuilds/')
  return loadAddon(module, isSqlite ? process.env.COLLISONDE_RUNTIME_SQLITE : file, ...flags)
}

await import(pathToFileURL(process.env.COLLISONDE_RUNTIME_MAIN).href)
