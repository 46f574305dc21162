#include "app/pages/connector/ibiscope-connector-matrix.h"

#include <glib/gi18n.h>

#include "app/diagram/ibiscope-matrix-view.h"
#include "app/pages/base/page-private.h"
#include "app/pages/base/page-worker.h"
#include "format/label.h"

struct _IbiscopeConnectorMatrix {
  GtkBox parent_instance;

  IbiscopeMatrixView *view;
  GtkLabel *fault;
  IbiscopeWorker *worker;
  int cursor_row;
};

G_DEFINE_FINAL_TYPE(IbiscopeConnectorMatrix, ibiscope_connector_matrix, GTK_TYPE_BOX)

static const struct {
  IbisKeywordId keyword;
  IbisMatrixQuantity quantity;
} quantities[] = {
  [IBIS_CN_RESISTANCE] = {IBIS_KW_RESISTANCE_MATRIX, IBIS_MATRIX_RESISTANCE},
  [IBIS_CN_INDUCTANCE] = {IBIS_KW_INDUCTANCE_MATRIX, IBIS_MATRIX_INDUCTANCE},
  [IBIS_CN_CAPACITANCE] = {IBIS_KW_CAPACITANCE_MATRIX, IBIS_MATRIX_CAPACITANCE},
};

IbisKeywordId
ibiscope_connector_matrix_keyword(IbisCnQuantity quantity) {
  return quantities[quantity].keyword;
}

typedef struct {
  IbisSnapshot *snapshot;
  IbisCnQuantity quantity;
  IbiscopeStudy *study; /* NULL for the matrix as written */
  int pin;
  const IbisNode *node;
  IbisMatrix *matrix;
  GPtrArray *names;
  GError *error;
} Job;

static void
run_job(gpointer data) {
  Job *job = data;
  const IbisConnectorLayout *layout = job->study ? job->study->layout : NULL;
  job->matrix = layout ? ibis_connector_layout_matrix(layout, job->node, &job->error)
                       : ibis_connector_matrix_as_written(job->node, &job->error);
  job->names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (guint i = 0; job->matrix && i < job->matrix->size; i++)
    g_ptr_array_add(job->names, layout ? ibis_text_to_utf8(layout->pins[i].name)
                                       : g_strdup_printf("%u", i + 1));
}

static void
free_job(gpointer data) {
  Job *job = data;
  g_clear_error(&job->error);
  g_clear_pointer(&job->names, g_ptr_array_unref);
  g_clear_pointer(&job->matrix, ibis_matrix_free);
  g_clear_pointer(&job->study, ibiscope_study_unref);
  ibis_snapshot_unref(job->snapshot);
  g_free(job);
}

/* NULL shows the heat map instead. */
static void
show_fault(IbiscopeConnectorMatrix *self, const char *fault) {
  gtk_label_set_text(self->fault, fault ? fault : "");
  gtk_widget_set_visible(GTK_WIDGET(self->fault), fault != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->view), fault == NULL);
}

static void
show_job(gpointer owner, gpointer data) {
  IbiscopeConnectorMatrix *self = owner;
  const Job *job = data;
  if (!job->matrix || job->matrix->size == 0) {
    show_fault(self, job->error ? job->error->message : _("No row of this matrix can be read."));
    return;
  }
  g_autofree char *title = ibis_node_path_label(job->node);
  show_fault(self, NULL);
  ibiscope_matrix_view_set_matrix(self->view, title, job->matrix,
                                  (const char *const *)job->names->pdata,
                                  quantities[job->quantity].quantity);
  if (job->pin != IBIS_NO_PIN && job->pin != self->cursor_row) {
    self->cursor_row = job->pin;
    ibiscope_matrix_view_choose(self->view, (guint)job->pin, (guint)job->pin);
  }
}

static const IbiscopeWork work = {run_job, show_job, free_job};

static void
refuse(IbiscopeConnectorMatrix *self, const char *fault) {
  ibiscope_worker_start(self->worker, NULL);
  show_fault(self, fault);
}

static void
start(IbiscopeConnectorMatrix *self, const IbisNode *section, Job job) {
  job.node = ibis_node_child(section, quantities[job.quantity].keyword);
  if (!job.node) {
    g_autofree char *fault = g_strdup_printf(
      _("Section %s has no [%s], which stands for a matrix of zeros."),
      IBIS_SHOW(ibis_node_name(section)),
      ibis_grammar_keyword(ibis_snapshot_grammar(job.snapshot), quantities[job.quantity].keyword)
        ->name);
    refuse(self, fault);
    return;
  }
  ibis_snapshot_ref(job.snapshot);
  if (job.study)
    ibiscope_study_ref(job.study);
  ibiscope_worker_start(self->worker, g_memdup2(&job, sizeof job));
}

void
ibiscope_connector_matrix_show_written(IbiscopeConnectorMatrix *self, IbisSnapshot *snapshot,
                                       const IbisNode *section, IbisCnQuantity quantity) {
  g_return_if_fail(IBISCOPE_IS_CONNECTOR_MATRIX(self));
  start(self, section, (Job){snapshot, quantity, NULL, IBIS_NO_PIN});
}

void
ibiscope_connector_matrix_show_expanded(IbiscopeConnectorMatrix *self, IbiscopeStudy *study,
                                        IbisText section, IbisCnQuantity quantity, int pin) {
  g_return_if_fail(IBISCOPE_IS_CONNECTOR_MATRIX(self));
  const IbisCnSection *found = ibiscope_study_section(study, section);
  if (!study->layout)
    refuse(self, study->error->message);
  else if (!found)
    refuse(self, _("The chain of this model names no section that is in the file."));
  else
    start(self, found->node, (Job){study->snapshot, quantity, study, pin});
}

static void
on_cell_chosen(IbiscopeConnectorMatrix *self, int row) {
  self->cursor_row = row;
  g_signal_emit_by_name(self, "row-chosen", row);
}

static void
ibiscope_connector_matrix_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_CONNECTOR_MATRIX(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_connector_matrix_parent_class)->dispose(object);
}

static void
ibiscope_connector_matrix_class_init(IbiscopeConnectorMatrixClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_connector_matrix_dispose;
  g_signal_new("row-chosen", IBISCOPE_TYPE_CONNECTOR_MATRIX, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_type_ensure(IBISCOPE_TYPE_MATRIX_VIEW);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-connector-matrix"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorMatrix, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorMatrix, fault);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_chosen);
}

static void
ibiscope_connector_matrix_init(IbiscopeConnectorMatrix *self) {
  self->cursor_row = IBIS_NO_PIN;
  self->worker = ibiscope_worker_new(&work, self);
  gtk_widget_init_template(GTK_WIDGET(self));
}
