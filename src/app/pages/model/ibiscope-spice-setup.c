#include "app/pages/model/ibiscope-spice-setup.h"

#include <glib/gi18n.h>

#include "app/pages/base/bench-run.h"
#include "app/pages/base/page-private.h"
#include "app/session/open-documents.h"
#include "document/control.h"
#include "document/number.h"

#define NANO 1e-9

enum {
  BIT_TIME,
  IMPEDANCE,
  DELAY,
  TERMINATION,
  VOLTAGE,
  TIME_LIMIT,
  N_NUMBERS
};

static const struct {
  const char *id;
  gssize offset; /* in the request */
  double unit;
} numbers[N_NUMBERS] = {
  [BIT_TIME] = {"bit_time", G_STRUCT_OFFSET(IbisBenchRequest, bit_time), NANO},
  [IMPEDANCE] = {"impedance", G_STRUCT_OFFSET(IbisBenchRequest, impedance), 1},
  [DELAY] = {"delay", G_STRUCT_OFFSET(IbisBenchRequest, delay), NANO},
  [TERMINATION] = {"termination", G_STRUCT_OFFSET(IbisBenchRequest, termination), 1},
  [VOLTAGE] = {"voltage", G_STRUCT_OFFSET(IbisBenchRequest, termination_voltage), 1},
  [TIME_LIMIT] = {"time_limit", G_STRUCT_OFFSET(IbisBenchRequest, time_limit), 1},
};

static const char *const purposes[IBIS_N_BENCHES] = {
  [IBIS_BENCH_FIXTURES] = N_("Drives the fixture of each V-T table, and compares the result with "
                             "that table."),
  [IBIS_BENCH_TIMING] = N_("Drives the load that the model gives for timing measurements."),
  [IBIS_BENCH_LINE] = N_("Drives a lossless line."),
  [IBIS_BENCH_TEST_DATA] = N_("Drives each [Test Load], and compares the result with the golden "
                              "waveforms of [Test Data]."),
};

/* A model that could be the receiver. */
typedef struct {
  IbiscopeDocument *document;
  guint root; /* among the top-level nodes */
} Candidate;

struct _IbiscopeSpiceSetup {
  AdwBin parent_instance;

  GtkDropDown *kind;
  GtkLabel *purpose;
  GtkDropDown *corner;
  GtkDropDown *stimulus;
  GtkEntry *pattern;
  GtkDropDown *receiver;
  GtkCheckButton *terminated;
  GtkSpinButton *numbers[N_NUMBERS];

  IbiscopeSpiceBench *bench;
  IbisBenchKind kinds[IBIS_N_BENCHES]; /* those that are offered */
  GArray *candidates;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(IbiscopeSpiceSetup, ibiscope_spice_setup, ADW_TYPE_BIN)

static gboolean
is_listening(const IbiscopeSpiceSetup *self) {
  return self->bench && !self->is_updating;
}

static void
set_visible(gpointer control, gboolean is_visible) {
  gtk_widget_set_visible(control, is_visible);
}

static void
show_what_applies(IbiscopeSpiceSetup *self, const IbisBenchRequest *request) {
  gboolean has_line = request->kind == IBIS_BENCH_LINE;
  gboolean has_stimulus = has_line || request->kind == IBIS_BENCH_TIMING;
  gboolean has_pattern = has_stimulus && request->stimulus == IBIS_STIMULUS_PATTERN;
  gboolean has_clock = has_stimulus && request->stimulus == IBIS_STIMULUS_CLOCK;
  gtk_label_set_text(self->purpose, _(purposes[request->kind]));
  set_visible(self->stimulus, has_stimulus);
  set_visible(self->pattern, has_pattern);
  set_visible(self->numbers[BIT_TIME], has_pattern || has_clock);
  set_visible(self->numbers[IMPEDANCE], has_line);
  set_visible(self->numbers[DELAY], has_line);
  set_visible(self->receiver, has_line);
  set_visible(self->numbers[TERMINATION], has_line);
  set_visible(self->numbers[VOLTAGE], has_line && !isnan(request->termination));
}

/* An edit may have taken away the bench that was chosen. */
static void
show_kinds(IbiscopeSpiceSetup *self, IbisBenchRequest *request) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  guint count = 0;
  guint chosen = 0;
  for (IbisBenchKind kind = 0; kind < IBIS_N_BENCHES; kind++) {
    if (ibis_bench_obstacle(kind, request->snapshot, request->model))
      continue;
    if (kind == request->kind)
      chosen = count;
    self->kinds[count++] = kind;
    g_strv_builder_add(builder, ibis_bench_label(kind));
  }
  if (count == 0)
    return;
  g_auto(GStrv) names = g_strv_builder_end(builder);
  request->kind = self->kinds[chosen];
  ibiscope_drop_down_offer(self->kind, names, chosen);
}

