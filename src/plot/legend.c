#include "plot/legend.h"

#include <glib/gi18n.h>

#include "plot/annotations.h"

#define GAP_EMS 1.2
#define OVERFLOW_NOTE_EMS 7

typedef struct {
  const IbisPainter *painter;
  IbisBox room;
  double x; /* from the room's top left */
  double y;
  IbisBox swatch; /* of the last entry */
} Flow;

/* Returns FALSE, with nothing drawn, when the entry would leave the last row less than @reserve. */
static gboolean
add_entry(Flow *flow, const IbisPen *pen, const char *label, double reserve) {
  const IbisPainter *painter = flow->painter;
  double swatch = IBIS_SWATCH_EMS * painter->em;
  double width = fmin(swatch + ibis_painter_text_width(painter, label), flow->room.width);
  gboolean wraps = flow->x > 0 && flow->x + width > flow->room.width;
  double x = wraps ? 0 : flow->x;
  double y = wraps ? flow->y + painter->line_height : flow->y;
  gboolean in_last_row = y + 2 * painter->line_height > flow->room.height;
  gboolean below_room = y + painter->line_height > flow->room.height;
  if (reserve > 0 && (below_room || (in_last_row && x + width + reserve > flow->room.width)))
    return FALSE;

  IbisBox box = {flow->room.left + x + swatch, flow->room.top + y, width - swatch};
  flow->swatch = (IbisBox){flow->room.left + x, box.top, swatch, painter->line_height};
  if (pen)
    ibis_painter_swatch(painter, *pen, flow->swatch.left, box.top);
  ibis_painter_text(painter, label, box, 0, painter->theme->text);
  flow->x = x + width + GAP_EMS * painter->em;
  flow->y = y;
  return TRUE;
}

static void
add_overflow_note(Flow *flow, guint n_left) {
  const IbisPainter *painter = flow->painter;
  g_autofree char *note = g_strdup_printf(ngettext("and %u more", "and %u more", n_left), n_left);
  double width = ibis_painter_text_width(painter, note);
  if (flow->x + width > flow->room.width) {
    flow->x = 0;
    flow->y += painter->line_height;
  }
  ibis_painter_text(painter, note,
                    (IbisBox){flow->room.left + flow->x, flow->room.top + flow->y, width}, 0,
                    painter->theme->dim_text);
}

static void
add_sources(Flow *flow, const IbisFigure *figure, const IbisView *view) {
  guint n_left = 0;
  for (guint i = 0; i < figure->sources->len; i++) {
    if (!ibis_view_shows_source(view, figure, i))
      continue;
    IbisPen pen = ibis_theme_source_pen(flow->painter->theme, i);
    if (n_left > 0 ||
        !add_entry(flow, &pen, figure->sources->pdata[i], OVERFLOW_NOTE_EMS * flow->painter->em))
      n_left++;
  }
  if (n_left > 0)
    add_overflow_note(flow, n_left);
}

static void
add_construction_lines(Flow *flow, const IbisFigure *figure, const IbisView *view) {
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < figure->series->len; i++) {
    const IbisSeries *series = figure->series->pdata[i];
    IbisPen pen = ibis_theme_series_pen(flow->painter->theme, figure, series);
    if (series->name && ibis_view_shows(view, series) && g_hash_table_add(named, series->name))
      add_entry(flow, &pen, series->name, 1);
  }
}

static void
add_mark_kind(Flow *flow, const IbisFigure *figure, IbisMarkKind kind, const char *label) {
  gboolean occurs = FALSE;
  for (guint i = 0; i < figure->marks->len; i++)
    occurs |= ((const IbisMark *)figure->marks->pdata[i])->kind == kind;
  if (occurs && add_entry(flow, NULL, label, 1))
    ibis_mark_draw(flow->painter, kind, flow->swatch.left + 0.55 * flow->swatch.width,
                   flow->swatch.top + flow->swatch.height / 2, flow->painter->theme->dim_text);
}

double
ibis_legend_draw(const IbisPainter *painter, const IbisFigure *figure, const IbisView *view,
                 IbisBox room) {
  Flow flow = {painter, room};
  IBIS_FOR_EACH_CORNER (corner) {
    IbisPen pen = ibis_theme_corner_pen(painter->theme, figure, corner);
    if (ibis_view_shows_corner(view, figure, corner))
      add_entry(&flow, &pen, ibis_corner_name(corner), 0);
  }
  add_construction_lines(&flow, figure, view);
  add_mark_kind(&flow, figure, IBIS_MARK_PREDICTED, _("Predicted"));
  add_mark_kind(&flow, figure, IBIS_MARK_ACTUAL, _("Actual"));
  if (figure->sources->len > 1) {
    flow.y += flow.x > 0 ? painter->line_height * 1.15 : 0;
    flow.x = 0;
    add_sources(&flow, figure, view);
  }
  return flow.y + painter->line_height;
}
