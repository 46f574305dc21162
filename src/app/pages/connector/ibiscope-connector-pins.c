#include "app/pages/connector/ibiscope-connector-pins.h"

#include <glib/gi18n.h>

#include "app/diagram/ibiscope-pin-field.h"
#include "app/diagram/ibiscope-value-table.h"
#include "app/dialogs/divider.h"
#include "app/pages/base/page-private.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/connector/connector-choice.h"

struct _IbiscopeConnectorPins {
  GtkBox parent_instance;

  GtkWidget *parts;
  IbiscopePinField *field;
  IbiscopeValueTable *table;
  GtkLabel *fault;

  IbiscopeSizeChooser *chooser; /* may be NULL */
  IbiscopeWorker *worker;
  IbiscopeDocument *document; /* keeps the choice alive */
  IbiscopeConnectorChoice *choice;
  IbisSnapshot *snapshot;
  const IbisNode *model;
  IbiscopeStudy *study;
  IbisPinField *shown_field;
  int chosen;
  guint n_frames_shown;
};

G_DEFINE_FINAL_TYPE(IbiscopeConnectorPins, ibiscope_connector_pins, GTK_TYPE_BOX)

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *model;
  IbisFieldSize size;
  IbiscopeStudy *study;
  IbisValueTable *table;
} Job;

static void
run_job(gpointer data) {
  Job *job = data;
  job->study = ibiscope_study_new(job->snapshot, job->model, job->size);
  if (job->study->layout)
    job->table = ibiscope_study_table(job->study);
}

static void
free_job(gpointer data) {
  Job *job = data;
  g_clear_pointer(&job->table, ibis_value_table_free);
  g_clear_pointer(&job->study, ibiscope_study_unref);
  ibis_snapshot_unref(job->snapshot);
  g_free(job);
}

static void
show_field(IbiscopeConnectorPins *self) {
  g_autoptr(IbisPinField) old = self->shown_field;
  self->shown_field = ibiscope_study_field(self->study, self->chosen);
  ibiscope_pin_field_set_field(self->field, self->shown_field);
}

static void
select_chosen(IbiscopeConnectorPins *self) {
  ibiscope_value_table_select(self->table, self->chosen);
  if (self->chosen == IBIS_NO_PIN || !self->shown_field)
    return;
  IbisFieldPosition at = self->study->layout->pins[self->chosen].position;
  ibiscope_pin_field_select(self->field,
                            ibis_pin_field_at(self->shown_field, (int)at.row, (int)at.column));
}

/* Until the user chooses, a swath is shown in the middle, where it differs from the edges. */
static int
pin_to_choose(IbiscopeConnectorPins *self) {
  const IbisConnectorLayout *layout = self->study->layout;
  if (self->choice->has_pin)
    return ibiscope_study_nearest_pin(self->study, self->choice->pin);
  if (layout->has_swath)
    return ibiscope_study_nearest_pin(
      self->study, (IbisFieldPosition){layout->size.n_rows / 2, layout->size.n_columns / 2});
  for (guint i = 0; i < layout->n_pins; i++)
    if (!layout->pins[i].is_return)
      return (int)i;
  return ibiscope_study_nearest_pin(self->study, (IbisFieldPosition){0});
}

/* A table can scroll to a row only once it has laid out its rows. */
static gboolean
scroll_table(GtkWidget *table, GdkFrameClock *clock, gpointer data) {
  IbiscopeConnectorPins *self = data;
  if (self->n_frames_shown++ == 0)
    return G_SOURCE_CONTINUE;
  if (ibiscope_value_table_get_selected(self->table) == self->chosen)
    ibiscope_value_table_select(self->table, self->chosen);
  return G_SOURCE_REMOVE;
}

static void
show_job(gpointer owner, gpointer data) {
  IbiscopeConnectorPins *self = owner;
  Job *job = data;
  g_clear_pointer(&self->study, ibiscope_study_unref);
  const IbiscopeStudy *study = self->study = ibiscope_study_ref(job->study);
  self->chosen = study->layout ? pin_to_choose(self) : IBIS_NO_PIN;

  if (self->chooser)
    ibiscope_size_chooser_set(self->chooser, study->sizes, study->size);
  gtk_label_set_text(self->fault, study->error ? study->error->message : "");
  gtk_widget_set_visible(GTK_WIDGET(self->fault), !study->layout);
  gtk_widget_set_visible(self->parts, study->layout != NULL);
  if (study->layout) {
    g_autofree char *title = g_strdup_printf(_("Pins of %s"), IBIS_SHOW(study->model->name));
    ibiscope_value_table_set_values(self->table, title, g_steal_pointer(&job->table));
    show_field(self);
    select_chosen(self);
    if (self->n_frames_shown == 0)
      gtk_widget_add_tick_callback(GTK_WIDGET(self->table), scroll_table, self, NULL);
  }
  g_signal_emit_by_name(self, "studied");
}

