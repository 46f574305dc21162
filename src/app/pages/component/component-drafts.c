#include "app/pages/component/component-drafts.h"

#include <glib/gi18n.h>

#include "format/edit/draft.h"

/* What a dialog is about. It is modal, but the file may still be reloaded behind it. */
typedef struct {
  IbiscopePage *page;
  IbisSnapshot *snapshot;
  const IbisNode *component;
  IbisSnapshot *mapped; /* with the drafted [Pin Mapping] */
  GArray *pairs;        /* IbisPinPair */
  GtkWidget *ticks;     /* a check button for each pair */
} Draft;

static void
free_draft(gpointer data, GClosure *closure) {
  Draft *draft = data;
  g_object_unref(draft->page);
  ibis_snapshot_unref(draft->snapshot);
  g_clear_pointer(&draft->mapped, ibis_snapshot_unref);
  g_clear_pointer(&draft->pairs, g_array_unref);
  g_free(draft);
}

/* Shows the dialog called "dialog", and takes over @draft. */
static void
present(GtkBuilder *builder, Draft draft, GCallback on_add) {
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(draft.page))));
  draft.snapshot = ibis_snapshot_ref(ibiscope_page_get_snapshot(draft.page));
  draft.component = ibiscope_page_get_node(draft.page);
  g_object_ref(draft.page);
  g_signal_connect_data(dialog, "response::add", on_add, g_memdup2(&draft, sizeof draft),
                        free_draft, G_CONNECT_SWAPPED);
  gtk_window_present(dialog);
}

/* Goes on to the new table, which is there to be corrected. */
static void
apply(const Draft *draft, IbisSnapshot *edited, guint keyword_id) {
  IbiscopeDocument *document = ibiscope_page_get_document(draft->page);
  if (ibiscope_document_get_snapshot(document) != draft->snapshot) {
    ibiscope_tell(GTK_WIDGET(draft->page), _("Nothing Was Added"),
                  _("The file changed meanwhile."));
    return;
  }
  ibiscope_document_apply(document, edited);
  ibiscope_page_navigate(draft->page,
                         ibis_node_child(ibiscope_page_get_node(draft->page), keyword_id), -1);
}

static void
on_add_mapping(const Draft *draft) {
  apply(draft, draft->mapped, IBIS_KW_PIN_MAPPING);
}

static void
offer_pin_mapping(IbiscopePage *page) {
  IbisSnapshot *snapshot = ibiscope_page_get_snapshot(page);
  const IbisNode *component = ibiscope_page_get_node(page);
  g_autoptr(GError) error = NULL;
  IbisSnapshot *mapped = ibis_draft_pin_mapping(snapshot, component, &error);
  if (!mapped) {
    ibiscope_tell(GTK_WIDGET(page), _("Could Not Draft [Pin Mapping]"), error->message);
    return;
  }

  const IbisNode *table =
    ibis_node_child(ibis_snapshot_counterpart(mapped, snapshot, component), IBIS_KW_PIN_MAPPING);
  g_autoptr(GString) text = g_string_new(NULL);
  IbisText rest = table->source;
  for (guint line = 0; line <= table->n_rows && rest.length > 0; line++) {
    g_autofree char *shown = ibis_text_to_utf8(ibis_text_next_line(&rest));
    g_string_append_printf(text, "%s%s", line > 0 ? "\n" : "", shown);
  }
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource(IBISCOPE_PAGE_TEMPLATE("component/pin-mapping-dialog"));
  gtk_text_buffer_set_text(GTK_TEXT_BUFFER(gtk_builder_get_object(builder, "preview")), text->str,
                           -1);
  present(builder, (Draft){page, .mapped = mapped}, G_CALLBACK(on_add_mapping));
}

static void
on_add_pairs(const Draft *draft) {
  g_autoptr(GArray) ticked = g_array_new(FALSE, FALSE, sizeof(IbisPinPair));
  GtkWidget *tick = gtk_widget_get_first_child(draft->ticks);
  for (guint i = 0; tick; tick = gtk_widget_get_next_sibling(tick), i++)
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(tick)))
      g_array_append_val(ticked, g_array_index(draft->pairs, IbisPinPair, i));

  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited = ibis_draft_diff_pin(
    draft->snapshot, draft->component, (gconstpointer)ticked->data, ticked->len, &error);
  if (edited)
    apply(draft, edited, IBIS_KW_DIFF_PIN);
  else
    ibiscope_tell(GTK_WIDGET(draft->page), _("Could Not Add [Diff Pin]"), error->message);
}

static GtkWidget *
tick_new(const IbisNode *pins, IbisPinPair pair) {
  /* Translators: two pins, each with its signal, as in "C2 (DQS_P) and C3 (DQS_N)". */
  g_autofree char *text = g_strdup_printf(
    _("%s (%s) and %s (%s)"), IBIS_SHOW(ibis_node_cell(pins, pair.row, IBIS_PIN_NAME)),
    IBIS_SHOW(ibis_node_cell(pins, pair.row, IBIS_PIN_SIGNAL)),
    IBIS_SHOW(ibis_node_cell(pins, pair.inv_row, IBIS_PIN_NAME)),
    IBIS_SHOW(ibis_node_cell(pins, pair.inv_row, IBIS_PIN_SIGNAL)));
  return g_object_new(GTK_TYPE_CHECK_BUTTON, "label", text, "active", TRUE, NULL);
}

static void
offer_diff_pin(IbiscopePage *page) {
  const IbisNode *component = ibiscope_page_get_node(page);
  GArray *pairs = ibis_component_propose_pairs(component);
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource(IBISCOPE_PAGE_TEMPLATE("component/diff-pin-dialog"));
  GtkWidget *ticks = GTK_WIDGET(gtk_builder_get_object(builder, "ticks"));
  for (guint i = 0; i < pairs->len; i++)
    gtk_box_append(GTK_BOX(ticks), tick_new(ibis_node_child(component, IBIS_KW_PIN),
                                            g_array_index(pairs, IbisPinPair, i)));
  if (pairs->len == 0) {
    adw_message_dialog_set_body(ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")),
                                _("No two signals are named as the halves of a pair. An empty "
                                  "table can be added, for you to fill in."));
    gtk_widget_set_visible(gtk_widget_get_ancestor(ticks, GTK_TYPE_SCROLLED_WINDOW), FALSE);
  }
  present(builder, (Draft){page, .pairs = pairs, .ticks = ticks}, G_CALLBACK(on_add_pairs));
}

void
ibiscope_form_add_drafts(IbiscopeForm *form) {
  const IbisNode *component = ibiscope_page_get_node(form->page);
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  if (!pins || pins->n_rows == 0)
    return;
  if (!ibis_node_child(component, IBIS_KW_PIN_MAPPING))
    ibiscope_form_add_command(form, _("Add [Pin Mapping]…"), offer_pin_mapping);
  if (!ibis_node_child(component, IBIS_KW_DIFF_PIN))
    ibiscope_form_add_command(form, _("Add [Diff Pin]…"), offer_diff_pin);
}
