#include "app/pages/model/ibiscope-spice-panel.h"

#include <glib/gi18n.h>

#include "app/dialogs/divider.h"
#include "app/pages/base/bench-run.h"
#include "app/pages/base/notebook.h"
#include "app/pages/base/page-private.h"
#include "app/pages/model/ibiscope-spice-setup.h"
#include "app/pages/model/spice-export.h"
#include "app/pages/model/spice-readings.h"
#include "app/plot/ibiscope-plot.h"

#define PATH_STEP " › "

struct _IbiscopeSpicePanel {
  AdwBin parent_instance;

  IbiscopeSpiceSetup *setup;
  IbiscopeRunBar bar;
  GtkWidget *notice;
  GtkLabel *notice_title;
  GtkLabel *notice_text;
  GtkWidget *results;
  GtkLabel *staleness;
  GtkWidget *verdict;
  GtkImage *verdict_icon;
  GtkLabel *summary;
  GtkNotebook *pages;
  IbiscopePlot *plot;
  GtkDropDown *figure;
  GtkScrolledWindow *readings;
  GtkWidget *omissions_page;
  GtkLabel *omissions;

  IbiscopeSpiceBench *bench;
  guint n_runs_shown;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(IbiscopeSpicePanel, ibiscope_spice_panel, ADW_TYPE_BIN)

static void
show_figure(IbiscopeSpicePanel *self) {
  const IbisBenchResult *result = ibiscope_spice_bench_get_outcome(self->bench)->result;
  guint index = gtk_drop_down_get_selected(self->figure);
  if (!result || index >= result->figures->len)
    return;
  ibiscope_spice_bench_get_sight(self->bench)->figure = index;
  ibiscope_plot_set_figure(self->plot, result->figures->pdata[index]);
}

/* The length of the path that all the titles start with, such as the model's name. */
static gsize
common_path_length(const GPtrArray *figures) {
  const char *first = ((const IbisFigure *)figures->pdata[0])->title;
  gsize shared = strlen(first);
  for (guint i = 1; i < figures->len; i++)
    while (strncmp(((const IbisFigure *)figures->pdata[i])->title, first, shared) != 0)
      shared--;
  const char *step = g_strrstr_len(first, (gssize)shared, PATH_STEP);
  return step ? step - first + strlen(PATH_STEP) : 0;
}

static void
list_figures(IbiscopeSpicePanel *self, const GPtrArray *figures) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  gsize skipped = common_path_length(figures);
  for (guint i = 0; i < figures->len; i++)
    g_strv_builder_add(builder, ((const IbisFigure *)figures->pdata[i])->title + skipped);
  g_auto(GStrv) titles = g_strv_builder_end(builder);
  guint chosen = ibiscope_spice_bench_get_sight(self->bench)->figure;
  self->is_updating = TRUE;
  ibiscope_drop_down_offer(self->figure, titles, chosen < figures->len ? chosen : 0);
  self->is_updating = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->figure), figures->len > 1);
  show_figure(self);
}

static void
on_figure_chosen(IbiscopeSpicePanel *self) {
  if (!self->bench || self->is_updating)
    return;
  show_figure(self);
  ibiscope_notebook_turn_to(self->pages, 0);
}

static void
show_omissions(IbiscopeSpicePanel *self, const GPtrArray *omissions) {
  g_autofree char *text =
    ibiscope_omissions_text((const char *const *)omissions->pdata, omissions->len);
  g_autofree char *title = g_strdup_printf(_("Left Out (%u)"), omissions->len);
  gtk_label_set_text(self->omissions, text);
  gtk_notebook_set_tab_label_text(self->pages, self->omissions_page, title);
  ibiscope_notebook_name_tabs(self->pages);
}

static void
show_result(IbiscopeSpicePanel *self, const IbisBenchResult *result) {
  static const struct {
    const char *icon;
    const char *style;
  } looks[] = {
    [IBIS_VERDICT_NONE] = {"dialog-information-symbolic", "unjudged"},
    [IBIS_VERDICT_PASS] = {"object-select-symbolic", "passed"},
    [IBIS_VERDICT_FAIL] = {"dialog-warning-symbolic", "failed"},
  };
  gtk_image_set_from_icon_name(self->verdict_icon, looks[result->verdict].icon);
  gtk_widget_set_css_classes(self->verdict,
                             (const char *[]){"verdict", looks[result->verdict].style, NULL});
  gtk_label_set_text(self->summary, result->summary);
  list_figures(self, result->figures);
  gtk_scrolled_window_set_child(self->readings, ibiscope_readings_table_new(result->readings));
  show_omissions(self, result->omissions);
}

static void
show_failure(IbiscopeSpicePanel *self, const GError *failure) {
  g_autofree char *text = g_utf8_make_valid(failure->message, -1);
  gtk_label_set_text(self->notice_title,
                     g_error_matches(failure, IBIS_NGSPICE_ERROR, IBIS_NGSPICE_ERROR_ABSENT)
                       ? _("The Test Bench Needs ngspice")
                       : _("Could Not Simulate the Model"));
  gtk_label_set_text(self->notice_text, text);
}

