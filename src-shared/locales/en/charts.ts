export const charts = {
  'chart.title.ionogram': 'Ionogram',
  'chart.title.amplitude': 'Echo amplitude',
  'chart.title.density': 'Electron density N(h)',
  'chart.title.collisions': 'Collision frequency ν(h)',
  'chart.title.map': 'ν over time',

  'chart.axis.frequency': 'Frequency, MHz',
  'chart.axis.virtualHeight': 'Virtual height, km',
  'chart.axis.delay': 'Delay, ms',
  'chart.axis.height': 'Height, km',
  'chart.axis.amplitude': 'Level, {unit}',
  'chart.axis.density': 'N, cm⁻³',
  'chart.axis.collisions': 'ν, s⁻¹',
  'chart.axis.time': 'Time, UTC',
  'chart.unit.fieldStrength': 'dB(µV/m)',
  'chart.unit.relativeLevel': 'dB (as recorded)',

  'chart.echo.laterHop': '{mode}, hop {hops}',
  'chart.echo.sporadic': 'Es (not used)',
  'chart.echo.model': 'Model',
  'chart.density.sounded': 'Sounded',
  'chart.density.assumed': 'Not sounded (modelled)',
  'chart.collisions.measured': 'Resolved',
  'chart.collisions.interval': '95 % interval',
  'chart.collisions.notMeasured': 'Not resolved',
  'chart.collisions.twoTermFit': '2-term fit',
  'chart.collisions.fourTermFit': '4-term fit',
  'chart.collisions.nothingMeasured': 'Not a measurement',
  'chart.map.key': 'Colour: resolved. Hatched: not resolved. Blank: no data.',
  'chart.map.nothingMeasured':
    'ν is not resolved in this period. Hatched: sounded, but not resolved. Blank: no data.',
  'chart.map.noValue': 'no data',

  'chart.value.frequency': '{value} MHz',
  'chart.value.virtualHeight': 'h′ = {value} km',
  'chart.value.delay': 'Delay {value} ms',
  'chart.value.height': 'h = {value} km',
  'chart.value.density': 'N = {value} cm⁻³',
  'chart.value.plasmaFrequency': 'Plasma frequency {value} MHz',
  'chart.value.collisions': 'ν = {value} s⁻¹',
  'chart.value.interval': '95 %: {low} to {high}',

  'chart.empty.noEchoes': 'This sounding holds no echoes.',
  'chart.empty.noAmplitudes': 'This sounding holds delays, but no amplitudes.',
  'chart.empty.noDensity': 'No density profile was found.',
  'chart.empty.noCollisions': 'There is no ν profile: it needs echo amplitudes.',
  'chart.empty.negativeCollisions': 'The recurrence gave no positive ν at any height.',
  'chart.empty.noMap': 'No sounding of this period has a ν profile.',

  'chart.title.averagedMap': 'ν over time, {minutes} min averages',
  'chart.collisions.average': 'Average',
  'chart.collisions.single': 'Single',
  'chart.density.interval': 'Height, 95 %',

  'chart.title.absorption': 'Absorption',
  'chart.title.absorptionMap': 'Absorption against frequency and time',
  'chart.axis.absorption': 'Absorption, dB',
  'chart.absorption.average': '{mode}, average',
  'chart.absorption.key':
    'Loss beyond spreading of first-hop {mode} echoes. Blank: no echo, or no calibration there.',
  'chart.value.decibels': '{value} dB',
  'chart.value.echoCount': 'Echoes: {count}',
  'chart.empty.uncalibrated':
    'These amplitudes are uncalibrated, so absorption cannot be told from the response of the equipment.',
  'chart.empty.noAbsorption':
    'No absorption is known in this period: it needs echo amplitudes and a calibration.',
  'chart.empty.noMode': 'No {mode} echo of this period has a calibrated amplitude.',
  'chart.empty.noSoundings': 'There are no soundings in this period.',

  'chart.title.lowerLoss': 'Lower-ionosphere loss (below the first echo; vertical O wave, 5 MHz)',
  'chart.axis.loss': 'Loss, dB',
  'chart.empty.lossUnresolved':
    'No sounding of this period resolves the lower loss. A calibration, X echoes or a sweep that starts lower would help.',
  'chart.empty.noLoss':
    'No sounding of this period gives the lower loss: it needs echo amplitudes.',

  'chart.title.response': 'Response',
  'chart.axis.response': 'Response, dB',
  'chart.response.allElevations': 'All elevations',
  'chart.empty.noResponse': 'This entry declares the response unknown, so there is no curve.',
}
