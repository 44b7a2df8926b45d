import { median, range } from 'd3-array'

export function elapsedMs(work) {
  const start = performance.now()
  work()
  return performance.now() - start
}

function yardstick() {
  let x = 0.5
  for (let i = 0; i < 1e6; i++) x = Math.sqrt(1.5 + Math.exp(-x))
  if (!(x > 0)) throw new Error('unreachable: keeps the loop from being optimised away')
}

/** A fixed piece of arithmetic. Timings are divided by it, so that machines can be compared. */
export const yardstickMs = () => median(range(9), () => elapsedMs(yardstick))

export function printTiming(name, ms, targetYardsticks) {
  const unitMs = yardstickMs()
  const target = targetYardsticks === undefined ? '' : ` (target ${targetYardsticks})`
  console.log(
    `${name}: ${ms.toFixed(1)} ms, ${(ms / unitMs).toFixed(2)} yardsticks of ${unitMs.toFixed(1)} ms${target}`,
  )
}

/** Prints the median time of `work`, once the compiler has warmed to it. */
export function measure(name, work, targetYardsticks, runs = 21) {
  for (let run = 0; run < 10; run++) work()
  printTiming(
    name,
    median(range(runs), () => elapsedMs(work)),
    targetYardsticks,
  )
}

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows])
    console.log(`| ${cells.join(' | ')} |`)
  console.log()
}
