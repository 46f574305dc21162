#include "app/compare/ibiscope-sources.h"

#include "format/keywords.h"
#include "format/label.h"

struct _IbiscopeSources {
  GObject parent_instance;

  GListModel *open_documents;
  GPtrArray *list; /* of IbiscopeSource */
};

enum {
  SIGNAL_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeSources, ibiscope_sources, G_TYPE_OBJECT)

static void
source_free(gpointer data) {
  IbiscopeSource *source = data;
  g_object_unref(source->revision);
  ibis_snapshot_unref(source->snapshot);
  g_free(source);
}

static void
emit_changed(IbiscopeSources *self) {
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

/* A source that an edit removes keeps its last data, and is taken up again after an undo. */
static void
follow(IbiscopeSource *source) {
  IbisSnapshot *snapshot = ibiscope_revision_get_snapshot(source->revision);
  if (snapshot == source->snapshot)
    return;
  const IbisNode *node = ibis_snapshot_counterpart(snapshot, source->snapshot, source->node);
  if (!ibis_comparison_accepts(node))
    return;
  ibis_snapshot_unref(source->snapshot);
  source->snapshot = ibis_snapshot_ref(snapshot);
  source->node = node;
}

static void
on_revision_changed(IbiscopeSources *self, IbiscopeRevision *revision) {
  for (guint i = 0; i < self->list->len; i++)
    if (ibiscope_sources_get(self, i)->revision == revision)
      follow(self->list->pdata[i]);
  emit_changed(self);
}

static gboolean
source_equal(gconstpointer first, gconstpointer second) {
  const IbiscopeSource *a = first;
  const IbiscopeSource *b = second;
  return a->node == b->node && a->corner == b->corner;
}

static void
add_one(IbiscopeSources *self, IbiscopeDocument *document, const IbisNode *node,
        IbisCorner corner) {
  IbiscopeSource source = {.node = node, .corner = corner};
  if (!ibis_comparison_accepts(node) ||
      g_ptr_array_find_with_equal_func(self->list, &source, source_equal, NULL))
    return;
  source.revision = ibiscope_revision_new(self->open_documents, document);
  source.snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(document));
  g_signal_connect_object(source.revision, "changed", G_CALLBACK(on_revision_changed), self,
                          G_CONNECT_SWAPPED);
  g_ptr_array_add(self->list, g_memdup2(&source, sizeof source));
}

static const IbisNode *
selected_model(const IbisSnapshot *snapshot, const IbisNode *selector, guint row) {
  return ibis_snapshot_find(snapshot, IBIS_KW_MODEL,
                            ibis_node_cell(selector, row, IBIS_SELECTOR_MODEL));
}

gboolean
ibiscope_sources_accept(const IbisSnapshot *snapshot, const IbisNode *node) {
  for (guint row = 0; ibis_node_is(node, IBIS_KW_MODEL_SELECTOR) && row < node->n_rows; row++)
    if (ibis_comparison_accepts(selected_model(snapshot, node, row)))
      return TRUE;
  return ibis_comparison_accepts(node);
}

const IbisNode *
ibiscope_find_selector(const IbisSnapshot *snapshot, const IbisNode *model) {
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    for (guint row = 0; ibis_node_is(roots[i], IBIS_KW_MODEL_SELECTOR) && row < roots[i]->n_rows;
         row++)
      if (selected_model(snapshot, roots[i], row) == model)
        return ibis_comparison_accepts(model) ? roots[i] : NULL;
  return NULL;
}

guint
ibiscope_sources_add(IbiscopeSources *self, IbiscopeDocument *document, const IbisNode *node,
                     IbisCorner corner) {
  const IbisSnapshot *snapshot = ibiscope_document_get_snapshot(document);
  guint before = self->list->len;
  add_one(self, document, node, corner);
  for (guint row = 0; ibis_node_is(node, IBIS_KW_MODEL_SELECTOR) && row < node->n_rows; row++)
    add_one(self, document, selected_model(snapshot, node, row), corner);
  emit_changed(self);
  return self->list->len - before;
}

void
ibiscope_sources_remove(IbiscopeSources *self, guint index) {
  if (index >= self->list->len)
    return;
  g_ptr_array_remove_index(self->list, index);
  emit_changed(self);
}

void
ibiscope_sources_move_first(IbiscopeSources *self, guint index) {
  if (index >= self->list->len)
    return;
  g_ptr_array_insert(self->list, 0, g_ptr_array_steal_index(self->list, index));
  emit_changed(self);
}

