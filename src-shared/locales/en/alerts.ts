export const alerts = {
  'alert.noData': 'No new sounding for {minutes} min. Check the sounder and its link.',
  'alert.noData.cleared': 'Soundings arrive again, after {minutes} min without any.',
  'alert.absorption':
    'Sudden absorption since {time}: echoes below {frequency} MHz are {db} dB weaker than in the hour before. A solar flare does this, and so does a loss of power.',
  'alert.blackout':
    'Blackout since {time}: the lowest frequency with an echo has risen from {from} to {to} MHz.',
  'alert.blackout.total':
    'Blackout since {time}: all the echoes of the hour before have vanished. Suspect strong absorption, or the transmitter.',
  'alert.absorption.cleared': 'The absorption has cleared by {time}, after {minutes} min.',
  'alert.absorption.expired':
    'The echoes have not recovered by {time}, after {minutes} min. Their present level is now taken as usual.',
  'alert.open': 'Alert thresholds…',
  'alert.title': 'Alerts for {name}',
  'alert.intro':
    'While this path is recorded, its alerts go to the event log and the desktop. Imported files raise none. An empty field switches that alert off.',
  'alert.field.noDataMinutes': 'No data, min',
  'alert.field.absorptionDb': 'Sudden absorption, dB',
  'alert.field.blackoutMHz': 'Blackout, MHz',
  'alert.field.soundingsInRow': 'Soundings in a row',
  'alert.help.noDataMinutes':
    'Time without a new sounding. Allow two or three intervals between soundings.',
  'alert.help.absorptionDb':
    'How much weaker the low-frequency echoes are than in the hour before. No calibration is needed.',
  'alert.help.blackoutMHz':
    'How far the lowest frequency with an echo rises. The loss of all echoes counts too.',
  'alert.help.soundingsInRow':
    'So many must show absorption or a blackout, or its end. Fewer warn sooner; more give fewer false alarms.',
  'alert.range': 'Give a number from {min} to {max}, or leave it empty.',
  'alert.wholeRange': 'Give a whole number from {min} to {max}.',
  'alert.defaults': 'Defaults',
  'alert.cancel': 'Cancel',
  'alert.save': 'Save',
  'alert.cli.help': 'show or set a path’s alert thresholds',
  'alert.cli.noDataMinutes': 'alarm after this long without a new sounding, or off',
  'alert.cli.absorptionDb': 'alarm when low-frequency echoes weaken by this much, or off',
  'alert.cli.blackoutMHz':
    'alarm when the lowest frequency with an echo rises by this much, or off',
  'alert.cli.soundingsInRow': 'soundings in a row that start or end an absorption alarm',
  'alert.cli.range': 'Give a number from {min} to {max} with a decimal point, or off.',
}
