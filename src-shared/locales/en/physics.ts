export const physics = {
  'path.noDistance':
    'The length of the path is not known. Give distanceKm (0 for a vertical sounding), or the coordinates of both ends.',
  'path.tooLong':
    'The path is {km} km long, and the limit is {limit} km. Check the coordinates: latitude and longitude may be swapped.',
  'path.distanceDiffers':
    'The path is set to {pathKm} km, but the file says {fileKm} km. The path’s setting was used.',
  'path.fieldModelDates':
    'The magnetic field model does not cover {year}, so the field is extrapolated. Set the field in the path to be exact.',
  'path.noField':
    'The magnetic field is not known and was left out. Give the path’s coordinates or its field.',
  'path.noAzimuth': 'The azimuth of the path is not known; 90° was assumed.',
  'path.noPower': 'The path is calibrated but states no power; {watts} W was assumed.',

  'failure.noTrace': 'The sounding holds no trace.',
  'failure.tooFewEchoes': 'A profile needs at least {needed} usable echoes; the trace has {count}.',
  'failure.narrowTrace': 'The trace spans too few frequencies to give a profile.',
  'failure.onlySporadicE': 'Only sporadic or auroral E was seen, and that gives no profile.',
  'failure.onlyX':
    'The trace has only X echoes, which need a known magnetic field and a frequency above the gyrofrequency.',
  'failure.impossibleDelays':
    'No delay suits an ionospheric echo on this path. Check the distance, and that delays are in milliseconds over the whole path.',
  'failure.noProfileFits':
    'No layered ionosphere explains these delays. The trace may mix modes or hops, or be spread.',
  'failure.givenDensityMisses':
    'No ray through the given density has the delay of any echo. Check that the profile belongs to this sounding.',
  'failure.tooFewToAverage': 'No sounding of this window has enough echoes with amplitudes.',
  'failure.nightsNeedPlace':
    'Night cannot be told from day without the path’s coordinates. Give them in the path’s settings.',
  'failure.nightsNeedLevels':
    'These recordings are scaled anew in each sounding, so no response can be learnt from them.',
  'failure.tooFewNights':
    'Learning the response needs at least {needed} night soundings with amplitudes at shared frequencies; found: {count}. Choose more nights.',

  'warning.relativeLevels':
    'The recorder scales each sounding by itself, so no calibration applies to its levels.',
  'warning.sporadicE': 'Echoes from sporadic or auroral E, left out of the profile: {count}.',
  'warning.xNeedsField': 'X echoes left out because the path has no magnetic field: {count}.',
  'warning.thinned': 'The trace has {count} points; {limit} of them, evenly spread, were used.',
  'warning.impossibleDelay':
    'Echoes left out because their delay does not suit this path: {count}.',
  'warning.nearGyrofrequency': 'X echoes left out as too near the gyrofrequency: {count}.',
  'warning.strayEchoes': 'Echoes left out because they do not fit the profile: {count}.',
  'warning.eLayerAssumed': 'No E echo was seen; an E layer was assumed from the Sun’s height.',
  'warning.valleyModelled': 'The valley above the E layer returns no echo; its shape is modelled.',
  'warning.startModelled': 'The density below the first echo is modelled, not measured.',
  'warning.peakUnseen': 'The trace ends well below the F2 peak, so foF2 and hmF2 are not known.',
  'warning.densityGiven': 'The density profile was given, not measured, and is taken as exact.',
  'warning.noiseUnderstated':
    'The amplitudes scatter by {db} dB, not the {statedDb} dB that the path states. The larger figure was used.',
  'warning.recurrenceIgnoresField':
    'The recurrence ignores the magnetic field and X echoes, so its values are biased here.',

  'limit.noAmplitudes':
    'ν needs at least {needed} echoes with amplitudes; this trace has {count}. Record amplitudes with the delays.',
  'limit.responseUnknown':
    'One uncalibrated trace cannot tell absorption from the response of the antennas and receiver. Use the day solution, calibrate the path, or record X or second-hop echoes.',
  'limit.differencesOnly':
    'The amplitudes are uncalibrated, so in one sounding only differences between modes and hops inform ν. Use the day solution, or calibrate the path.',
  'limit.partlyCalibrated':
    'Echoes outside the calibrated band: {count}. Extend the calibration to the whole sweep.',
  'limit.noise': 'Amplitudes scatter by {db} dB. A day of soundings averages that out.',
  'limit.calibration':
    'The calibration is uncertain by {db} dB. Measure the response, or learn it from more nights.',
  'limit.fewEchoes': 'Only {count} echoes have amplitudes. Sound in finer frequency steps.',
  'limit.noX': 'Only O echoes were recorded. Record X as well: it is absorbed more strongly.',
  'limit.lowerLoss':
    'Much of the loss arises below the first echo and masks the rest. Start the sweep lower.',
  'limit.profileEnds':
    'ν is least certain where few rays turn, at the ends of the profile. A wider or finer sweep would help.',
  'limit.recurrence':
    'The recurrence gives no intervals, and 0.1 dB of noise already spoils it. Use the regularised method on measured data.',
  'limit.recurrenceUncalibrated':
    'The recurrence needs calibrated amplitudes; these values are not measurements. Calibrate the path.',

  'limit.shortDay':
    'The day has under six hours of soundings so far. More hours tell absorption from the equipment’s response better.',
  'warning.inconsistentLeftOut': 'Soundings left out because they failed a check: {count}.',
  'warning.responseChanged':
    'The equipment’s response differs from an earlier day’s, so that day was not used. Check whether an antenna or a setting has changed.',
  'check.modesDisagree':
    'X and O levels differ by {db} dB more than any ν explains. The antennas may favour one polarisation, or the modes may be mislabelled. Check the labels, or remove one mode from the trace.',
  'check.hopsDisagree':
    'The levels of the first and later hops differ by {db} dB more than any ν explains. A hop may be mislabelled, or the decibel scale wrong. Check both, or remove the later hop from the trace.',
  'check.tooStrong':
    'Echoes are {db} dB stronger than without any absorption. The power may be stated too low, or the calibration or the unit may be wrong. Correct them in the path, or mark it as uncalibrated.',
  'check.levelOffset':
    'All levels are off by an amount that no absorption explains. The power, the calibration or the unit (dBm for dB(µV/m)) may be wrong. Correct them in the path, or mark it as uncalibrated.',
  'check.scatter':
    'Levels scatter by {db} dB about the model, which is more than fading does. The trace may mix echoes with interference, or the decibel scale may be wrong. Review the trace and the scale.',
  'check.traceMisfit':
    'The model misses the {mode} echoes of hop {hop} by {db} dB. They may be mislabelled, or be interference. Review the trace.',
  'check.wander':
    'Levels wander along the sweep far more than fading and focusing explain. The receiver’s gain may be changing, or the ionosphere be disturbed. Look at the residuals, and state a larger focusingSigmaDb if this is usual.',
  'check.gainStep':
    'Levels jump near {mHz} MHz. The receiver may switch its gain or its antenna there. Fix the gain, or give the path a response table that holds the step.',
  'check.gainStepInTime':
    'All levels jump by {db} dB at this time, and stay there. The power or the receiver’s gain was probably changed. Start a new calibration period here.',
  'check.clipping':
    '{count} echoes have the same highest level, {db} dB. The receiver is probably overloaded. Lower its gain, or remove those echoes from the trace.',
  'check.aboveTheory':
    'At {heightKm} km ν is {factor} times the gas-kinetic value. A wrong decibel scale, power or calibration is likelier, or scattering by irregularities. Check them, and look at the residuals.',
  'check.belowTheory':
    'At {heightKm} km ν is {factor} times below the gas-kinetic value. Clipping, or a wrong decibel scale, power or calibration is likelier. Check them, and look at the residuals.',
}
