import { Worker } from 'node:worker_threads'
import type { SpawnWorker } from './protocol'

/** Workers for a front that runs under plain Node. */
export const spawnThreads =
  (scriptFile: string): SpawnWorker =>
  (on) => {
    const thread = new Worker(scriptFile)
    let lastError: string | undefined
    thread.on('message', on.message)
    thread.on('error', (error) => (lastError = String(error)))
    thread.on('exit', (code) => on.exit(lastError ?? `code ${code}`))
    return { post: (job) => thread.postMessage(job), kill: () => void thread.terminate() }
  }
