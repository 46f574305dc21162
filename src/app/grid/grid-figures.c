#include "app/grid/grid-figures.h"

#include <glib/gi18n.h>

#include "format/keywords.h"

#define SHOWN_DIGITS 3
#define MAX_SAMPLED_ROWS 100

static const IbiscopeFigureColumn candidates[IBISCOPE_MAX_FIGURE_COLUMNS] = {
  /* Translators: the output impedance while driving high. */
  {IBIS_KEY_IMPEDANCE_HIGH, N_("Zout high")},
  {IBIS_KEY_IMPEDANCE_LOW, N_("Zout low")},
  {IBIS_KEY_TERMINATION, N_("Termination")},
};

/* NULL where the row names no model. */
static GArray *
row_figures(const IbisSnapshot *snapshot, const IbisNode *selector, guint row) {
  const IbisNode *model =
    ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_node_cell(selector, row, IBIS_SELECTOR_MODEL));
  return model ? ibis_model_key_figures(snapshot, model) : NULL;
}

static const IbisKeyFigure *
find_figure(const GArray *figures, IbisKeyFigureId id) {
  for (guint i = 0; figures && i < figures->len; i++) {
    const IbisKeyFigure *figure = &g_array_index(figures, IbisKeyFigure, i);
    if (figure->id == id && !isnan(figure->values[IBIS_CORNER_TYP]))
      return figure;
  }
  return NULL;
}

guint
ibiscope_figure_columns_find(const IbisSnapshot *snapshot, const IbisNode *node,
                             IbiscopeFigureColumn columns[IBISCOPE_MAX_FIGURE_COLUMNS]) {
  if (!ibis_node_is(node, IBIS_KW_MODEL_SELECTOR))
    return 0;

  gboolean is_used[IBISCOPE_MAX_FIGURE_COLUMNS] = {FALSE};
  for (guint row = 0; row < MIN(node->n_rows, MAX_SAMPLED_ROWS); row++) {
    g_autoptr(GArray) figures = row_figures(snapshot, node, row);
    for (guint i = 0; i < G_N_ELEMENTS(candidates); i++)
      is_used[i] |= find_figure(figures, candidates[i].id) != NULL;
  }

  guint n_columns = 0;
  for (guint i = 0; i < G_N_ELEMENTS(candidates); i++)
    if (is_used[i] || node->n_rows > MAX_SAMPLED_ROWS)
      columns[n_columns++] = candidates[i];
  return n_columns;
}

char *
ibiscope_figure_column_text(const IbiscopeFigureColumn *column, const IbisSnapshot *snapshot,
                            const IbisNode *selector, guint row) {
  g_autoptr(GArray) figures = row_figures(snapshot, selector, row);
  const IbisKeyFigure *figure = find_figure(figures, column->id);
  if (!figure)
    return g_strdup("");
  return g_strdup(
    ibis_number_show(figure->values[IBIS_CORNER_TYP], figure->unit, SHOWN_DIGITS).string);
}

double
ibiscope_figure_column_value(const IbiscopeFigureColumn *column, const IbisSnapshot *snapshot,
                             const IbisNode *selector, guint row) {
  g_autoptr(GArray) figures = row_figures(snapshot, selector, row);
  const IbisKeyFigure *figure = find_figure(figures, column->id);
  return figure ? figure->values[IBIS_CORNER_TYP] : NAN;
}
