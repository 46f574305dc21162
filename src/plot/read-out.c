#include "plot/read-out.h"

#include <glib/gi18n.h>

#include "plot/ticks.h"

#define DIGITS 4
#define COLUMN_GAP_EMS 0.9

static IbisReading *
add_row(GArray *rows, const char *label) {
  IbisReading row = {label, .distance = INFINITY};
  g_array_append_val(rows, row);
  return &g_array_index(rows, IbisReading, rows->len - 1);
}

static IbisNumberText
cell_of(const char *text) {
  IbisNumberText cell;
  g_strlcpy(cell.string, text, sizeof cell.string);
  return cell;
}

static IbisNumberText
value_cell(const IbisPanel *panel, double y) {
  for (guint i = 0; i < panel->levels->len; i++) {
    const IbisLevel *level = panel->levels->pdata[i];
    if (level->y == y && strlen(level->label) < sizeof(IbisNumberText))
      return cell_of(level->label);
  }
  return ibis_reading_label(y, panel->unit, DIGITS);
}

/* The row of that source whose cell is still free, or else a new one. */
static IbisReading *
row_for(GArray *rows, const char *source, int column) {
  for (guint i = 1; i < rows->len; i++) {
    IbisReading *row = &g_array_index(rows, IbisReading, i);
    if (row->label == source && !row->cells[column].string[0])
      return row;
  }
  return add_row(rows, source);
}

GArray *
ibis_read_out_at(const IbisTheme *theme, const IbisFigure *figure, const IbisView *view,
                 const IbisPanel *panel, const IbisFrame *frame, double x, double pixel_y) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(IbisReading));
  add_row(rows, NULL);
  for (guint i = 0; i < panel->series->len; i++) {
    const IbisSeries *series = panel->series->pdata[i];
    if (!ibis_view_measures(view, series))
      continue;
    gboolean grouped = figure->sources->len > 1 && series->source < figure->sources->len;
    int column = grouped ? MAX(series->corner, 0) : 0;
    IbisReading *row = grouped ? row_for(rows, figure->sources->pdata[series->source], column)
                               : add_row(rows, series->label);
    double y = ibis_series_value(series, x);
    row->cells[column] = value_cell(panel, y);
    row->distance = fmin(row->distance, fabs(ibis_frame_pixel_y(frame, y) - pixel_y));
    row->has_pen = TRUE;
    row->pen = grouped ? ibis_theme_source_pen(theme, series->source)
                       : ibis_theme_series_pen(theme, figure, series);
    if (grouped && series->corner != IBIS_CORNER_NONE)
      g_array_index(rows, IbisReading, 0).cells[column] = cell_of(ibis_corner_name(series->corner));
  }
  return rows;
}

GArray *
ibis_read_out_cursors(const IbisTheme *theme, const IbisFigure *figure, const IbisView *view) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(IbisReading));
  *add_row(rows, NULL) = (IbisReading){NULL, {{"A"}, {"B"}, {"B \u2212 A"}}};
  double a = view->cursors[0];
  double b = view->cursors[1];
  const char *unit = figure->x_unit;
  *add_row(rows, NULL) =
    (IbisReading){figure->x_label,
                  {ibis_reading_label(a, unit, DIGITS), ibis_reading_label(b, unit, DIGITS),
                   ibis_reading_label(b - a, unit, DIGITS)}};
  for (guint i = 0; i < figure->panels->len; i++) {
    const IbisPanel *panel = figure->panels->pdata[i];
    for (guint j = 0; j < panel->series->len; j++) {
      const IbisSeries *series = panel->series->pdata[j];
      if (!ibis_view_measures(view, series))
        continue;
      double from = ibis_series_value(series, a);
      double to = ibis_series_value(series, b);
      *add_row(rows, NULL) = (IbisReading){series->label,
                                           {value_cell(panel, from), value_cell(panel, to),
                                            ibis_reading_label(to - from, panel->unit, DIGITS)},
                                           ibis_theme_series_pen(theme, figure, series),
                                           TRUE,
                                           /* Typ of every source comes before min of any. */
                                           .distance = series->corner + 2};
    }
  }
  return rows;
}