void
ibiscope_sources_pin(IbiscopeSources *self, guint index, IbisCorner corner) {
  if (index >= self->list->len)
    return;
  IbiscopeSource *source = self->list->pdata[index];
  source->corner = corner;
  emit_changed(self);
}

gboolean
ibiscope_sources_equal(IbiscopeSources *self, IbiscopeSources *other) {
  gboolean is_equal = self->list->len == other->list->len;
  for (guint i = 0; is_equal && i < self->list->len; i++)
    is_equal =
      g_ptr_array_find_with_equal_func(other->list, self->list->pdata[i], source_equal, NULL);
  return is_equal;
}

char *
ibiscope_sources_dup_file_name(IbiscopeSources *self, guint index) {
  IbiscopeRevision *revision = ibiscope_sources_get(self, index)->revision;
  char *longest = ibiscope_revision_dup_name(revision, NULL);
  for (guint i = 0; i < self->list->len; i++) {
    g_autofree char *name =
      ibiscope_revision_dup_name(revision, ibiscope_sources_get(self, i)->revision);
    if (strlen(name) > strlen(longest)) {
      g_free(longest);
      return g_steal_pointer(&name);
    }
  }
  return longest;
}

/* Which parts of their names tell the sources apart. */
typedef struct {
  gboolean files;
  gboolean labels;
} Variety;

static gboolean
have_same_label(const IbisNode *a, const IbisNode *b) {
  g_autofree char *first = ibis_node_label(a);
  g_autofree char *second = ibis_node_label(b);
  return g_str_equal(first, second);
}

static Variety
find_variety(IbiscopeSources *self) {
  Variety variety = {0};
  for (guint i = 1; i < self->list->len; i++) {
    const IbiscopeSource *first = self->list->pdata[0];
    const IbiscopeSource *source = self->list->pdata[i];
    variety.files |= !ibiscope_revision_equal(first->revision, source->revision);
    variety.labels |= !have_same_label(first->node, source->node);
  }
  return variety;
}

static char *
dup_legend_name(IbiscopeSources *self, guint index, Variety variety) {
  const IbiscopeSource *source = self->list->pdata[index];
  g_autofree char *label = variety.labels ? ibis_node_path_label(source->node)
                                          : ibis_node_label(ibis_node_root(source->node));
  GString *name = g_string_new(label);
  if (ibis_corner_name(source->corner))
    g_string_append_printf(name, " %s", ibis_corner_name(source->corner));
  if (variety.files) {
    g_autofree char *file = ibiscope_sources_dup_file_name(self, index);
    g_string_append_printf(name, " (%s)", file);
  }
  return g_string_free(name, FALSE);
}

IbisComparison *
ibiscope_sources_compare(IbiscopeSources *self) {
  IbisComparison *comparison = ibis_comparison_new();
  Variety variety = find_variety(self);
  for (guint i = 0; i < self->list->len; i++) {
    const IbiscopeSource *source = self->list->pdata[i];
    g_autofree char *name = dup_legend_name(self, i, variety);
    ibis_comparison_add(comparison, source->snapshot, source->node, source->corner, name);
  }
  return comparison;
}

gboolean
ibiscope_node_has_corner(const IbisNode *node, IbisCorner corner) {
  for (const IbisNode *table = node; table; table = ibis_node_walk(table, node))
    for (guint row = 0; table->numbers && row < table->n_rows; row++)
      if (!isnan(ibis_node_number(table, row, 1 + (guint)corner)))
        return TRUE;
  return FALSE;
}

guint
ibiscope_sources_count(IbiscopeSources *self) {
  return self->list->len;
}

const IbiscopeSource *
ibiscope_sources_get(IbiscopeSources *self, guint index) {
  return index < self->list->len ? self->list->pdata[index] : NULL;
}

GListModel *
ibiscope_sources_get_open_documents(IbiscopeSources *self) {
  return self->open_documents;
}

static void
finalize(GObject *object) {
  IbiscopeSources *self = IBISCOPE_SOURCES(object);
  g_ptr_array_unref(self->list);
  g_object_unref(self->open_documents);
  G_OBJECT_CLASS(ibiscope_sources_parent_class)->finalize(object);
}

static void
ibiscope_sources_class_init(IbiscopeSourcesClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_SOURCES, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ibiscope_sources_init(IbiscopeSources *self) {
  self->list = g_ptr_array_new_with_free_func(source_free);
}

IbiscopeSources *
ibiscope_sources_new(GListModel *open_documents) {
  IbiscopeSources *self = g_object_new(IBISCOPE_TYPE_SOURCES, NULL);
  self->open_documents = g_object_ref(open_documents);
  return self;
}
