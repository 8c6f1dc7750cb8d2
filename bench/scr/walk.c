/* Takes ROUNDS times a random walk of STEPS steps, made beforehand, and prints a checksum of the states. */
#include <stdio.h>
#include <stdlib.h>
#include "injection.h"

int main(int argc, char **argv) {
  const long steps = argc == 3 ? atol(argv[1]) : 0, rounds = argc == 3 ? atol(argv[2]) : 0;
  Injection_inputs *walk = malloc((size_t)steps * sizeof *walk), now = {0, Injection_Switch_Off, Injection_Switch_Off};
  Injection_state state;
  uint32_t seed = 1, sum = 0;
  long step, round;
  if (!walk) return 2;
  for (step = 0; step < steps; step++) {
    const int draw = (int)((seed = seed * 1664525 + 1013904223) >> 16);
    /* The pressure drifts into the range where the band changes, and wanders there. */
    if (draw % 8 == 0) now.block = now.block ? Injection_Switch_Off : Injection_Switch_On;
    else if (draw % 8 == 1) now.reset = now.reset ? Injection_Switch_Off : Injection_Switch_On;
    else now.pressure += now.pressure < 850 ? 10 : now.pressure > 1050 ? -10 : draw / 8 % 21 - 10;
    walk[step] = now;
  }
  for (round = 0; round < rounds; round++) {
    Injection_init(&state);
    for (step = 0; step < steps; step++) {
      if (Injection_step(&state, &walk[step]) != Injection_OK) return 1;
      sum += (uint32_t)step * (state.injection + 2u * state.overridden + 4u * state.band);
    }
  }
  printf("%lu\n", (unsigned long)sum);
  return 0;
}
