#include "app/pages/ami/ibiscope-ami-end.h"

#include <glib/gi18n.h>

#include "app/pages/base/page-worker.h"
#include "app/session/ami-settings.h"
#include "app/session/examples.h"
#include "app/session/open-documents.h"
#include "document/control.h"
#include "document/storage.h"
#include "format/algorithmic.h"
#include "format/neighbours.h"

#define ENDS_KEY "ibiscope-ami-ends"

struct _IbiscopeAmiEnd {
  GObject parent_instance;

  IbiscopeDocument *document; /* weak, since it owns this */
  IbisSnapshot *snapshot;     /* the latest that had the model */
  const IbisNode *model;
  IbisAmiRole role;

  IbiscopeWorker *worker;
  IbisNeighbours *neighbours;
  char *path; /* of the .ami file */
  IbisSnapshot *on_disk;
  char *fault;
  IbisAmiSettings *settings;
  IbiscopeDocument *tab; /* the .ami file, while it is open */
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiEnd, ibiscope_ami_end, G_TYPE_OBJECT)

typedef struct {
  IbiscopeAmiSource source;
  IbisAmiRole role;
  IbisNeighbours *neighbours;
  char *path;
  IbisSnapshot *parameters;
  char *fault;
} Search;

char *
ibiscope_ami_dup_home(IbiscopeDocument *document) {
  const char *path = ibiscope_document_get_path(document);
  return path ? g_strdup(path) : ibiscope_example_path(ibiscope_document_get_title(document));
}

/* A model that cannot run here still shows the parameters of its first line. */
static void
search_run(gpointer data) {
  Search *search = data;
  g_autoptr(GArray) lines = ibis_executables_list(search->source.model);
  const IbisExecutable *line = ibis_executables_choose(
    lines, search->role == IBIS_AMI_TX ? IBIS_EXECUTABLE_TX : IBIS_EXECUTABLE_RX,
    search->source.path);
  if (!line && lines->len > 0)
    line = &g_array_index(lines, IbisExecutable, 0);
  if (!line) {
    search->fault = g_strdup(_("The model has no Executable line."));
    return;
  }
  g_autoptr(GError) error = NULL;
  search->path = ibis_neighbours_locate(search->source.path, line->parameters);
  if (search->path)
    search->parameters = ibis_neighbours_open(search->neighbours, search->path, &error);
  if (!search->parameters)
    search->fault = error ? g_strdup(error->message)
                          : g_strdup_printf(_("There is no file “%s” beside the model’s own."),
                                            IBIS_SHOW(line->parameters));
}

static void
search_free(gpointer data) {
  Search *search = data;
  ibiscope_ami_source_clear(&search->source);
  ibis_neighbours_unref(search->neighbours);
  g_clear_pointer(&search->parameters, ibis_snapshot_unref);
  g_free(search->path);
  g_free(search->fault);
  g_free(search);
}

static void
emit_changed(IbiscopeAmiEnd *self) {
  g_signal_emit_by_name(self, "changed");
}

static IbiscopeDocument *
find_tab(const IbiscopeAmiEnd *self) {
  g_autoptr(GPtrArray) documents = ibiscope_open_documents_list();
  for (guint i = 0; self->path && i < documents->len; i++) {
    if (!ibis_ami_file(ibiscope_document_get_snapshot(documents->pdata[i])))
      continue;
    g_autofree char *path = ibiscope_ami_dup_home(documents->pdata[i]);
    if (ibis_storage_are_same(path, self->path))
      return documents->pdata[i];
  }
  return NULL;
}

/* What was tried here goes on into a tab in which nothing has been tried yet. */
static void
hand_over_settings(const IbiscopeAmiEnd *self) {
  const IbisAmiFile *file = ibis_ami_file(ibiscope_document_get_snapshot(self->tab));
  IbisAmiSettings *theirs = ibiscope_document_get_ami_settings(self->tab);
  if (ibis_ami_settings_n_changed(theirs, file) > 0 ||
      ibis_ami_settings_corner(theirs) != IBIS_AMI_CORNER_TYP)
    return;
  ibis_ami_settings_set_corner(theirs, ibis_ami_settings_corner(self->settings));
  for (guint i = 0; i < file->n_parameters; i++) {
    if (!ibis_ami_settings_is_changed(self->settings, file->parameters[i]))
      continue;
    g_autofree char *value = ibis_ami_settings_value(self->settings, file->parameters[i]);
    ibis_ami_settings_set(theirs, file->parameters[i], value, NULL);
  }
}

