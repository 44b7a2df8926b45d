/**
 * Keeps one request in flight, however often it is asked to load: a held key or a burst of events
 * builds no backlog. A reply is dropped if `wanted` has changed since the request left.
 * The promise settles once what is wanted has been loaded.
 */
export function latestLoader<Key, Value>(
  wanted: () => Key | null,
  load: (key: Key) => Promise<Value | undefined>,
  accept: (value: Value) => void,
): () => Promise<void> {
  let running: Promise<void> | null = null
  let askedAgain = false

  async function run(): Promise<void> {
    try {
      while (askedAgain) {
        askedAgain = false
        const key = wanted()
        const value = await (key === null ? undefined : load(key))
        if (value !== undefined && JSON.stringify(key) === JSON.stringify(wanted())) accept(value)
      }
    } finally {
      running = null
    }
  }

  return () => {
    askedAgain = true
    return (running ??= Promise.resolve().then(run))
  }
}

/** Runs the action once, `delayMs` after the first of a burst of calls. */
export function throttled(delayMs: number, action: () => unknown): () => void {
  let pending = false
  return () => {
    if (pending) return
    pending = true
    setTimeout(() => {
      pending = false
      action()
    }, delayMs)
  }
}
