#include "app/dialogs/stock-names.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* libadwaita keeps the type of a tab private. */
static GtkWidget *
tab_of(GtkWidget *widget) {
  GType type = g_type_from_name("AdwTab");
  return type ? gtk_widget_get_ancestor(widget, type) : NULL;
}

static gboolean
has_id(GtkWidget *widget, const char *id) {
  return g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), id) == 0;
}

static void
name_after(GtkWidget *widget, GtkWidget *other) {
  gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY, other,
                                 NULL, -1);
}

/* The name would be "_Save Save": the button's raw label, and then the label that it shows. */
static void
drop_raw_label(GtkWidget *button) {
  gtk_accessible_reset_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

/* Calls @handler now and at each @signal, however often the widget is realized. */
static void
follow(GtkWidget *widget, const char *signal, void (*handler)(GtkWidget *widget)) {
  g_signal_handlers_disconnect_by_func(widget, handler, NULL);
  g_signal_connect(widget, signal, G_CALLBACK(handler), NULL);
  handler(widget);
}

static void
mend_button(GtkWidget *button) {
  if (gtk_button_get_use_underline(GTK_BUTTON(button)) && gtk_button_get_label(GTK_BUTTON(button)))
    follow(button, "notify::label", drop_raw_label);
  else if (has_id(button, "close_btn"))
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Close Tab"), -1);
}

static void
mend_check_button(GtkWidget *button) {
  GtkCheckButton *check = GTK_CHECK_BUTTON(button);
  if (!gtk_check_button_get_use_underline(check) || !gtk_check_button_get_label(check))
    return;
  name_after(button, gtk_widget_get_last_child(button));
  follow(button, "notify::label", drop_raw_label);
}

static void
describe_choice(GtkWidget *drop_down) {
  gpointer item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(drop_down));
  gtk_accessible_update_property(
    GTK_ACCESSIBLE(gtk_widget_get_first_child(drop_down)), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
    GTK_IS_STRING_OBJECT(item) ? gtk_string_object_get_string(item) : "", -1);
}

/* The focus goes to a button within it. */
static void
mend_drop_down(GtkWidget *drop_down) {
  name_after(gtk_widget_get_first_child(drop_down), drop_down);
  follow(drop_down, "notify::selected-item", describe_choice);
}

/* A list or a search entry within a drop-down, or the list within a column view. */
static void
mend_part(GtkWidget *part) {
  GtkWidget *owner = gtk_widget_get_parent(part);
  if (!GTK_IS_COLUMN_VIEW(owner))
    owner = gtk_widget_get_ancestor(part, GTK_TYPE_DROP_DOWN);
  if (owner)
    name_after(part, owner);
}

static gboolean
is_row(GtkWidget *widget) {
  return GTK_IS_LIST_BOX_ROW(widget) || GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget));
}

static gboolean
show_whole_text(GtkWidget *label, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
  if (gtk_widget_get_tooltip_text(label) ||
      !pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(label))))
    return FALSE;
  for (GtkWidget *above = gtk_widget_get_parent(label); above; above = gtk_widget_get_parent(above))
    if (gtk_widget_get_has_tooltip(above))
      return FALSE;
  gtk_tooltip_set_text(tooltip, gtk_label_get_text(GTK_LABEL(label)));
  return TRUE;
}

static void
offer_whole_text(GtkWidget *label) {
  if (gtk_label_get_ellipsize(GTK_LABEL(label)) == PANGO_ELLIPSIZE_NONE ||
      gtk_widget_get_has_tooltip(label))
    return;
  gtk_widget_set_has_tooltip(label, TRUE);
  g_signal_connect(label, "query-tooltip", G_CALLBACK(show_whole_text), NULL);
}

/* An expander makes a new label for each new title. */
static void
name_expander(GtkWidget *label) {
  GtkWidget *expander = gtk_widget_get_ancestor(label, GTK_TYPE_EXPANDER);
  if (expander && gtk_expander_get_label_widget(GTK_EXPANDER(expander)) == label)
    name_after(expander, label);
}

static void
name_row_or_tab(GtkWidget *label) {
  GtkWidget *tab = tab_of(label);
  GtkWidget *holder = gtk_widget_get_parent(label);
  if (GTK_IS_BOX(holder) &&
      (has_id(label, "row_name") || gtk_widget_get_ancestor(label, GTK_TYPE_DROP_DOWN)))
    holder = gtk_widget_get_parent(holder);
  if (tab)
    name_after(gtk_widget_get_parent(tab), label);
  else if (is_row(holder))
    name_after(holder, label);
}

/* The icon of an entry or a tab, and the tick in a drop-down's list, would be read as "GtkImage".
 */
static void
mend_image(GtkWidget *image) {
  if (GTK_IS_ENTRY(gtk_widget_get_parent(image)) || tab_of(image) ||
      gtk_widget_get_ancestor(image, GTK_TYPE_DROP_DOWN))
    gtk_accessible_update_state(GTK_ACCESSIBLE(image), GTK_ACCESSIBLE_STATE_HIDDEN, TRUE, -1);
}

static gboolean
on_realize(GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data) {
  static const struct {
    GType (*type)(void);
    void (*mend)(GtkWidget *widget);
  } kinds[] = {
    {gtk_label_get_type, name_row_or_tab},
    {gtk_button_get_type, mend_button},
    {gtk_check_button_get_type, mend_check_button},
    {gtk_label_get_type, offer_whole_text},
    {gtk_label_get_type, name_expander},
    {gtk_image_get_type, mend_image},
    {gtk_drop_down_get_type, mend_drop_down},
    {gtk_list_view_get_type, mend_part},
    {gtk_search_entry_get_type, mend_part},
  };
  GtkWidget *widget = g_value_get_object(values);
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, kinds[i].type()))
      kinds[i].mend(widget);
  return TRUE;
}

void
ibiscope_stock_names_install(void) {
  g_autoptr(GTypeClass) widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL,
                             NULL);
}
