/* A [Driver Schedule] as a timing diagram: a lane for the input, and one below it for each stage.
 */
#include <glib/gi18n.h>

#include "analysis/schedule.h"
#include "plot/views/builder.h"

/* A lane is 1 high. */
#define LANE_PITCH 1.7
/* The input holds each level for this many times the longest delay, after a lead-in. */
#define HOLD_FACTOR 1.5
#define LEAD_IN 0.15

typedef struct {
  IbisViewBuilder *builder;
  IbisPanel *panel;
  const IbisNode *schedule;
  double hold;
} Diagram;

typedef struct {
  const char *name;
  const char *high;
  const char *low;
  double base;
} Lane;

static guint
add_lane(const Diagram *diagram, Lane lane, const IbisStageEvent *events, guint n_events) {
  IbisPoint points[IBIS_MAX_STAGE_EVENTS + 2];
  double rest = lane.base + events[n_events - 1].high;
  points[0] = (IbisPoint){-LEAD_IN * diagram->hold, rest, -1};
  for (guint i = 0; i < n_events; i++)
    points[i + 1] = (IbisPoint){events[i].time, lane.base + events[i].high, -1};
  points[n_events + 1] = (IbisPoint){2 * diagram->hold, rest, -1};

  guint source = ibis_figure_add_source(diagram->builder->figure, lane.name);
  IbisSeries *series = ibis_panel_add_series(diagram->panel, source, IBIS_CORNER_NONE,
                                             &(IbisCurve){points, n_events + 2});
  if (series)
    series->flags = IBIS_SERIES_STEPPED;
  g_autofree char *high = g_strdup_printf(_("%s: %s"), lane.name, lane.high);
  g_autofree char *low = g_strdup_printf(_("%s: %s"), lane.name, lane.low);
  ibis_panel_add_level(diagram->panel, high, lane.base + 1);
  ibis_panel_add_level(diagram->panel, low, lane.base);
  return source;
}

static void
add_stage(const Diagram *diagram, guint row) {
  const IbisNode *schedule = diagram->schedule;
  IbisStageEvent events[IBIS_MAX_STAGE_EVENTS];
  guint n_events = ibis_schedule_events(schedule, row, diagram->hold, events);
  if (n_events == 0)
    return;

  IbisText name = ibis_node_cell(schedule, row, IBIS_SCHEDULE_MODEL);
  const IbisNode *stage = ibis_snapshot_find(diagram->builder->snapshot, IBIS_KW_MODEL, name);
  IbisModelTraits pulls = stage ? ibis_model_traits(stage) & IBIS_MODEL_DRIVES : 0;
  g_autofree char *shown = g_strdup(IBIS_SHOW(name));
  Lane lane = {shown, pulls == IBIS_MODEL_PULLS_DOWN ? _("off") : _("high"),
               pulls == IBIS_MODEL_PULLS_UP ? _("off") : _("low"),
               -LANE_PITCH * diagram->panel->series->len};
  guint source = add_lane(diagram, lane, events, n_events);
  for (guint i = 0; i < n_events; i++) {
    IbisNumberText delay =
      ibis_number_show(ibis_node_number(schedule, row, events[i].column), "s", 4);
    g_autofree char *tooltip =
      g_strjoin(" ", schedule->keyword->columns[events[i].column].name, delay.string, NULL);
    IbisMark *mark = ibis_panel_add_mark(diagram->panel, IBIS_MARK_POINT, IBIS_CORNER_NONE,
                                         events[i].time, lane.base + 0.5, delay.string, tooltip);
    if (mark)
      mark->source = source;
  }
}

void
ibis_build_schedule(IbisViewBuilder *builder) {
  const IbisNode *schedule = builder->node == builder->owner
                               ? ibis_node_child(builder->owner, IBIS_KW_DRIVER_SCHEDULE)
                               : builder->node;
  double longest = schedule ? ibis_schedule_longest_delay(schedule) : NAN;
  if (!schedule || isnan(longest))
    return;
  Diagram diagram = {builder, ibis_figure_add_panel(builder->figure, _("Stage"), ""), schedule,
                     longest > 0 ? HOLD_FACTOR * longest : IBIS_NANOSECOND};
  const IbisStageEvent input[] = {{0, TRUE}, {diagram.hold, FALSE}};
  add_lane(&diagram, (Lane){_("Input"), _("high"), _("low"), 0}, input, G_N_ELEMENTS(input));
  for (guint row = 0; row < schedule->n_rows; row++)
    add_stage(&diagram, row);
  ibis_figure_add_guide(builder->figure, _("Rising edge"), 0);
  ibis_figure_add_guide(builder->figure, _("Falling edge"), diagram.hold);
  ibis_figure_add_caption(builder->figure,
                          _("Each delay counts from the edge of the input before it."));
}
