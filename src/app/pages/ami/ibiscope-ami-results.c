#include "app/pages/ami/ibiscope-ami-results.h"

#include <glib/gi18n.h>

#include "app/diagram/ibiscope-eye-view.h"
#include "app/pages/base/notebook.h"
#include "app/pages/base/page-private.h"
#include "app/plot/ibiscope-plot.h"
#include "sim/ami/figures.h"

enum {
  FILES_PAGE,
  EYE_PAGE,
  RESPONSES_PAGE,
  OUTPUT_PAGE,
  N_PAGES
};
enum {
  TIME_DOMAIN,
  STATISTICAL,
  N_EYES
};
enum {
  HEIGHT_COLUMN = 1,
  WIDTH_COLUMN,
  PREVIOUS_COLUMN
};

/* In the order of the template's list. */
static IbisFigure *(*const figure_makers[])(const IbisAmiResult *result) = {
  ibis_ami_pulse_figure, ibis_ami_impulse_figure, ibis_ami_frequency_figure, ibis_ami_wave_figure};

struct _IbiscopeAmiResults {
  GtkBox parent_instance;

  GtkNotebook *pages;
  GtkBox *files;
  GtkGrid *sizes;
  GtkCheckButton *time_domain;
  GtkCheckButton *statistical;
  IbiscopeEyeView *eye;
  GtkButton *notes;
  IbiscopePlot *plot;
  GtkDropDown *response;
  GtkTextBuffer *output;

  IbiscopeAmiBench *bench;
  guint n_shown; /* how many results the bench had */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiResults, ibiscope_ami_results, GTK_TYPE_BOX)

static const IbisAmiResult *
result_of(const IbiscopeAmiResults *self) {
  return ibiscope_ami_bench_get_outcome(self->bench)->result;
}

static IbisEye *
eye_of(const IbisAmiResult *result, int kind) {
  if (!result)
    return NULL;
  return kind == STATISTICAL ? result->statistical_eye : result->time_domain_eye;
}

