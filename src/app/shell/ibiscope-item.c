#include "app/shell/ibiscope-item.h"

enum {
  SIGNAL_CHANGED,
  SIGNAL_PRESSED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_ABSTRACT_TYPE(IbiscopeItem, ibiscope_item, G_TYPE_OBJECT)

static void
ibiscope_item_class_init(IbiscopeItemClass *klass) {
  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_ITEM, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_PRESSED] = g_signal_new("pressed", IBISCOPE_TYPE_ITEM, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
}

static void
ibiscope_item_init(IbiscopeItem *self) {
}

void
ibiscope_item_describe(IbiscopeItem *self, IbiscopeLook *look) {
  IBISCOPE_ITEM_GET_CLASS(self)->describe(self, look);
}

GListStore *
ibiscope_item_get_children(IbiscopeItem *self) {
  const IbiscopeItemClass *klass = IBISCOPE_ITEM_GET_CLASS(self);
  return klass->get_children ? klass->get_children(self) : NULL;
}

gboolean
ibiscope_item_get_target(IbiscopeItem *self, IbiscopeTarget *target) {
  return IBISCOPE_ITEM_GET_CLASS(self)->get_target(self, target);
}

void
ibiscope_item_changed(IbiscopeItem *self) {
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

void
ibiscope_item_press(IbiscopeItem *self) {
  g_signal_emit(self, signals[SIGNAL_PRESSED], 0);
}

void
ibiscope_items_reconcile(GListStore *store, GPtrArray *wanted) {
  g_autoptr(GHashTable) positions = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < wanted->len; i++)
    g_hash_table_insert(positions, wanted->pdata[i], &wanted->pdata[i]);

  /* The first @settled items are right; the @surplus after them are to go. */
  guint settled = 0;
  guint surplus = 0;
  for (;;) {
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(store), settled + surplus);
    if (!item)
      break;
    gpointer *slot = g_hash_table_lookup(positions, item);
    if (!slot || slot < wanted->pdata + settled) {
      surplus++;
      continue;
    }
    guint missing = (guint)(slot - wanted->pdata) - settled;
    if (surplus || missing)
      g_list_store_splice(store, settled, surplus, wanted->pdata + settled, missing);
    settled += missing + 1;
    surplus = 0;
  }

  guint missing = wanted->len - settled;
  if (surplus || missing)
    g_list_store_splice(store, settled, surplus, missing ? wanted->pdata + settled : NULL, missing);
}
