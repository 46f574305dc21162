/* An [Algorithmic Model]: its files, and a bench on which to run it. */
#include <glib/gi18n.h>

#include "app/pages/ami/algorithmic-page.h"
#include "app/pages/ami/ibiscope-ami-results.h"
#include "app/pages/ami/ibiscope-ami-setup.h"
#include "app/pages/base/bench-run.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/form/form-fields.h"
#include "format/algorithmic.h"
#include "format/neighbours.h"

struct _IbiscopeAlgorithmicPage {
  IbiscopePage parent_instance;

  IbiscopeAmiSetup *setup;
  IbiscopeAmiResults *results;
  GtkButton *run;
  GtkProgressBar *progress;
  GtkLabel *status;
  GtkWidget *failure_bar;
  GtkLabel *failure;

  IbiscopeAmiBench *bench;
  IbiscopeWorker *worker;
  GHashTable *libraries; /* what each is, by its name in the file */
};

G_DEFINE_FINAL_TYPE(IbiscopeAlgorithmicPage, ibiscope_algorithmic_page, IBISCOPE_TYPE_PAGE)

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *node;
  char *path;
  GHashTable *libraries;
} Inspection;

gboolean
ibiscope_is_algorithmic_model(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_ALGORITHMIC_MODEL) && ibis_node_is(node->parent, IBIS_KW_MODEL);
}

void
ibiscope_form_offer_bench(IbiscopeForm *form, const IbisNode *model) {
  const IbisNode *node = ibis_node_child(model, IBIS_KW_ALGORITHMIC_MODEL);
  if (!ibiscope_is_algorithmic_model(node))
    return;
  GtkWidget *button = gtk_button_new_with_label(_("Set Up and Run the AMI Model"));
  gtk_widget_add_css_class(button, "suggested-action");
  ibiscope_link_attach(button, (IbisPlace){node, -1});
  gtk_box_append(form->box, button);
}

static char *
describe_library(const char *home, IbisText name) {
  g_autofree char *path = ibis_neighbours_locate(home, name);
  g_autoptr(GError) error = NULL;
  IbisLibrary library;
  if (!path)
    return g_strdup(_("It is not beside this file."));
  if (!ibis_library_inspect(path, &library, &error))
    return g_utf8_make_valid(error->message, -1);
  g_autofree char *kind = ibis_library_describe(&library);
  return ibis_library_suits_host(&library)
           ? g_strdup_printf(_("It is %s, and can run here."), kind)
           : g_strdup_printf(_("It is %s, and cannot run here."), kind);
}

static void
inspection_run(gpointer data) {
  const Inspection *inspection = data;
  g_autoptr(GArray) lines = ibis_executables_list(inspection->node);
  for (guint i = 0; i < MIN(lines->len, IBISCOPE_MAX_ENTRIES); i++) {
    IbisText name = g_array_index(lines, IbisExecutable, i).library;
    g_hash_table_insert(inspection->libraries, ibis_text_to_utf8(name),
                        describe_library(inspection->path, name));
  }
}

static void
inspection_show(gpointer owner, gpointer data) {
  IbiscopeAlgorithmicPage *self = owner;
  const Inspection *inspection = data;
  GHashTableIter iter;
  gpointer name = NULL;
  gpointer description = NULL;
  gboolean is_news = FALSE;
  g_hash_table_iter_init(&iter, inspection->libraries);
  while (g_hash_table_iter_next(&iter, &name, &description))
    is_news |= g_strcmp0(description, g_hash_table_lookup(self->libraries, name)) != 0;
  if (!is_news)
    return;
  g_hash_table_unref(self->libraries);
  self->libraries = g_hash_table_ref(inspection->libraries);
  ibiscope_page_update(owner, ibiscope_page_get_node(owner));
}

static void
inspection_free(gpointer data) {
  Inspection *inspection = data;
  ibis_snapshot_unref(inspection->snapshot);
  g_hash_table_unref(inspection->libraries);
  g_free(inspection->path);
  g_free(inspection);
}

static const IbiscopeWork inspection_work = {inspection_run, inspection_show, inspection_free};

static GHashTable *
descriptions_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void
inspect_libraries(IbiscopeAlgorithmicPage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  Inspection inspection = {
    ibis_snapshot_ref(ibiscope_page_get_snapshot(page)), ibiscope_page_get_node(page),
    ibiscope_ami_dup_home(ibiscope_page_get_document(page)), descriptions_new()};
  ibiscope_worker_start(self->worker, g_memdup2(&inspection, sizeof inspection));
}

static IbisPlace
find_root(const IbisSnapshot *snapshot, const char *const *names) {
  const IbisAmiFile *file = ibis_ami_file(snapshot);
  return (IbisPlace){file && file->root ? &file->root->node : NULL, -1};
}

static void
add_files(IbiscopeAlgorithmicPage *self, IbiscopeForm *form, const IbisExecutable *line) {
  g_autofree char *library = ibis_text_to_utf8(line->library);
  const char *description = g_hash_table_lookup(self->libraries, library);
  ibiscope_form_add(
    form, &(IbiscopeEntry){.name = _("Library"), .values = {description ? description : "…"}});
  g_autofree char *parameters = g_strdup(IBIS_SHOW(line->parameters));
  g_autoptr(IbiscopeFileLink) link = ibiscope_file_link_new(line->parameters, find_root, NULL, 0,
                                                            _("The file holds no parameters."));
  ibiscope_form_add(
    form, &(IbiscopeEntry){.name = _("Parameters"), .values = {parameters}, .value_follows = link});
}

