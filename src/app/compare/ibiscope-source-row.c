#include "app/compare/ibiscope-source-row.h"

#include <glib/gi18n.h>

#include "app/compare/swatch.h"
#include "app/dialogs/context-menu.h"
#include "app/dialogs/menu.h"
#include "format/label.h"

struct _IbiscopeSourceRow {
  GtkListBoxRow parent_instance;

  GtkBox *box;
  GtkWidget *swatch;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkLabel *corner;
  GtkMenuButton *menu_button;
  GSimpleActionGroup *actions;
  guint number; /* as the window's commands count, from 1 */
};

G_DEFINE_FINAL_TYPE(IbiscopeSourceRow, ibiscope_source_row, GTK_TYPE_LIST_BOX_ROW)

/* Each of the row's actions is the window's of that name, for this source. */
static void
forward(GSimpleAction *action, GVariant *corner, gpointer row) {
  guint number = IBISCOPE_SOURCE_ROW(row)->number;
  g_autofree char *name = g_strconcat("win.", g_action_get_name(G_ACTION(action)), NULL);
  if (corner)
    gtk_widget_activate_action(row, name, "(u@s)", number, corner);
  else
    gtk_widget_activate_action(row, name, "u", number);
}

static const GActionEntry actions[] = {
  {"compare-go-to", forward},
  {"compare-reference", forward},
  {"compare-pin", forward, "s", "'all'"},
  {"compare-remove", forward},
};

static GSimpleAction *
find_action(IbiscopeSourceRow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

static char *
dup_subtitle(IbiscopeSources *sources, guint index) {
  const IbiscopeSource *source = ibiscope_sources_get(sources, index);
  g_autofree char *file = ibiscope_sources_dup_file_name(sources, index);
  if (source->snapshot != ibiscope_revision_get_snapshot(source->revision))
    return g_strdup_printf(_("No longer in %s"), file);
  if (!ibiscope_revision_is_open(source->revision))
    return g_strdup_printf(_("%s, closed"), file);
  return g_steal_pointer(&file);
}

void
ibiscope_source_row_show(IbiscopeSourceRow *self, IbiscopeSources *sources) {
  const IbiscopeSource *source = ibiscope_sources_get(sources, self->number - 1);
  gboolean has_others = ibiscope_sources_count(sources) > 1;
  const char *corner = ibis_corner_name(source->corner);
  g_autofree char *title = ibis_node_path_label(source->node);
  g_autofree char *file = dup_subtitle(sources, self->number - 1);
  g_autofree char *subtitle =
    has_others && self->number == 1 ? g_strdup_printf(_("Reference · %s"), file) : g_strdup(file);
  g_autofree char *name = g_strjoin(" ", title, corner, NULL);
  g_autofree char *tooltip = g_strjoin("\n", name, subtitle, NULL);
  g_autofree char *menu_name = g_strdup_printf(_("Options for %s"), name);

  gtk_label_set_text(self->title, title);
  gtk_label_set_text(self->subtitle, subtitle);
  gtk_label_set_text(self->corner, corner ? corner : "");
  gtk_widget_set_visible(GTK_WIDGET(self->corner), corner != NULL);
  /* A source on its own is coloured by corner. */
  gtk_widget_set_visible(self->swatch, has_others);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), tooltip);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, subtitle, -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->menu_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 menu_name, -1);
  g_simple_action_set_state(find_action(self, "compare-pin"),
                            g_variant_new_string(corner ? corner : "all"));
  g_simple_action_set_enabled(find_action(self, "compare-reference"), self->number > 1);
}

static void
finalize(GObject *object) {
  g_object_unref(IBISCOPE_SOURCE_ROW(object)->actions);
  G_OBJECT_CLASS(ibiscope_source_row_parent_class)->finalize(object);
}

static void
ibiscope_source_row_class_init(IbiscopeSourceRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;

  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "source.compare-remove",
                                      NULL);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/compare/ibiscope-source-row.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceRow, box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceRow, title);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceRow, subtitle);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceRow, corner);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSourceRow, menu_button);
}

static void
ibiscope_source_row_init(IbiscopeSourceRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "source");
  ibiscope_context_menu_attach(GTK_WIDGET(self), GTK_WIDGET(self), "source");
  self->actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "source", G_ACTION_GROUP(self->actions));
}

GtkWidget *
ibiscope_source_row_new(guint index) {
  IbiscopeSourceRow *self = g_object_new(IBISCOPE_TYPE_SOURCE_ROW, NULL);
  self->number = index + 1;
  self->swatch = ibiscope_swatch_new(index);
  gtk_box_prepend(self->box, self->swatch);
  return GTK_WIDGET(self);
}
