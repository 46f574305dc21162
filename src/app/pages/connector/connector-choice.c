#include "app/pages/connector/connector-choice.h"

#define KEY "ibiscope-connector-choices"

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *model; /* NULL once it is gone */
  IbiscopeConnectorChoice choice;
} Entry;

static void
free_entry(gpointer data) {
  Entry *entry = data;
  ibis_snapshot_unref(entry->snapshot);
  g_free(entry->choice.section);
  g_free(entry);
}

static void
follow(Entry *entry, IbisSnapshot *current) {
  if (entry->snapshot == current)
    return;
  g_autoptr(IbisSnapshot) old = entry->snapshot;
  entry->snapshot = ibis_snapshot_ref(current);
  if (entry->model)
    entry->model = ibis_snapshot_counterpart(current, old, entry->model);
}

IbiscopeConnectorChoice *
ibiscope_connector_choice(IbiscopeDocument *document, const IbisNode *model) {
  IbisSnapshot *current = ibiscope_document_get_snapshot(document);
  GPtrArray *entries = g_object_get_data(G_OBJECT(document), KEY);
  if (!entries) {
    entries = g_ptr_array_new_with_free_func(free_entry);
    g_object_set_data_full(G_OBJECT(document), KEY, entries, (GDestroyNotify)g_ptr_array_unref);
  }

  for (guint i = 0; i < entries->len; i++) {
    Entry *entry = entries->pdata[i];
    follow(entry, current);
    if (entry->model == model)
      return &entry->choice;
  }
  Entry *entry = g_new(Entry, 1);
  *entry = (Entry){ibis_snapshot_ref(current), model};
  g_ptr_array_add(entries, entry);
  return &entry->choice;
}