static void
set_size(IbiscopeAmiResults *self, int column, int kind, const char *text, const char *what) {
  GtkWidget *label = gtk_grid_get_child_at(self->sizes, column, 1 + kind);
  g_autofree char *name = g_strdup_printf("%s: %s", what, text);
  gtk_label_set_text(GTK_LABEL(label), text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static char *
describe_briefly(const IbisEye *eye) {
  if (!eye || !ibis_eye_is_open(eye) || !(eye->width > 0))
    return eye ? ibis_eye_describe_height(eye) : g_strdup("—");
  g_autofree char *height = ibis_eye_describe_height(eye);
  return g_strdup_printf("%s, %s", height, ibis_number_show(eye->width, "s", 3).string);
}

static void
show_sizes(IbiscopeAmiResults *self, int kind) {
  static const char *const names[N_EYES][3] = {
    {N_("Time-domain height"), N_("Time-domain width"), N_("Previous time-domain eye")},
    {N_("Statistical height"), N_("Statistical width"), N_("Previous statistical eye")},
  };
  const IbisEye *eye = eye_of(result_of(self), kind);
  g_autofree char *height = eye ? ibis_eye_describe_height(eye) : g_strdup("—");
  g_autofree char *width = eye ? ibis_eye_describe_width(eye) : g_strdup("—");
  g_autofree char *previous =
    describe_briefly(eye_of(ibiscope_ami_bench_get_outcome(self->bench)->previous, kind));
  set_size(self, HEIGHT_COLUMN, kind, height, _(names[kind][0]));
  set_size(self, WIDTH_COLUMN, kind, width, _(names[kind][1]));
  set_size(self, PREVIOUS_COLUMN, kind, previous, _(names[kind][2]));
  gtk_widget_set_sensitive(gtk_grid_get_child_at(self->sizes, 0, 1 + kind), eye != NULL);
}

static void
show_eye(IbiscopeAmiResults *self) {
  const IbisAmiResult *result = result_of(self);
  int kind =
    ibiscope_ami_bench_get_choices(self->bench)->shows_statistical ? STATISTICAL : TIME_DOMAIN;
  if (!eye_of(result, kind))
    kind = kind == STATISTICAL ? TIME_DOMAIN : STATISTICAL;
  gtk_check_button_set_active(kind == STATISTICAL ? self->statistical : self->time_domain, TRUE);
  ibiscope_eye_view_set_eye(self->eye, eye_of(result, kind));
}

static void
show_response(IbiscopeAmiResults *self) {
  guint response = ibiscope_ami_bench_get_choices(self->bench)->response;
  g_autoptr(IbisFigure) figure = figure_makers[response](result_of(self));
  gtk_drop_down_set_selected(self->response, response);
  ibiscope_plot_set_figure(self->plot, figure);
}

static void
append(GtkTextBuffer *buffer, const char *text, const char *tag) {
  GtkTextIter end;
  gtk_text_buffer_get_end_iter(buffer, &end);
  gtk_text_buffer_insert_with_tags_by_name(buffer, &end, text, -1, tag, NULL);
  gtk_text_buffer_insert(buffer, &end, "\n", -1);
}

static void
append_words(GtkTextBuffer *buffer, const char *name, const char *words) {
  append(buffer, name, "name");
  append(buffer, words && *words ? words : "—", "words");
}

static void
append_model(GtkTextBuffer *buffer, const IbisAmiModelOutput *model, IbisAmiRole role) {
  g_autofree char *title = role == IBIS_AMI_TX ? g_strdup_printf(_("Transmitter %s"), model->name)
                                               : g_strdup_printf(_("Receiver %s"), model->name);
  append(buffer, title, "title");
  append_words(buffer, _("Message"), model->message);
  append_words(buffer, _("Parameters in"), model->parameters_in);
  append_words(buffer, _("Parameters out of AMI_Init"), model->init_parameters_out);
  if (model->getwave_parameters_out)
    append_words(buffer, _("Parameters out of AMI_GetWave"), model->getwave_parameters_out);
}

static void
show_output(IbiscopeAmiResults *self) {
  const IbisAmiResult *result = result_of(self);
  guint n_notes = result->notes ? result->notes->len : 0;
  g_autofree char *count =
    g_strdup_printf(ngettext("%u note on this run", "%u notes on this run", n_notes), n_notes);
  gtk_button_set_label(self->notes, count);
  gtk_widget_set_visible(GTK_WIDGET(self->notes), n_notes > 0);

  gtk_text_buffer_set_text(self->output, "", 0);
  if (n_notes > 0)
    append(self->output, _("Notes"), "title");
  for (guint i = 0; i < n_notes; i++)
    append(self->output, result->notes->pdata[i], "sentence");
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    if (result->models[role].name)
      append_model(self->output, &result->models[role], role);
  append(self->output, _("Channel"), "title");
  append(self->output, result->channel, "sentence");
}

static void
show_page(IbiscopeAmiResults *self) {
  if (self->bench)
    ibiscope_notebook_turn_to(self->pages,
                              ibiscope_ami_bench_get_choices(self->bench)->result_page);
}

static void
show_result(IbiscopeAmiResults *self) {
  self->is_updating = TRUE;
  self->n_shown = ibiscope_ami_bench_get_outcome(self->bench)->n_results;
  for (int page = EYE_PAGE; page < N_PAGES; page++)
    gtk_widget_set_visible(gtk_notebook_get_nth_page(self->pages, page), result_of(self) != NULL);
  if (result_of(self)) {
    for (int kind = 0; kind < N_EYES; kind++)
      show_sizes(self, kind);
    show_eye(self);
    show_response(self);
    show_output(self);
  }
  show_page(self);
  self->is_updating = FALSE;
}

static void
on_run_changed(IbiscopeAmiResults *self) {
  if (self->n_shown == ibiscope_ami_bench_get_outcome(self->bench)->n_results)
    return;
  IbiscopeAmiChoices *choices = ibiscope_ami_bench_get_choices(self->bench);
  choices->result_page = MAX(choices->result_page, EYE_PAGE);
  show_result(self);
}

static gboolean
is_listening(const IbiscopeAmiResults *self) {
  return self->bench && !self->is_updating && result_of(self);
}

static void
on_page_switched(IbiscopeAmiResults *self, GtkWidget *page, guint number) {
  if (is_listening(self))
    ibiscope_ami_bench_get_choices(self->bench)->result_page = number;
}

static void
on_eye_chosen(IbiscopeAmiResults *self, GtkCheckButton *button) {
  if (!is_listening(self) || !gtk_check_button_get_active(button))
    return;
  ibiscope_ami_bench_get_choices(self->bench)->shows_statistical = button == self->statistical;
  show_eye(self);
}

static void
on_response_chosen(IbiscopeAmiResults *self) {
  if (!is_listening(self))
    return;
  ibiscope_ami_bench_get_choices(self->bench)->response =
    MIN(gtk_drop_down_get_selected(self->response), G_N_ELEMENTS(figure_makers) - 1);
  show_response(self);
}

static void
on_notes_clicked(IbiscopeAmiResults *self) {
  gtk_notebook_set_current_page(self->pages, OUTPUT_PAGE);
}

void
ibiscope_ami_results_set_bench(IbiscopeAmiResults *self, IbiscopeAmiBench *bench) {
  if (bench == self->bench)
    return;
  if (self->bench)
    g_signal_handlers_disconnect_by_data(self->bench, self);
  g_set_object(&self->bench, bench);
  g_signal_connect_swapped(bench, "run-changed", G_CALLBACK(on_run_changed), self);
  show_result(self);
}

GtkBox *
ibiscope_ami_results_get_files(IbiscopeAmiResults *self) {
  return self->files;
}

void
ibiscope_ami_results_show_files(IbiscopeAmiResults *self) {
  ibiscope_ami_bench_get_choices(self->bench)->result_page = FILES_PAGE;
  show_page(self);
}

static void
ibiscope_ami_results_dispose(GObject *object) {
  IbiscopeAmiResults *self = IBISCOPE_AMI_RESULTS(object);
  if (self->bench)
    g_signal_handlers_disconnect_by_data(self->bench, self);
  g_clear_object(&self->bench);
  G_OBJECT_CLASS(ibiscope_ami_results_parent_class)->dispose(object);
}

static void
ibiscope_ami_results_class_init(IbiscopeAmiResultsClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_ami_results_dispose;
  g_type_ensure(IBISCOPE_TYPE_EYE_VIEW);
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-results"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, pages);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, files);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, sizes);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, time_domain);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, statistical);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, eye);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, notes);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, plot);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, response);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiResults, output);
  gtk_widget_class_bind_template_callback(widget_class, on_page_switched);
  gtk_widget_class_bind_template_callback(widget_class, on_eye_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_response_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_notes_clicked);
  gtk_widget_class_bind_template_callback(widget_class, show_page);
}

static void
ibiscope_ami_results_init(IbiscopeAmiResults *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_notebook_name_tabs(self->pages);
}
