#include "app/shell/trail.h"

#define MAX_STEPS 200

struct IbiscopeTrail {
  IbiscopeTarget steps[MAX_STEPS];
  int n_steps;
  int current;
};

IbiscopeTrail *
ibiscope_trail_new(void) {
  IbiscopeTrail *trail = g_new0(IbiscopeTrail, 1);
  trail->steps[trail->n_steps++] = ibiscope_target_for_row(NULL, -1);
  return trail;
}

void
ibiscope_trail_free(IbiscopeTrail *trail) {
  g_free(trail);
}

IbiscopeTarget
ibiscope_trail_current(const IbiscopeTrail *trail) {
  return trail->steps[trail->current];
}

void
ibiscope_trail_visit(IbiscopeTrail *trail, IbiscopeTarget target) {
  if (target.node != trail->steps[trail->current].node) {
    if (trail->current + 1 < MAX_STEPS)
      trail->current++;
    else
      for (int i = 1; i < MAX_STEPS; i++)
        trail->steps[i - 1] = trail->steps[i];
    trail->n_steps = trail->current + 1;
  }
  trail->steps[trail->current] = target;
}

gboolean
ibiscope_trail_can_move(const IbiscopeTrail *trail, int steps) {
  return trail->current + steps >= 0 && trail->current + steps < trail->n_steps;
}

void
ibiscope_trail_move(IbiscopeTrail *trail, int steps) {
  if (ibiscope_trail_can_move(trail, steps))
    trail->current += steps;
}

void
ibiscope_trail_follow(IbiscopeTrail *trail, const IbisSnapshot *snapshot, const IbisSnapshot *old) {
  for (int i = 0; i < trail->n_steps; i++)
    trail->steps[i] = ibiscope_target_follow(trail->steps[i], snapshot, old);
}