static const IbiscopeWork work = {run_job, show_job, free_job};

static void
study_again(IbiscopeConnectorPins *self) {
  Job job = {ibis_snapshot_ref(self->snapshot), self->model, self->choice->size};
  ibiscope_worker_start(self->worker, g_memdup2(&job, sizeof job));
}

void
ibiscope_connector_pins_set_model(IbiscopeConnectorPins *self, IbiscopeDocument *document,
                                  const IbisNode *model) {
  g_return_if_fail(IBISCOPE_IS_CONNECTOR_PINS(self));
  g_autoptr(IbisSnapshot) old = self->snapshot;
  g_set_object(&self->document, document);
  self->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document));
  self->model = model;
  self->choice = ibiscope_connector_choice(document, model);
  study_again(self);
}

static void
on_size_chosen(IbiscopeConnectorPins *self) {
  if (!self->worker || !self->choice)
    return;
  self->choice->size = ibiscope_size_chooser_get(self->chooser);
  study_again(self);
}

void
ibiscope_connector_pins_set_chooser(IbiscopeConnectorPins *self, IbiscopeSizeChooser *chooser) {
  self->chooser = chooser;
  g_signal_connect_object(chooser, "chosen", G_CALLBACK(on_size_chosen), self, G_CONNECT_SWAPPED);
}

void
ibiscope_connector_pins_show_parts(IbiscopeConnectorPins *self, gboolean field, gboolean table) {
  gtk_widget_set_visible(GTK_WIDGET(self->field), field);
  gtk_widget_set_visible(GTK_WIDGET(self->table), table);
}

IbiscopeStudy *
ibiscope_connector_pins_get_study(IbiscopeConnectorPins *self) {
  return self->study;
}

int
ibiscope_connector_pins_get_chosen(IbiscopeConnectorPins *self) {
  return self->chosen;
}

void
ibiscope_connector_pins_choose(IbiscopeConnectorPins *self, int pin) {
  const IbisConnectorLayout *layout = self->study ? self->study->layout : NULL;
  if (!layout || pin < 0 || (guint)pin >= layout->n_pins)
    return;
  self->choice->has_pin = TRUE;
  self->choice->pin = layout->pins[pin].position;
  if (pin == self->chosen)
    return;
  self->chosen = pin;
  if (layout->has_swath)
    show_field(self);
  select_chosen(self);
}

static void
on_row_selected(IbiscopeConnectorPins *self, int row) {
  ibiscope_connector_pins_choose(self, row);
  g_signal_emit_by_name(self, "pin-picked");
}

static void
on_pin_picked(IbiscopeConnectorPins *self, int index) {
  if (index == IBIS_NO_PIN)
    return;
  const IbisFieldPin *pin = ibis_pin_field_pin(self->shown_field, (guint)index);
  on_row_selected(
    self, ibiscope_study_nearest_pin(self->study, (IbisFieldPosition){pin->row, pin->column}));
}

static void
on_activated(IbiscopeConnectorPins *self) {
  if (self->chosen != IBIS_NO_PIN)
    g_signal_emit_by_name(self, "pin-activated");
}

static void
ibiscope_connector_pins_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_CONNECTOR_PINS(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_connector_pins_parent_class)->dispose(object);
}

static void
ibiscope_connector_pins_finalize(GObject *object) {
  IbiscopeConnectorPins *self = IBISCOPE_CONNECTOR_PINS(object);
  g_clear_pointer(&self->shown_field, ibis_pin_field_unref);
  g_clear_pointer(&self->study, ibiscope_study_unref);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(ibiscope_connector_pins_parent_class)->finalize(object);
}

static void
ibiscope_connector_pins_class_init(IbiscopeConnectorPinsClass *klass) {
  static const char *const signals[] = {"studied", "pin-picked", "pin-activated"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_connector_pins_dispose;
  G_OBJECT_CLASS(klass)->finalize = ibiscope_connector_pins_finalize;
  for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], IBISCOPE_TYPE_CONNECTOR_PINS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
  g_type_ensure(IBISCOPE_TYPE_PIN_FIELD);
  g_type_ensure(IBISCOPE_TYPE_VALUE_TABLE);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-connector-pins"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPins, parts);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPins, field);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPins, table);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPins, fault);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
ibiscope_connector_pins_init(IbiscopeConnectorPins *self) {
  self->chosen = IBIS_NO_PIN;
  self->worker = ibiscope_worker_new(&work, self);
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
}
