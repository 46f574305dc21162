#include "app/compare/ibiscope-source-chooser.h"

#include <glib/gi18n.h>

#include "app/compare/ibiscope-choices.h"
#include "format/keywords.h"
#include "format/label.h"

typedef struct {
  IbiscopeDocument *document;
  IbisSnapshot *snapshot;
  const IbisNode *node;
} Candidate;

struct _IbiscopeSourceChooser {
  GtkPopover parent_instance;

  GtkEditable *entry;
  IbiscopeChoices *choices;
  IbiscopeSources *sources;
  GArray *candidates; /* while it is shown */
};

G_DEFINE_FINAL_TYPE(IbiscopeSourceChooser, ibiscope_source_chooser, GTK_TYPE_POPOVER)

static void
candidate_clear(gpointer data) {
  Candidate *candidate = data;
  g_object_unref(candidate->document);
  ibis_snapshot_unref(candidate->snapshot);
}

static void
offer(IbiscopeSourceChooser *self, IbiscopeDocument *document, const IbisNode *node,
      const char *file) {
  IbisSnapshot *snapshot = ibiscope_document_get_snapshot(document);
  if (!ibiscope_sources_accept(snapshot, node))
    return;
  g_autofree char *title = ibis_node_path_label(node);
  IbiscopeChoice choice = {
    .title = title,
    .subtitle = file,
    .detail = ibis_node_is(node, IBIS_KW_MODEL_SELECTOR) ? _("All its models") : NULL,
    .id = self->candidates->len,
  };
  ibiscope_choices_add(self->choices, &choice);
  Candidate candidate = {g_object_ref(document), ibis_snapshot_ref(snapshot), node};
  g_array_append_val(self->candidates, candidate);
}

/* Offers either the top-level keywords or what they hold. */
static void
offer_level(IbiscopeSourceChooser *self, gboolean is_top) {
  GListModel *documents = ibiscope_sources_get_open_documents(self->sources);
  for (guint i = 0; i < g_list_model_get_n_items(documents); i++) {
    g_autoptr(IbiscopeDocument) document = g_list_model_get_item(documents, i);
    g_autofree char *file = ibiscope_document_dup_title_among(document, documents);
    guint n_roots = 0;
    const IbisNode *const *roots =
      ibis_snapshot_roots(ibiscope_document_get_snapshot(document), &n_roots);
    for (guint r = 0; r < n_roots; r++)
      for (const IbisNode *node = roots[r]; node; node = ibis_node_walk(node, roots[r]))
        if (is_top == (node == roots[r]))
          offer(self, document, node, file);
  }
}

static void
on_show(IbiscopeSourceChooser *self) {
  gtk_editable_set_text(self->entry, "");
  offer_level(self, TRUE);
  offer_level(self, FALSE);
  ibiscope_choices_fill(self->choices);
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

static void
on_closed(IbiscopeSourceChooser *self) {
  g_array_set_size(self->candidates, 0);
  ibiscope_choices_fill(self->choices);
}

static void
on_query_changed(IbiscopeSourceChooser *self) {
  ibiscope_choices_search(self->choices, gtk_editable_get_text(self->entry));
}

static void
add_selected(IbiscopeSourceChooser *self) {
  guint id = ibiscope_choices_get_selected(self->choices);
  if (id >= self->candidates->len)
    return;
  const Candidate *chosen = &g_array_index(self->candidates, Candidate, id);
  const IbisNode *node = ibis_snapshot_counterpart(ibiscope_document_get_snapshot(chosen->document),
                                                   chosen->snapshot, chosen->node);
  ibiscope_sources_add(self->sources, chosen->document, node, IBIS_CORNER_NONE);
  gtk_popover_popdown(GTK_POPOVER(self));
}

void
ibiscope_source_chooser_set_sources(IbiscopeSourceChooser *self, IbiscopeSources *sources) {
  self->sources = g_object_ref(sources);
}

static void
finalize(GObject *object) {
  IbiscopeSourceChooser *self = IBISCOPE_SOURCE_CHOOSER(object);
  g_clear_object(&self->sources);
  g_array_unref(self->candidates);
  G_OBJECT_CLASS(ibiscope_source_chooser_parent_class)->finalize(object);
}

static void
ibiscope_source_chooser_class_init(IbiscopeSourceChooserClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;

  g_type_ensure(IBISCOPE_TYPE_CHOICES);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/compare/ibiscope-source-chooser.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceChooser, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceChooser, choices);
  gtk_widget_class_bind_template_callback(widget_class, on_show);
  gtk_widget_class_bind_template_callback(widget_class, on_closed);
  gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
  gtk_widget_class_bind_template_callback(widget_class, add_selected);
  gtk_widget_class_bind_template_callback(widget_class, gtk_popover_popdown);
}

static void
ibiscope_source_chooser_init(IbiscopeSourceChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_array_set_clear_func(self->candidates, candidate_clear);
  ibiscope_choices_set_label(self->choices, _("Models and Tables"));
  ibiscope_choices_activate_on_single_click(self->choices);
}
