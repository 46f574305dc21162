/* When the stages of a [Driver Schedule] switch. */
#pragma once

#include "analysis/curve.h"

/* The longest delay in the table; NaN when it has none. */
double ibis_schedule_longest_delay(const IbisNode *schedule);

typedef struct {
  double time;
  gboolean high; /* the pullup turns on and the pulldown off, or else the reverse */
  guint column;  /* of the delay that causes it */
} IbisStageEvent;

#define IBIS_MAX_STAGE_EVENTS 4

/* What the stage in @row does, in order of time, when the input rises at 0 and falls at @fall_time.
 * Returns how many events there are. The cycle repeats, so the stage starts as the last leaves it.
 */
guint ibis_schedule_events(const IbisNode *schedule, guint row, double fall_time,
                           IbisStageEvent events[IBIS_MAX_STAGE_EVENTS]);
