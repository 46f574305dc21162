#include "analysis/schedule.h"

#include "format/keywords.h"

static const struct {
  guint column;
  gboolean after_fall;
  gboolean high;
} delays[IBIS_MAX_STAGE_EVENTS] = {{IBIS_SCHEDULE_RISE_ON, FALSE, TRUE},
                                   {IBIS_SCHEDULE_RISE_OFF, FALSE, FALSE},
                                   {IBIS_SCHEDULE_FALL_ON, TRUE, FALSE},
                                   {IBIS_SCHEDULE_FALL_OFF, TRUE, TRUE}};

/* NaN for a negative delay too, which is not allowed. */
static double
delay_at(const IbisNode *schedule, guint row, guint column) {
  double delay = ibis_node_number(schedule, row, column);

  return delay >= 0 ? delay : NAN;
}

double
ibis_schedule_longest_delay(const IbisNode *schedule) {
  double longest = NAN;

  for (guint row = 0; row < schedule->n_rows; row++)
    for (guint i = 0; i < G_N_ELEMENTS(delays); i++)
      longest = fmax(longest, delay_at(schedule, row, delays[i].column));
  return longest;
}

guint
ibis_schedule_events(const IbisNode *schedule, guint row, double fall_time,
                     IbisStageEvent events[IBIS_MAX_STAGE_EVENTS]) {
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS(delays); i++) {
    double time =
      delay_at(schedule, row, delays[i].column) + (delays[i].after_fall ? fall_time : 0);

    if (isnan(time))
      continue;

    guint place = count++;

    for (; place > 0 && events[place - 1].time > time; place--)
      events[place] = events[place - 1];
    events[place] = (IbisStageEvent){time, delays[i].high, delays[i].column};
  }
  return count;
}
