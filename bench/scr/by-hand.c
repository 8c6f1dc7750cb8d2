/* The step of injection.scr as a programmer would write it, making the same checks as the specification. */
#include "injection.h"

#define ON Injection_Switch_On
#define OFF Injection_Switch_Off
#define TOO_LOW Injection_Band_TooLow
#define PERMITTED Injection_Band_Permitted
#define HIGH Injection_Band_High

Injection_status Injection_init(Injection_state *state) {
  const Injection_state first = {0, OFF, OFF, ON, false, TOO_LOW};
  *state = first;
  return Injection_OK;
}

Injection_status Injection_step(Injection_state *state, const Injection_inputs *inputs) {
  const int32_t old = state->pressure, pressure = inputs->pressure;
  Injection_Band band = state->band;
  Injection_Switch injection;
  bool overridden = state->overridden, sets, clears;

  if (pressure < 0 || pressure > 2000) return Injection_INVALID_pressure;
  if ((unsigned)inputs->block > ON) return Injection_INVALID_block;
  if ((unsigned)inputs->reset > ON) return Injection_INVALID_reset;
  if (pressure - old > 10 || old - pressure > 10) return Injection_BROKEN_Gradual;

  switch (band) {
    case TOO_LOW:
      if (old < Injection_Low && pressure >= Injection_Low) band = PERMITTED;
      break;
    case PERMITTED:
      if (old < Injection_Permit && pressure >= Injection_Permit) band = HIGH;
      else if (old >= Injection_Low && pressure < Injection_Low) band = TOO_LOW;
      break;
    case HIGH:
      if (old >= Injection_Permit && pressure < Injection_Permit) band = PERMITTED;
      break;
  }

  sets = state->block == OFF && inputs->block == ON && state->reset == OFF && state->band != HIGH;
  clears = (state->reset == OFF && inputs->reset == ON && state->band != HIGH) ||
           (state->band == HIGH) != (band == HIGH);
  if (sets && clears) return Injection_OVERLAP_overridden;
  if (sets) overridden = true;
  if (clears) overridden = false;
  injection = band == TOO_LOW && !overridden ? ON : OFF;

  if (inputs->reset == ON && band != HIGH && overridden) return Injection_BROKEN_ResetClears;
  if (inputs->reset == ON && band == TOO_LOW && injection != ON) return Injection_BROKEN_ResetInjects;

  state->pressure = pressure;
  state->block = inputs->block;
  state->reset = inputs->reset;
  state->injection = injection;
  state->overridden = overridden;
  state->band = band;
  return Injection_OK;
}
