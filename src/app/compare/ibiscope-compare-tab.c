#include "app/compare/ibiscope-compare-tab.h"

typedef struct {
  gboolean is_stale;
} IbiscopeCompareTabPrivate;

enum {
  SIGNAL_CHANGED,
  SIGNAL_GO_TO,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(IbiscopeCompareTab, ibiscope_compare_tab, ADW_TYPE_BIN)

static void
refresh_if_stale(IbiscopeCompareTab *self) {
  IbiscopeCompareTabPrivate *state = ibiscope_compare_tab_get_instance_private(self);
  if (!state->is_stale)
    return;
  state->is_stale = FALSE;
  IBISCOPE_COMPARE_TAB_GET_CLASS(self)->refresh(self);
}

static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer user_data) {
  refresh_if_stale(IBISCOPE_COMPARE_TAB(widget));
  return G_SOURCE_REMOVE;
}

static void
map(GtkWidget *widget) {
  refresh_if_stale(IBISCOPE_COMPARE_TAB(widget));
  GTK_WIDGET_CLASS(ibiscope_compare_tab_parent_class)->map(widget);
}

void
ibiscope_compare_tab_invalidate(IbiscopeCompareTab *self) {
  IbiscopeCompareTabPrivate *state = ibiscope_compare_tab_get_instance_private(self);
  if (!state->is_stale && gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
  state->is_stale = TRUE;
  g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

char *
ibiscope_compare_tab_dup_title(IbiscopeCompareTab *self) {
  return IBISCOPE_COMPARE_TAB_GET_CLASS(self)->dup_title(self);
}

char *
ibiscope_compare_tab_dup_subtitle(IbiscopeCompareTab *self) {
  return IBISCOPE_COMPARE_TAB_GET_CLASS(self)->dup_subtitle(self);
}

static guint
follow_line(const IbisSnapshot *now, const IbisSnapshot *then, guint line) {
  if (now == then)
    return line;
  for (const IbisNode *from = ibis_snapshot_node_at_line(then, line); from; from = from->parent) {
    const IbisNode *node = ibis_snapshot_counterpart(now, then, from);
    if (node)
      return ibis_snapshot_node_line(now, node);
  }
  return 1;
}

void
ibiscope_compare_tab_go_to(IbiscopeCompareTab *self, IbiscopeRevision *revision,
                           const IbisSnapshot *snapshot, guint line) {
  g_autoptr(IbiscopeDocument) document = g_object_ref(ibiscope_revision_get_document(revision));
  g_signal_emit(self, signals[SIGNAL_GO_TO], 0, document,
                follow_line(ibiscope_document_get_snapshot(document), snapshot, line));
}

static void
ibiscope_compare_tab_class_init(IbiscopeCompareTabClass *klass) {
  GTK_WIDGET_CLASS(klass)->map = map;
  signals[SIGNAL_CHANGED] = g_signal_new("changed", IBISCOPE_TYPE_COMPARE_TAB, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_GO_TO] =
    g_signal_new("go-to", IBISCOPE_TYPE_COMPARE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, IBISCOPE_TYPE_DOCUMENT, G_TYPE_UINT);
}

static void
ibiscope_compare_tab_init(IbiscopeCompareTab *self) {
}