static void
drop_furthest(GArray *rows) {
  const IbisReading *all = (void *)rows->data;
  guint furthest = 1;
  for (guint i = 2; i < rows->len; i++)
    furthest = all[i].distance >= all[furthest].distance ? i : furthest;
  g_array_remove_index(rows, furthest);
}

IbisReadOutSize
ibis_read_out_fit(const IbisPainter *painter, GArray *rows, double width, double height) {
  IbisReadOutSize size = {0};
  guint n_lines = (guint)fmax(height / painter->line_height, IBIS_N_CORNERS + 2);
  for (; rows->len + (size.n_dropped > 0) > n_lines; size.n_dropped++)
    drop_furthest(rows);

  /* Columns as wide as any usual value do not tremble as the values change. */
  double usual = ibis_painter_text_width(painter, "\u2212000.0 mA");
  for (guint i = 0; i < rows->len; i++) {
    const IbisReading *row = &g_array_index(rows, IbisReading, i);
    if (i < 2)
      ibis_painter_set_bold(painter, i == 0);
    double swatch = row->has_pen ? IBIS_SWATCH_EMS * painter->em : 0;
    if (row->label)
      size.label_width =
        fmax(size.label_width, swatch + ibis_painter_text_width(painter, row->label));
    for (guint column = 0; column < IBIS_READ_OUT_COLUMNS; column++) {
      const char *text = row->cells[column].string;
      if (!*text)
        continue;
      double needed = g_utf8_strlen(text, -1) > 8 ? ibis_painter_text_width(painter, text) : 0;
      size.cell_widths[column] =
        fmax(size.cell_widths[column], fmax(needed, usual) + COLUMN_GAP_EMS * painter->em);
    }
  }
  ibis_painter_set_bold(painter, FALSE);
  for (guint column = 0; column < IBIS_READ_OUT_COLUMNS; column++)
    size.width += size.cell_widths[column];
  size.label_width = fmax(fmin(size.label_width, width - size.width), 6.5 * painter->em);
  size.width += size.label_width;
  size.height = (rows->len + (size.n_dropped > 0)) * painter->line_height;
  return size;
}

static void
draw_row(const IbisPainter *painter, const IbisReading *row, const IbisReadOutSize *size,
         IbisBox line, gboolean is_heading) {
  const IbisTheme *theme = painter->theme;
  double swatch = row->has_pen ? IBIS_SWATCH_EMS * painter->em : 0;
  if (row->has_pen)
    ibis_painter_swatch(painter, row->pen, line.left, line.top);
  if (row->label)
    ibis_painter_text(painter, row->label,
                      (IbisBox){line.left + swatch, line.top, size->label_width - swatch}, 0,
                      is_heading ? theme->text : theme->dim_text);
  line.left += size->label_width;
  for (guint column = 0; column < IBIS_READ_OUT_COLUMNS; column++) {
    line.width = size->cell_widths[column];
    if (row->cells[column].string[0])
      ibis_painter_text(painter, row->cells[column].string, line, 1, theme->text);
    line.left += line.width;
  }
}

void
ibis_read_out_draw(const IbisPainter *painter, const GArray *rows, const IbisReadOutSize *size,
                   double left, double top) {
  IbisBox line = {left, top, size->width};
  for (guint i = 0; i < rows->len; i++) {
    if (i < 2)
      ibis_painter_set_bold(painter, i == 0);
    draw_row(painter, &g_array_index(rows, IbisReading, i), size, line, i == 0);
    line.top += painter->line_height;
  }
  ibis_painter_set_bold(painter, FALSE);
  if (size->n_dropped == 0)
    return;
  g_autofree char *note =
    g_strdup_printf(ngettext("and %u more", "and %u more", size->n_dropped), size->n_dropped);
  ibis_painter_text(painter, note, line, 0, painter->theme->dim_text);
}
