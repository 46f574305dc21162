#include "app/compare/ibiscope-overlay.h"

#include <glib/gi18n.h>

#include "app/compare/swatch.h"
#include "app/plot/ibiscope-plot.h"
#include "plot/ticks.h"

#define DIGITS 3
#define MIN_TABLE_HEIGHT 80
#define HEIGHT_KEPT_FOR_PLOT 400
#define FIRST_NUMBER_COLUMN 2

struct _IbiscopeOverlay {
  AdwBin parent_instance;

  IbiscopePlot *plot;
  GtkWidget *table;
  GtkGrid *grid;
  GtkLabel *note;
};

G_DEFINE_FINAL_TYPE(IbiscopeOverlay, ibiscope_overlay, ADW_TYPE_BIN)

static GtkWidget *
add_cell(IbiscopeOverlay *self, int column, int row, const char *text) {
  gboolean is_number = column >= FIRST_NUMBER_COLUMN;
  GtkWidget *label = gtk_label_new(text);
  gtk_label_set_xalign(GTK_LABEL(label), is_number ? 1 : 0);
  gtk_label_set_yalign(GTK_LABEL(label), 1);
  gtk_label_set_justify(GTK_LABEL(label), is_number ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT);
  gtk_widget_set_hexpand(label, !is_number);
  gtk_widget_add_css_class(label, row == 0 ? "column-heading" : "numeric");
  if (is_number && (column - FIRST_NUMBER_COLUMN) % 2 == 0)
    gtk_widget_add_css_class(label, "corner-start");
  if (!is_number) {
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_MIDDLE);
    gtk_label_set_width_chars(GTK_LABEL(label), 10);
    gtk_widget_set_tooltip_text(label, text);
  }
  gtk_grid_attach(self->grid, label, column, row, 1, 1);
  return label;
}

/* @corner is NULL where each source has only one. */
static void
add_column_headings(IbiscopeOverlay *self, int column, const char *corner) {
  if (gtk_grid_get_child_at(self->grid, column, 0))
    return;
  g_autofree char *largest =
    corner ? g_strdup_printf(_("%s\nLargest"), corner) : g_strdup(_("Largest"));
  add_cell(self, column, 0, largest);
  add_cell(self, column + 1, 0, _("RMS"));
}

static void
add_numbers(IbiscopeOverlay *self, int column, int row, const IbisSourceDeviation *entry,
            const char *source) {
  const IbisDeviation *deviation = &entry->deviation;
  if (isnan(deviation->largest)) {
    add_cell(self, column, row, _("No overlap"));
    return;
  }
  IbisNumberText largest = ibis_reading_label(deviation->largest, entry->y_unit, DIGITS);
  IbisNumberText rms = ibis_reading_label(deviation->rms, entry->y_unit, DIGITS);
  g_autofree char *signed_largest =
    g_strconcat(deviation->largest > 0 ? "+" : "", largest.string, NULL);
  g_autofree char *sentence = g_strdup_printf(
    _("%s, %s: largest deviation %s at %s, RMS %s"), source, ibis_corner_name(entry->corner),
    signed_largest, IBIS_QUANTITY(deviation->at, entry->x_unit), rms.string);
  gtk_widget_set_tooltip_text(add_cell(self, column, row, signed_largest), sentence);
  gtk_widget_set_tooltip_text(add_cell(self, column + 1, row, rms.string), sentence);
}

static const IbisSourceDeviation *
entry_at(const GArray *deviations, guint index) {
  return &g_array_index(deviations, IbisSourceDeviation, index);
}

/* Whether no source has several corners, though their corners differ. */
static gboolean
compares_corners(const GArray *deviations) {
  gboolean corners_differ = FALSE;
  for (guint i = 1; i < deviations->len; i++) {
    if (entry_at(deviations, i)->source == entry_at(deviations, i - 1)->source)
      return FALSE;
    corners_differ |= entry_at(deviations, i)->corner != entry_at(deviations, 0)->corner;
  }
  return corners_differ;
}

static void
fill_table(IbiscopeOverlay *self, const IbisFigure *figure, const GArray *deviations,
           const char *reference) {
  g_autofree char *heading = g_strdup_printf(_("Deviation from\n%s"), reference);
  add_cell(self, 1, 0, heading);
  gboolean has_one_column = compares_corners(deviations);
  int row = 0;
  for (guint i = 0; i < deviations->len; i++) {
    const IbisSourceDeviation *entry = entry_at(deviations, i);
    const char *name = figure->sources->pdata[entry->source];
    if (i == 0 || entry->source != entry_at(deviations, i - 1)->source) {
      gtk_grid_attach(self->grid, ibiscope_swatch_new(entry->source), 0, ++row, 1, 1);
      add_cell(self, 1, row, name);
    }
    int column = FIRST_NUMBER_COLUMN + (has_one_column ? 0 : 2 * (int)entry->corner);
    add_column_headings(self, column, has_one_column ? NULL : ibis_corner_name(entry->corner));
    add_numbers(self, column, row, entry, name);
  }
}

/* A long table scrolls sooner in a low window, where the plot needs the room. */
static void
limit_table_height(IbiscopeOverlay *self) {
  GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
  int spare = window ? gtk_widget_get_height(GTK_WIDGET(window)) - HEIGHT_KEPT_FOR_PLOT : 0;
  gtk_scrolled_window_set_max_content_height(GTK_SCROLLED_WINDOW(self->table),
                                             MAX(MIN_TABLE_HEIGHT, spare / 3));
}

void
ibiscope_overlay_show(IbiscopeOverlay *self, const IbisComparison *comparison, guint topic) {
  g_autoptr(IbisFigure) figure = ibis_comparison_figure(comparison, topic);
  g_autoptr(GArray) deviations = ibis_comparison_deviations(comparison, topic);
  ibiscope_plot_set_figure(self->plot, figure);

  GtkWidget *cell = NULL;
  while ((cell = gtk_widget_get_first_child(GTK_WIDGET(self->grid))))
    gtk_grid_remove(self->grid, cell);
  gtk_widget_set_visible(self->table, deviations->len > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->note), deviations->len == 0);
  if (deviations->len == 0)
    return;

  limit_table_height(self);
  guint reference = 0;
  while (!ibis_comparison_topic_has_source(comparison, topic, reference))
    reference++;
  fill_table(self, figure, deviations, figure->sources->pdata[reference]);
}

static void
ibiscope_overlay_class_init(IbiscopeOverlayClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/compare/ibiscope-overlay.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeOverlay, plot);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeOverlay, table);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeOverlay, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeOverlay, note);
}

static void
ibiscope_overlay_init(IbiscopeOverlay *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