/* NULL unless that node is a model that can receive. */
static const IbisNode *
model_of(Candidate candidate) {
  guint n_roots = 0;
  const IbisNode *const *roots =
    ibis_snapshot_roots(ibiscope_document_get_snapshot(candidate.document), &n_roots);
  const IbisNode *node = candidate.root < n_roots ? roots[candidate.root] : NULL;
  return ibis_node_is(node, IBIS_KW_MODEL) && ibis_bench_can_receive(node) ? node : NULL;
}

/* The model's own file comes first. */
static int
compare_documents(gconstpointer a, gconstpointer b, gpointer own) {
  return (ibiscope_document_get_snapshot(*(IbiscopeDocument *const *)b) == own) -
         (ibiscope_document_get_snapshot(*(IbiscopeDocument *const *)a) == own);
}

static void
show_receivers(IbiscopeSpiceSetup *self, const IbisBenchRequest *request) {
  g_autoptr(GPtrArray) documents = ibiscope_open_documents_list();
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  guint chosen = 0;
  g_strv_builder_add(builder, C_("model", "None"));
  g_array_set_size(self->candidates, 0);
  g_ptr_array_sort_with_data(documents, compare_documents, (gpointer)request->snapshot);
  for (guint i = 0; i < documents->len; i++) {
    Candidate candidate = {documents->pdata[i], 0};
    const IbisSnapshot *snapshot = ibiscope_document_get_snapshot(candidate.document);
    guint n_roots = 0;
    ibis_snapshot_roots(snapshot, &n_roots);
    for (; candidate.root < n_roots; candidate.root++) {
      const IbisNode *model = model_of(candidate);
      if (!model)
        continue;
      g_autofree char *name = snapshot == request->snapshot
                                ? g_strdup(IBIS_SHOW(model->argument))
                                : g_strdup_printf("%s (%s)", IBIS_SHOW(model->argument),
                                                  ibiscope_document_get_title(candidate.document));
      g_strv_builder_add(builder, name);
      g_array_append_val(self->candidates, candidate);
      if (model == request->receiver)
        chosen = self->candidates->len;
    }
  }
  g_auto(GStrv) names = g_strv_builder_end(builder);
  ibiscope_drop_down_offer(self->receiver, names, chosen);
}

static void
show_models(IbiscopeSpiceSetup *self) {
  IbisBenchRequest *request = self->bench ? ibiscope_spice_bench_get_request(self->bench) : NULL;
  if (!request || !request->model)
    return;
  self->is_updating = TRUE;
  show_kinds(self, request);
  show_receivers(self, request);
  show_what_applies(self, request);
  self->is_updating = FALSE;
  g_signal_emit_by_name(self, "changed");
}