static void
show_files(IbiscopeAlgorithmicPage *self, const IbisNode *node) {
  IbiscopeForm form =
    ibiscope_form_start(IBISCOPE_PAGE(self), ibiscope_ami_results_get_files(self->results));
  ibiscope_form_add_help(&form, node);
  for (guint i = 0; i < MIN(node->n_params, IBISCOPE_MAX_ENTRIES); i++) {
    IbisExecutable line;
    gboolean is_whole = ibis_executable_read(&node->params[i], &line);
    ibiscope_form_group(&form, IBISCOPE_GROUP_SHEET, is_whole ? IBIS_SHOW(line.platform) : NULL);
    ibiscope_form_add_param(&form, node, &node->params[i]);
    if (is_whole)
      add_files(self, &form, &line);
  }
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_offer_params(&form, node);
  ibiscope_form_add_stray_rows(&form, node);
}

static const char *
status_of(IbiscopeAmiBench *bench) {
  const IbiscopeAmiOutcome *outcome = ibiscope_ami_bench_get_outcome(bench);
  if (outcome->was_cancelled)
    return _("The run was cancelled.");
  if (ibiscope_ami_bench_is_outdated(bench))
    return _("The set-up has changed since these results.");
  if (outcome->failure)
    return outcome->result ? _("The results are from an earlier run.") : "";
  return outcome->result ? _("The run is complete.") : _("No model has been run yet.");
}

static void
show_run(IbiscopeAlgorithmicPage *self) {
  if (!self->bench)
    return;
  const char *failure = ibiscope_ami_bench_get_outcome(self->bench)->failure;
  double progress = ibiscope_ami_bench_get_progress(self->bench);
  ibiscope_run_bar_show(&(IbiscopeRunBar){self->run, self->progress, self->status}, progress);
  if (progress < 0)
    gtk_label_set_text(self->status, status_of(self->bench));
  gtk_label_set_text(self->failure, failure ? failure : "");
  gtk_widget_set_visible(self->failure_bar, failure != NULL);
}

static void
on_run_clicked(IbiscopeAlgorithmicPage *self) {
  if (ibiscope_ami_bench_get_progress(self->bench) >= 0)
    ibiscope_ami_bench_cancel(self->bench);
  else if (ibiscope_page_commit(IBISCOPE_PAGE(self)) && ibiscope_ami_setup_commit(self->setup))
    ibiscope_ami_bench_run(self->bench);
}

static void
use_bench(IbiscopeAlgorithmicPage *self, IbiscopeAmiBench *bench) {
  if (self->bench)
    g_signal_handlers_disconnect_by_data(self->bench, self);
  g_set_object(&self->bench, bench);
  if (!bench)
    return;
  g_signal_connect_swapped(bench, "run-changed", G_CALLBACK(show_run), self);
  g_signal_connect_swapped(bench, "ends-changed", G_CALLBACK(show_run), self);
  ibiscope_ami_setup_set_bench(self->setup, bench);
  ibiscope_ami_results_set_bench(self->results, bench);
}

static void
ibiscope_algorithmic_page_show_node(IbiscopePage *page) {
  IbiscopeAlgorithmicPage *self = IBISCOPE_ALGORITHMIC_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  show_files(self, node);
  inspect_libraries(self);
  if (node->parent)
    use_bench(self, ibiscope_ami_bench_for(ibiscope_page_get_document(page), node->parent));
  show_run(self);
}

static void
ibiscope_algorithmic_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  if (spot.param || spot.row >= 0)
    ibiscope_ami_results_show_files(IBISCOPE_ALGORITHMIC_PAGE(page)->results);
  IBISCOPE_PAGE_CLASS(ibiscope_algorithmic_page_parent_class)->reveal(page, spot);
}

static void
ibiscope_algorithmic_page_dispose(GObject *object) {
  IbiscopeAlgorithmicPage *self = IBISCOPE_ALGORITHMIC_PAGE(object);
  use_bench(self, NULL);
  g_clear_pointer(&self->worker, ibiscope_worker_free);
  g_clear_pointer(&self->libraries, g_hash_table_unref);
  G_OBJECT_CLASS(ibiscope_algorithmic_page_parent_class)->dispose(object);
}

static void
ibiscope_algorithmic_page_class_init(IbiscopeAlgorithmicPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_algorithmic_page_dispose;
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_algorithmic_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_algorithmic_page_reveal;
  g_type_ensure(IBISCOPE_TYPE_AMI_SETUP);
  g_type_ensure(IBISCOPE_TYPE_AMI_RESULTS);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-algorithmic-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, setup);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, results);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, run);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, progress);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, status);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, failure_bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAlgorithmicPage, failure);
  gtk_widget_class_bind_template_callback(widget_class, on_run_clicked);
  gtk_widget_class_bind_template_callback(widget_class, show_run);
}

static void
ibiscope_algorithmic_page_init(IbiscopeAlgorithmicPage *self) {
  self->worker = ibiscope_worker_new(&inspection_work, self);
  self->libraries = descriptions_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