static void
follow_tab(IbiscopeAmiEnd *self) {
  IbiscopeDocument *tab = find_tab(self);
  if (tab == self->tab)
    return;
  /* A form borrows the old settings until it has heard of the change. */
  g_autoptr(IbiscopeDocument) old_tab = g_steal_pointer(&self->tab);
  G_GNUC_UNUSED g_autoptr(IbisAmiSettings) old_settings = old_tab ? self->settings : NULL;
  if (old_tab) {
    g_signal_handlers_disconnect_by_data(old_tab, self);
    self->settings = ibis_ami_settings_copy(ibiscope_document_get_ami_settings(old_tab));
    ibiscope_ami_end_refresh(self);
  }
  if (tab) {
    self->tab = g_object_ref(tab);
    g_signal_connect_object(tab, "changed", G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
    hand_over_settings(self);
  }
  emit_changed(self);
}

static void
search_show(gpointer owner, gpointer data) {
  IbiscopeAmiEnd *self = owner;
  Search *search = data;
  g_free(self->path);
  g_free(self->fault);
  g_clear_pointer(&self->on_disk, ibis_snapshot_unref);
  self->path = g_steal_pointer(&search->path);
  self->fault = g_steal_pointer(&search->fault);
  self->on_disk = g_steal_pointer(&search->parameters);
  follow_tab(self);
  emit_changed(self);
}

static const IbiscopeWork search_work = {search_run, search_show, search_free};

void
ibiscope_ami_end_capture(IbiscopeAmiEnd *self, IbiscopeAmiSource *source) {
  *source = (IbiscopeAmiSource){
    .snapshot = ibis_snapshot_ref(self->snapshot),
    .model = self->model,
    .path = ibiscope_ami_dup_home(self->document),
    .parameters = self->tab ? ibis_snapshot_ref(ibiscope_document_get_snapshot(self->tab)) : NULL,
    .settings = ibis_ami_settings_copy(ibiscope_ami_end_get_settings(self)),
  };
}

void
ibiscope_ami_end_refresh(IbiscopeAmiEnd *self) {
  if (!ibiscope_ami_end_get_model(self))
    return;
  Search *search = g_new0(Search, 1);
  ibiscope_ami_end_capture(self, &search->source);
  search->role = self->role;
  search->neighbours = ibis_neighbours_ref(self->neighbours);
  ibiscope_worker_start(self->worker, search);
}

IbiscopeDocument *
ibiscope_ami_end_get_document(IbiscopeAmiEnd *self) {
  return self->document;
}

const IbisNode *
ibiscope_ami_end_get_model(IbiscopeAmiEnd *self) {
  if (!self->document)
    return NULL;
  IbisSnapshot *current = ibiscope_document_get_snapshot(self->document);
  if (current == self->snapshot)
    return self->model;
  const IbisNode *model = ibis_snapshot_counterpart(current, self->snapshot, self->model);
  if (!ibis_node_is(model, IBIS_KW_MODEL))
    return NULL;
  ibis_snapshot_unref(self->snapshot);
  self->snapshot = ibis_snapshot_ref(current);
  self->model = model;
  return model;
}

static void
on_document_changed(IbiscopeAmiEnd *self) {
  ibiscope_ami_end_refresh(self);
  emit_changed(self);
}

IbisSnapshot *
ibiscope_ami_end_get_parameters(IbiscopeAmiEnd *self) {
  return self->tab ? ibiscope_document_get_snapshot(self->tab) : self->on_disk;
}

IbisAmiSettings *
ibiscope_ami_end_get_settings(IbiscopeAmiEnd *self) {
  return self->tab ? ibiscope_document_get_ami_settings(self->tab) : self->settings;
}

char *
ibiscope_ami_end_describe(IbiscopeAmiEnd *self) {
  if (!ibiscope_ami_end_get_parameters(self))
    return g_strdup(self->fault ? self->fault : "");
  g_autofree char *name = ibis_visible_basename(self->path);
  return self->tab ? g_strdup_printf(_("From %s, as it is in its tab"), name)
                   : g_strdup_printf(_("From %s"), name);
}

IbiscopeAmiEnd *
ibiscope_ami_end_for(IbiscopeDocument *document, const IbisNode *model, IbisAmiRole role) {
  GPtrArray *ends = g_object_get_data(G_OBJECT(document), ENDS_KEY);
  if (!ends) {
    ends = g_ptr_array_new_with_free_func(g_object_unref);
    g_object_set_data_full(G_OBJECT(document), ENDS_KEY, ends, (GDestroyNotify)g_ptr_array_unref);
  }
  for (guint i = 0; i < ends->len; i++) {
    IbiscopeAmiEnd *end = ends->pdata[i];
    if (end->role == role && ibiscope_ami_end_get_model(end) == model)
      return end;
  }
  IbiscopeAmiEnd *self = g_object_new(IBISCOPE_TYPE_AMI_END, NULL);
  g_ptr_array_add(ends, self);
  g_set_weak_pointer(&self->document, document);
  self->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document));
  self->model = model;
  self->role = role;
  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  ibiscope_open_documents_watch(G_CALLBACK(follow_tab), self);
  ibiscope_ami_end_refresh(self);
  return self;
}

static void
ibiscope_ami_end_finalize(GObject *object) {
  IbiscopeAmiEnd *self = IBISCOPE_AMI_END(object);
  g_clear_weak_pointer(&self->document);
  g_clear_object(&self->tab);
  g_clear_pointer(&self->on_disk, ibis_snapshot_unref);
  ibiscope_worker_free(self->worker);
  ibis_neighbours_unref(self->neighbours);
  ibis_snapshot_unref(self->snapshot);
  ibis_ami_settings_free(self->settings);
  g_free(self->path);
  g_free(self->fault);
  G_OBJECT_CLASS(ibiscope_ami_end_parent_class)->finalize(object);
}

static void
ibiscope_ami_end_class_init(IbiscopeAmiEndClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = ibiscope_ami_end_finalize;
  g_signal_new("changed", IBISCOPE_TYPE_AMI_END, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void
ibiscope_ami_end_init(IbiscopeAmiEnd *self) {
  self->worker = ibiscope_worker_new(&search_work, self);
  self->neighbours = ibis_neighbours_new();
  self->settings = ibis_ami_settings_new();
}
