#include "app/shell/keyword-menu.h"

#include "app/dialogs/menu.h"
#include "app/pages/form/extraction.h"
#include "app/shell/ibiscope-editor.h"
#include "format/edit/extract.h"
#include "format/edit/rename.h"

static void
copy_name(GSimpleAction *action, GVariant *parameter, gpointer editor) {
  gdk_clipboard_set_text(gtk_widget_get_clipboard(editor),
                         g_object_get_data(G_OBJECT(action), "name"));
}

static void
show_source(GSimpleAction *action, GVariant *parameter, gpointer editor) {
  ibiscope_editor_show_source(editor);
}

static void
show_data(GSimpleAction *action, GVariant *parameter, gpointer editor) {
  ibiscope_editor_show_page(editor);
}

static void
rename_node(GSimpleAction *action, GVariant *parameter, gpointer editor) {
  IbiscopePage *page = ibiscope_editor_show_page(editor);
  ibiscope_page_reveal(page, (IbiscopeSpot){.row = -1, .cell = -1, .view = IBISCOPE_OVERVIEW});
  ibiscope_page_edit(page, (IbiscopeValue){IBISCOPE_VALUE_ARGUMENT,
                                           ibiscope_editor_get_node(editor), IBIS_CORNER_NONE});
}

static void
extract(GSimpleAction *action, GVariant *parameter, gpointer editor) {
  ibiscope_offer_extraction(editor, ibiscope_editor_get_document(editor),
                            ibiscope_editor_get_node(editor));
}

/* A section's own name, without its keyword; otherwise what the row says. */
static char *
dup_name(IbiscopeItem *item, IbiscopeTarget target) {
  if (!ibiscope_target_has_spot(target) && ibis_node_can_rename(target.node))
    return ibis_text_to_utf8(ibis_node_name(target.node));
  IbiscopeLook look = {0};
  ibiscope_item_describe(item, &look);
  g_free(look.detail);
  g_free(look.subtitle);
  g_free(look.tooltip);
  return look.title;
}

/* The menu hides the items whose actions are missing. */
static GSimpleActionGroup *
actions_new(IbiscopeEditor *editor, gboolean is_whole_node, const char *name) {
  const IbisNode *node = is_whole_node ? ibiscope_editor_get_node(editor) : NULL;
  const struct {
    GActionEntry entry;
    gboolean applies;
  } commands[] = {
    {{"copy-name", copy_name}, TRUE},
    {{"show-source", show_source}, !ibiscope_editor_shows_source(editor)},
    {{"show-data", show_data}, ibiscope_editor_shows_source(editor)},
    {{"rename", rename_node}, ibis_node_can_rename(node)},
    {{"extract", extract}, node && ibis_node_can_extract(node)},
  };
  GActionMap *actions = G_ACTION_MAP(g_simple_action_group_new());
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (commands[i].applies)
      g_action_map_add_action_entries(actions, &commands[i].entry, 1, editor);
  g_object_set_data_full(G_OBJECT(g_action_map_lookup_action(actions, "copy-name")), "name",
                         g_strdup(name), g_free);
  return G_SIMPLE_ACTION_GROUP(actions);
}

GMenuModel *
ibiscope_keyword_menu_prepare(IbiscopeList *list, IbiscopeItem *item) {
  IbiscopeEditor *editor =
    IBISCOPE_EDITOR(gtk_widget_get_ancestor(GTK_WIDGET(list), IBISCOPE_TYPE_EDITOR));
  IbiscopeTarget target;
  if (!ibiscope_item_get_target(item, &target))
    return NULL;
  g_autofree char *name = dup_name(item, target);
  gboolean is_whole_node = !ibiscope_target_has_spot(target);
  if (!ibiscope_editor_visit(editor, target))
    return NULL;
  g_autoptr(GSimpleActionGroup) actions = actions_new(editor, is_whole_node, name);
  gtk_widget_insert_action_group(GTK_WIDGET(list), "keyword", G_ACTION_GROUP(actions));
  return g_object_ref(ibiscope_menu_get("keyword"));
}
