export const overview = {
  'overview.screen': 'Overview',
  'overview.state.current': 'Live',
  'overview.state.stale': 'Stale data',
  'overview.state.idle': 'Not live',
  'overview.ahead': 'dated {age} ahead',
  'overview.open': 'Open the sounding',
  'overview.noSource': 'No source of this path is running.',
  'overview.noTrouble': 'No warnings or alarms in the last 24 h',
  'overview.trouble.open': 'Open the events',
  'overview.noValues': 'No sounding of these 24 hours gives this value.',
  'overview.foF2': 'Critical frequency foF2',
  'overview.foF2.help': 'The highest frequency at which the F2 layer reflects a vertical O wave.',
  'overview.hmF2': 'Peak height hmF2',
  'overview.hmF2.help': 'The true height of the F2 layer’s peak.',
  'overview.loss': 'Lower absorption, 5 MHz',
  'overview.solvedLoss': 'Lower absorption: day solution',
  'overview.loss.help':
    'The loss below the first echo, for a vertical O wave of 5 MHz, up and down.',
  'overview.keys':
    'The last 24 hours · a click on an upper plot opens that sounding · all times are UTC',
}