static void
on_choice_made(IbiscopeSpiceSetup *self) {
  if (!is_listening(self))
    return;
  IbisBenchRequest *request = ibiscope_spice_bench_get_request(self->bench);
  for (guint i = 0; i < N_NUMBERS; i++)
    G_STRUCT_MEMBER(double, request, numbers[i].offset) =
      gtk_spin_button_get_value(self->numbers[i]) * numbers[i].unit;
  if (!gtk_check_button_get_active(self->terminated))
    request->termination = NAN;
  request->kind = self->kinds[MIN(gtk_drop_down_get_selected(self->kind), IBIS_N_BENCHES - 1)];
  request->corner = (int)gtk_drop_down_get_selected(self->corner) + IBIS_CORNER_NONE;
  request->stimulus = gtk_drop_down_get_selected(self->stimulus);
  g_strlcpy(request->pattern, gtk_editable_get_text(GTK_EDITABLE(self->pattern)),
            sizeof request->pattern);
  show_what_applies(self, request);
  g_signal_emit_by_name(self, "changed");
}

static void
on_receiver_chosen(IbiscopeSpiceSetup *self) {
  if (!is_listening(self))
    return;
  guint index = gtk_drop_down_get_selected(self->receiver) - 1;
  Candidate candidate = {0};
  if (index < self->candidates->len)
    candidate = g_array_index(self->candidates, Candidate, index);
  const IbisNode *model = candidate.document ? model_of(candidate) : NULL;
  ibiscope_spice_bench_set_receiver(self->bench, model ? candidate.document : NULL, model);
}

static void
show_choices(IbiscopeSpiceSetup *self, const IbisBenchRequest *request) {
  for (guint i = 0; i < N_NUMBERS; i++) {
    double value = G_STRUCT_MEMBER(double, request, numbers[i].offset);
    if (!isnan(value))
      gtk_spin_button_set_value(self->numbers[i], value / numbers[i].unit);
  }
  gtk_check_button_set_active(self->terminated, !isnan(request->termination));
  gtk_drop_down_set_selected(self->corner, request->corner - IBIS_CORNER_NONE);
  gtk_drop_down_set_selected(self->stimulus, request->stimulus);
  gtk_editable_set_text(GTK_EDITABLE(self->pattern), request->pattern);
}

void
ibiscope_spice_setup_set_bench(IbiscopeSpiceSetup *self, IbiscopeSpiceBench *bench) {
  g_return_if_fail(!self->bench);
  show_choices(self, ibiscope_spice_bench_get_request(bench));
  self->bench = g_object_ref(bench);
  g_signal_connect_object(bench, "models-changed", G_CALLBACK(show_models), self,
                          G_CONNECT_SWAPPED);
  show_models(self);
}

void
ibiscope_spice_setup_commit(IbiscopeSpiceSetup *self) {
  for (guint i = 0; i < N_NUMBERS; i++)
    gtk_spin_button_update(self->numbers[i]);
  on_choice_made(self);
}

static void
ibiscope_spice_setup_dispose(GObject *object) {
  IbiscopeSpiceSetup *self = IBISCOPE_SPICE_SETUP(object);
  g_clear_object(&self->bench);
  g_clear_pointer(&self->candidates, g_array_unref);
  G_OBJECT_CLASS(ibiscope_spice_setup_parent_class)->dispose(object);
}

static void
ibiscope_spice_setup_class_init(IbiscopeSpiceSetupClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_spice_setup_dispose;
  g_signal_new("changed", IBISCOPE_TYPE_SPICE_SETUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("model/ibiscope-spice-setup"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, kind);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, purpose);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, corner);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, stimulus);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, pattern);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, receiver);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSpiceSetup, terminated);
  for (guint i = 0; i < N_NUMBERS; i++)
    gtk_widget_class_bind_template_child_full(
      widget_class, numbers[i].id, FALSE,
      (gssize)(offsetof(IbiscopeSpiceSetup, numbers) + i * sizeof(gpointer)));
  gtk_widget_class_bind_template_callback(widget_class, on_choice_made);
  gtk_widget_class_bind_template_callback(widget_class, on_receiver_chosen);
  gtk_widget_class_bind_template_callback(widget_class, show_models);
  gtk_widget_class_bind_template_callback(widget_class, ibiscope_spin_button_write_briefly);
}

static void
ibiscope_spice_setup_init(IbiscopeSpiceSetup *self) {
  self->candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_entry_set_max_length(self->pattern, IBIS_BENCH_MAX_BITS);
}