static void
show_outcome(IbiscopeSpicePanel *self, const IbiscopeSpiceOutcome *outcome) {
  self->n_runs_shown = outcome->n_runs;
  gtk_widget_set_visible(self->results, outcome->result != NULL);
  gtk_widget_set_visible(self->notice, outcome->result == NULL);
  if (outcome->result)
    show_result(self, outcome->result);
  else
    show_failure(self, outcome->failure);
}

static const char *
status_of(const IbiscopeSpiceOutcome *outcome, const char *staleness) {
  if (outcome->was_cancelled)
    return _("The run was cancelled.");
  if (outcome->failure)
    return _("The run failed.");
  return outcome->result && !staleness ? _("The run is complete.") : "";
}

static void
show_run(IbiscopeSpicePanel *self) {
  if (!self->bench)
    return;
  const IbiscopeSpiceOutcome *outcome = ibiscope_spice_bench_get_outcome(self->bench);
  const char *staleness = ibiscope_spice_bench_get_staleness(self->bench);
  ibiscope_run_bar_show(&self->bar, ibiscope_spice_bench_is_running(self->bench) ? 0 : -1);
  gtk_label_set_text(self->bar.status, status_of(outcome, staleness));
  if (outcome->n_runs != self->n_runs_shown)
    show_outcome(self, outcome);
  gtk_label_set_text(self->staleness, staleness ? staleness : "");
  gtk_widget_set_visible(GTK_WIDGET(self->staleness), staleness != NULL);
}

static void
on_run_clicked(IbiscopeSpicePanel *self) {
  if (ibiscope_spice_bench_is_running(self->bench)) {
    ibiscope_spice_bench_cancel(self->bench);
    return;
  }
  ibiscope_spice_setup_commit(self->setup);
  ibiscope_spice_bench_run(self->bench);
}

static void
on_close_clicked(IbiscopeSpicePanel *self) {
  g_signal_emit_by_name(self, "left");
}

static void
on_save_netlist(IbiscopeSpicePanel *self) {
  const IbisBenchResult *result = ibiscope_spice_bench_get_outcome(self->bench)->result;
  if (result)
    ibiscope_export_netlist(GTK_WIDGET(self), ((IbisFigure *)result->figures->pdata[0])->title,
                            "cir", result->netlist);
}

void
ibiscope_spice_panel_begin(IbiscopeSpicePanel *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->bar.button));
  if (self->n_runs_shown == 0 && !ibiscope_spice_bench_is_running(self->bench))
    on_run_clicked(self);
}

GtkWidget *
ibiscope_spice_panel_new(IbiscopeSpiceBench *bench) {
  IbiscopeSpicePanel *self = g_object_new(IBISCOPE_TYPE_SPICE_PANEL, NULL);
  self->bench = g_object_ref(bench);
  g_signal_connect_object(bench, "run-changed", G_CALLBACK(show_run), self, G_CONNECT_SWAPPED);
  ibiscope_spice_setup_set_bench(self->setup, bench);
  return GTK_WIDGET(self);
}

static void
ibiscope_spice_panel_dispose(GObject *object) {
  g_clear_object(&IBISCOPE_SPICE_PANEL(object)->bench);
  G_OBJECT_CLASS(ibiscope_spice_panel_parent_class)->dispose(object);
}

#define CHILD(name, member)                                                                        \
  { name, G_STRUCT_OFFSET(IbiscopeSpicePanel, member) }

static const struct {
  const char *name;
  gssize offset;
} children[] = {
  CHILD("setup", setup),
  CHILD("run", bar.button),
  CHILD("progress", bar.progress),
  CHILD("status", bar.status),
  CHILD("notice", notice),
  CHILD("notice_title", notice_title),
  CHILD("notice_text", notice_text),
  CHILD("results", results),
  CHILD("staleness", staleness),
  CHILD("verdict", verdict),
  CHILD("verdict_icon", verdict_icon),
  CHILD("summary", summary),
  CHILD("pages", pages),
  CHILD("plot", plot),
  CHILD("figure", figure),
  CHILD("readings", readings),
  CHILD("omissions_page", omissions_page),
  CHILD("omissions", omissions),
};

static void
ibiscope_spice_panel_class_init(IbiscopeSpicePanelClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_spice_panel_dispose;
  g_signal_new("left", IBISCOPE_TYPE_SPICE_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  g_type_ensure(IBISCOPE_TYPE_SPICE_SETUP);
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("model/ibiscope-spice-panel"));
  for (guint i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget_class, children[i].name, FALSE,
                                              children[i].offset);
  gtk_widget_class_bind_template_callback(widget_class, show_run);
  gtk_widget_class_bind_template_callback(widget_class, on_figure_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_run_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_close_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_save_netlist);
}

static void
ibiscope_spice_panel_init(IbiscopeSpicePanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
}
