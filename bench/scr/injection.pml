/* The system of injection.scr. Each step is one d_step, so Spin stores exactly the states that hls does. */
#define TOP 2000
#define LOW 900
#define PERMIT 1000

mtype = { TooLow, Permitted, High };

int pressure = 0;
bool block = false, reset = false, overridden = false, injection = true;
mtype band = TooLow;

inline finish() {
  injection = band == TooLow && !overridden;
  assert(!(reset && band != High && overridden));
  assert(!(reset && band == TooLow && !injection))
}

inline move(by) {
  d_step {
    pressure + by >= 0 && pressure + by <= TOP;
    pressure = pressure + by;
    if
    :: band == TooLow && pressure >= LOW -> band = Permitted
    :: band == Permitted && pressure >= PERMIT -> band = High; overridden = false
    :: band == Permitted && pressure < LOW -> band = TooLow
    :: band == High && pressure < PERMIT -> band = Permitted; overridden = false
    :: else
    fi;
    finish()
  }
}

active proctype controller() {
  do
  :: d_step { block = !block; overridden = overridden || block && !reset && band != High; finish() }
  :: d_step { reset = !reset; overridden = overridden && !(reset && band != High); finish() }
  :: move(1) :: move(2) :: move(3) :: move(4) :: move(5) :: move(6) :: move(7) :: move(8) :: move(9) :: move(10)
  :: move(-1) :: move(-2) :: move(-3) :: move(-4) :: move(-5)
  :: move(-6) :: move(-7) :: move(-8) :: move(-9) :: move(-10)
  od
}
