export const delays = {
  'delays.traceMisfit':
    'The {mode} trace of hop {hop} does not fit the profile that the others give. It may be another mode or hop, or come from aside. Correct or delete it in the editor, and check the path’s magnetic field.',
  'delays.manyStrays':
    'Echoes that do not fit the profile: {count} of {total}. The trace may mix modes, hops or interference. Clean it in the editor.',
  'delays.twoTraces':
    'One trace holds two delays at many frequencies. X echoes are probably named O, or not named at all. Give each echo its mode, in the table or the editor.',
  'delays.scattered':
    'The echoes lie about {km} km from the profile’s trace. The layer may be spread, or the trace may mix modes or hops. Clean it in the editor, or reject the sounding.',
  'delays.step':
    'The delays jump by {ms} ms at {mhz} MHz. The receiver probably lost its timing during the sweep, or the trace passes to another echo. Delete the echoes on the wrong side of the jump, and check the synchronisation.',
  'delays.swappedModes':
    'The O and X echoes fit one profile only under each other’s names. Swap the modes in the table or the editor, and check the antenna’s polarisation.',
  'delays.clockOffset':
    'The second hop shows a clock offset of {ms} ± {sigmaMs} ms, but the path is set to {setMs} ms. Set the path’s clock offset (delayOffsetMs), or synchronise the receiver.',
  'delays.echoTooLow':
    'Echoes would turn at {km} km, below the E layer. The path may be set too long, the delays may be one-way or early, or the lowest echoes may be noise. Check the distance, the clock offset and the trace.',
  'delays.layerTooLow':
    'The layer would peak at {km} km, too low for the F layer and unlike the E layer. The delays may be one-way or early, or the path set too long. Check them, the clock offset and the distance.',
  'delays.layerTooHigh':
    'The layer would reach {km} km, which is too high. The second hop may be taken for the first, or the clock may be late. Check the hop and the clock offset. Near the magnetic equator, give the path’s coordinates.',
  'delays.eLayerTooHigh':
    'The E layer would peak at {km} km instead of about 110 km. The clock may be late, or the path set too short. Check the clock offset (delayOffsetMs) and the distance.',
  'delays.noELayerBelow':
    'Echoes that the sunlit E layer should return come from {km} km. The second hop may be taken for the first, or the clock may be late. Check the hop, the clock offset, the coordinates, and that times are UTC.',
  'delays.oneWay':
    'These delays give no profile, but doubled they give an F layer at {km} km. They are probably one-way: give the delay of the whole path.',
  'delays.secondHop':
    'These delays give no profile, but as a second hop they give an F layer at {km} km. Set their hop to 2.',
  'delays.lowPlasma':
    'The density profile holds {perCm3} cm⁻³ at {km} km, where the real air holds none, so the absorption is far too large. Start the table above 50 km, or let the density die out there.',
}
